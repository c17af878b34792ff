package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.run.FinishedRun;

/**
 * Where figures look at a cloud from. One that travels many times its width would be a thin line in the laboratory's frame,
 * so it is shown from its mean.
 *
 * @param history that of the deterministic route which assumes least
 */
record CloudView(Optional<PositionHistory> history, boolean travels) {
    private static final double MOST_WIDTHS = 12;

    static CloudView of(FinishedRun result) {
        Optional<PositionHistory> history = result.results().all(PositionHistory.class).stream()
                .reduce((earlier, later) ->
                        later.error().isPresent() && earlier.error().isEmpty() ? earlier : later);
        int records = result.times().length;
        return new CloudView(
                history,
                history.filter(known -> {
                            DoubleSummaryStatistics means = IntStream.range(0, records)
                                    .mapToDouble(known::mean)
                                    .summaryStatistics();
                            double variance = IntStream.range(0, records)
                                    .mapToDouble(known::variance)
                                    .reduce(0, Math::max);
                            return means.getMax() - means.getMin() > MOST_WIDTHS * Math.sqrt(variance);
                        })
                        .isPresent());
    }

    /** The position in the laboratory that is shown as 0. */
    double origin(int record) {
        return travels ? history.orElseThrow().mean(record) : 0;
    }

    /** Positions in the laboratory, one for each record, as they are shown. */
    double[] shown(double[] positions) {
        double[] shown = new double[positions.length];
        Arrays.setAll(shown, record -> positions[record] - origin(record));
        return shown;
    }

    String label() {
        return travels ? "position from the mean" : "position x";
    }

    /** The shown positions that hold the cloud at one record: four standard deviations, and any far part of it. */
    Window window(int record) {
        PositionHistory known = history.orElseThrow();
        Interval reach = known.reach(record);
        double spread = 4 * Math.sqrt(known.variance(record));
        return new Window(
                Math.max(reach.low(), known.mean(record) - spread) - origin(record),
                Math.min(reach.high(), known.mean(record) + spread) - origin(record));
    }

    /** The density on even points across a window of shown positions. */
    double[] density(int record, Window window, int points) {
        return Arrays.stream(window.points(points))
                .map(shown -> history.orElseThrow().density(record, origin(record) + shown))
                .toArray();
    }
}
