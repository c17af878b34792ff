package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.EnsembleTests;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Asks whether the paths are as independent as the standard errors assume. */
public record Independence() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        List<EnsembleRun> runs = results.all(EnsembleRun.class);
        int pairs = runs.size() * (runs.size() - 1) / 2;
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            for (int j = i + 1; j < runs.size(); j++) {
                betweenRoutes(runs.get(i), runs.get(j), pairs).ifPresent(checks::add);
            }
        }
        return checks;
    }

    @Override
    public double alarmShare() {
        return AlarmShare.sum(AlarmShare.INDEPENDENCE);
    }

    /** An analysis of variance: blocks that share noise have means that are too much alike. */
    static Optional<Check> betweenBlocks(EnsembleRun run, EnsembleTests budget) {
        PositionStatistics statistics = run.statistics();
        if (statistics.blocks() < 2) {
            return Optional.empty();
        }
        int[] snapshots = budget.timeline().snapshots();
        WorstTest worst = WorstTest.worst(budget.blocks(), budget.timeline(), snapshots, record -> {
            // Against the ensemble's own variance too, so that a wrong variance is not blamed on the streams.
            Range expected = run.expected(record);
            Range either = new Range(
                    Math.min(expected.low(), statistics.variance(record)),
                    Math.max(expected.high(), statistics.variance(record)));
            return Significance.ofVariance(
                    statistics.varianceBetweenBlocks(Arrays.binarySearch(snapshots, record)), either, (double)
                            (statistics.blocks() - 1));
        });
        String blocks = "The blocks of the " + run.route().title();
        return Optional.of(worst.check(
                run.route() + ".blocks",
                blocks + " scatter like independent samples",
                blocks + (worst.significance().score() < 0 ? " are too much alike" : " scatter too widely")));
    }

    /** Two ensembles on the same noise would be one piece of evidence, not two. */
    private static Optional<Check> betweenRoutes(EnsembleRun one, EnsembleRun other, int pairs) {
        EnsembleTests budget = one.plan().budget();
        Timeline timeline = budget.timeline();
        if (!Stream.of(one.statistics(), other.statistics())
                .allMatch(paths -> paths.count() >= 3 && Double.isFinite(paths.squares(timeline.size() - 1)))) {
            return Optional.empty();
        }
        WorstTest worst = WorstTest.worst(budget.independence(pairs), timeline, timeline.snapshots(), record -> {
            int snapshot = Arrays.binarySearch(timeline.snapshots(), record);
            double[] first = one.statistics().sample(snapshot);
            double[] second = other.statistics().sample(snapshot);
            int shared = Math.min(first.length, second.length);
            return Significance.ofCorrelation(Arrays.copyOf(first, shared), Arrays.copyOf(second, shared));
        });
        String subject = pairs == 1
                ? "The two ensembles"
                : "The " + one.route().title() + " and the " + other.route().title();
        return Optional.of(worst.check(
                one.route() + "-" + other.route() + ".independence",
                subject + " are uncorrelated",
                subject + " are correlated, as if they shared their noise,"));
    }
}
