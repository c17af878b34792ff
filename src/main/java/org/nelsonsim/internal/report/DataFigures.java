package org.nelsonsim.internal.report;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.measured.CycleMoments;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.measured.Sample;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;

/** The figure of tracks that were made elsewhere. */
record DataFigures(FinishedRun result, DataRun data, Units units) {
    Figure figure() {
        CycleMoments cycle = data.cycle();
        double[] times = cycle.times().times();
        Function<ToDoubleFunction<Sample>, double[]> each =
                quantity -> cycle.samples().stream().mapToDouble(quantity).toArray();
        Panel variance = new Panel("Variance", units.time(), units.variance("variance s"))
                .line("theory", Ink.BLACK, times, each.apply(Sample::expectedVariance))
                .add(new Panel.Series(
                        "data, ± one standard error",
                        Panel.Kind.POINTS,
                        Ink.BLUE,
                        times,
                        each.apply(Sample::variance),
                        each.apply(Sample::varianceError)));
        Panel paths = new Panel("The first tracks", units.time(), units.length("position x"));
        cycle.paths().forEach(path -> paths.line("", Ink.GREY.thin(), times, path));
        return Figure.grid(
                "data",
                "The data against the scenario",
                "Each point is taken over the tracks at one time. Neighbouring times share their tracks, so their errors are correlated.",
                2,
                List.of(variance, paths));
    }
}
