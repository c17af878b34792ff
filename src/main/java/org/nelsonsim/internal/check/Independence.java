package org.nelsonsim.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
        return betweenRoutes(results).stream().toList();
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
    private static Optional<Check> betweenRoutes(Results results) {
        List<PositionStatistics> ensembles = results.all(EnsembleRun.class).stream()
                .map(EnsembleRun::statistics)
                .toList();
        Timeline timeline = results.timeline();
        if (ensembles.size() < 2
                || ensembles.get(0).count() < 3
                || !ensembles.stream()
                        .allMatch(statistics -> Double.isFinite(statistics.squares(timeline.size() - 1)))) {
            return Optional.empty();
        }
        WorstTest worst = WorstTest.worst(
                results.one(EnsembleRun.class).orElseThrow().plan().budget().independence(),
                timeline,
                timeline.snapshots(),
                record -> {
                    int snapshot = Arrays.binarySearch(timeline.snapshots(), record);
                    return Significance.ofCorrelation(
                            ensembles.get(0).sample(snapshot), ensembles.get(1).sample(snapshot));
                });
        return Optional.of(worst.check(
                "langevin-nelson.independence",
                "The two ensembles are uncorrelated",
                "The two ensembles are correlated, as if they shared their noise,"));
    }
}
