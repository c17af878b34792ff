package org.nelsonsim.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Asks whether the paths are as independent as the standard errors assume. */
final class IndependenceChecks {
    private IndependenceChecks() {}

    /** An analysis of variance: blocks that share noise have means that are too much alike. */
    static Optional<Check> betweenBlocks(EnsembleRun run, AlarmBudget budget) {
        PositionStatistics tally = run.tally();
        if (tally.blocks() < 2) {
            return Optional.empty();
        }
        int[] snapshots = budget.timeline().snapshots();
        Finding finding = Finding.worst(budget.blocks(), budget.timeline(), snapshots, record -> {
            // Against the ensemble's own variance too, so that a wrong variance is not blamed on the streams.
            Range expected = run.expected(record);
            Range either = new Range(
                    Math.min(expected.low(), tally.variance(record)),
                    Math.max(expected.high(), tally.variance(record)));
            return Significance.ofVariance(
                    tally.varianceBetweenBlocks(Arrays.binarySearch(snapshots, record)), either, (double)
                            (tally.blocks() - 1));
        });
        String blocks = "The blocks of the " + run.route().title();
        return Optional.of(finding.check(
                run.route() + ".blocks",
                blocks + " scatter like independent samples",
                blocks + (finding.significance().score() < 0 ? " are too much alike" : " scatter too widely")));
    }

    /** Two ensembles on the same noise would be one piece of evidence, not two. */
    static Optional<Check> betweenRoutes(Evidence evidence) {
        List<PositionStatistics> tallies =
                evidence.ensembles().values().stream().map(EnsembleRun::tally).toList();
        Timeline timeline = evidence.plan().timeline();
        if (tallies.size() < 2
                || tallies.get(0).count() < 3
                || !tallies.stream().allMatch(tally -> Double.isFinite(tally.squares(timeline.size() - 1)))) {
            return Optional.empty();
        }
        Finding finding = Finding.worst(
                evidence.plan().ensembles().orElseThrow().budget().independence(),
                timeline,
                timeline.snapshots(),
                record -> {
                    int snapshot = Arrays.binarySearch(timeline.snapshots(), record);
                    return Significance.ofCorrelation(
                            tallies.get(0).sample(snapshot), tallies.get(1).sample(snapshot));
                });
        return Optional.of(finding.check(
                "langevin-nelson.independence",
                "The two ensembles are uncorrelated",
                "The two ensembles are correlated, as if they shared their noise,"));
    }
}
