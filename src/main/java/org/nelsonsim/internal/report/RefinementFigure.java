package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;

/** The figure of a refinement's progress. */
record RefinementFigure(RefinementResult result) {
    static final String NAME = "refinement";

    /** Below this a loss is round-off. */
    private static final double LEAST = 1e-18;

    Figure figure() {
        Panel panel = new Panel("", "iteration", result.measure()).logarithmic(false, true);
        List<double[]> histories = result.histories();
        int longest = Math.max(
                2, histories.stream().mapToInt(history -> history.length).max().orElseThrow());
        for (int group = 0; group < histories.size(); group++) {
            double[] losses = Arrays.stream(histories.get(group))
                    .map(loss -> Math.max(LEAST, loss))
                    .toArray();
            double[] iterations =
                    IntStream.range(0, losses.length).asDoubleStream().toArray();
            panel.line("", Ink.number(group).thin(), iterations, losses)
                    .points(
                            histories.size() > 1 ? "axis " + (group + 1) : "best so far",
                            Ink.number(group),
                            iterations,
                            losses);
        }
        double[] ends = {0, longest - 1};
        panel.line("goal", Ink.BLACK.dashed(), ends, new double[] {result.goal(), result.goal()})
                .line("most that still arrives", Ink.GREY.dotted(), ends, new double[] {
                    result.allowed(), result.allowed()
                });
        return Figure.row(
                NAME,
                "The refinement",
                "On the optimiser's own route. A rise is where it went on with a finer route, or with more errors of the hardware."
                        + " On a finer route still, the result has " + Digits.brief(result.after(), 2) + ".",
                List.of(panel));
    }
}
