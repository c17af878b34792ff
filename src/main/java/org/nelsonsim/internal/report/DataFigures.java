package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.route.DataRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.GaussianState;

/** The figure of tracks that were made elsewhere. */
record DataFigures(FinishedRun result, DataRun data, Units units) {
    Figure figure() {
        double[] times = result.times();
        double[] ends = {times[0], times[times.length - 1]};
        double[] dense = Sorted.even(ends[0], ends[1], 300);
        Panel variance = new Panel("Variance", units.time(), units.variance("variance s"))
                .line(
                        "theory",
                        Ink.BLACK,
                        dense,
                        Arrays.stream(dense)
                                .map(result.scenario().protocol().variance()::after)
                                .toArray())
                .add(new Panel.Series(
                        "data, ± one standard error",
                        Panel.Kind.POINTS,
                        Ink.BLUE,
                        times,
                        data.variances(),
                        data.standardErrors()));
        Panel deviation = new Panel("Deviation", units.time(), "deviation (standard errors)")
                .points("", Ink.BLUE, times, data.scores());
        DoubleStream.of(-data.threshold(), data.threshold())
                .forEach(level -> deviation.line("threshold", Ink.BLACK.dashed(), ends, new double[] {level, level}));
        Panel paths = new Panel("The first tracks", units.time(), units.length("position x"));
        data.tracks()
                .paths()
                .forEach(path -> paths.line("", Ink.GREY.thin(), data.tracks().times(), path));
        int last = data.tracks().times().length - 1;
        double[] sample =
                Objects.requireNonNull(data.tracks().samples().get(last)).toArray();
        double width = Math.sqrt(data.expected(last));
        double[] positions = Sorted.even(-5 * width, 5 * width, 200);
        Panel histogram = new Panel("The last frame", units.length("position x"), units.density("probability density"))
                .histogram("", Ink.BLUE, Bins.of(sample, -5 * width, 5 * width, sample.length < 1000 ? 15 : 50), 1)
                .line(
                        "theory",
                        Ink.BLACK,
                        positions,
                        Arrays.stream(positions)
                                .map(new GaussianState(data.expected(last), 0)::density)
                                .toArray());
        return Figure.grid(
                "data",
                "The data against the scenario",
                "Each point is taken over the tracks at one time. Neighbouring times share their tracks, so their errors are correlated.",
                2,
                List.of(variance, deviation, paths, histogram));
    }
}
