package org.nelsonsim.internal.moments;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Knots;

/**
 * Runge and Kutta's classical method for the transition of a {@link LinearEquation}, on steps that are chosen once, from
 * one solution. Its results are smooth in the equation's coefficients.
 */
final class FixedSteps {
    /** At most this many radians, or relaxation times, in a step: an error of 1e-9 for each. */
    private static final double LONGEST = 0.02;

    private static final int PER_ADAPTIVE_STEP = 8;
    private static final int LEAST_IN_PROTOCOL = 256;

    private final double[] edges;

    /** The longest step from each edge on. */
    private final double[] steps;

    FixedSteps(TransitionHistory solved, double timeScale) {
        edges = solved.mesh();
        steps = new double[edges.length];
        LinearEquation equation = solved.equation();
        double duration = equation.knots().duration();
        for (int cell = 0; cell < edges.length; cell++) {
            boolean beyond = cell + 1 == edges.length;
            double length = beyond ? timeScale : edges[cell + 1] - edges[cell];
            double step = Math.min(
                    length / PER_ADAPTIVE_STEP,
                    LONGEST / equation.after(edges[cell] + length / 2).rate());
            steps[cell] = edges[cell] < duration ? Math.min(step, duration / LEAST_IN_PROTOCOL) : step;
        }
    }

    private FixedSteps(double[] edges, double[] steps) {
        this.edges = edges;
        this.steps = steps;
    }

    FixedSteps halved() {
        return new FixedSteps(edges, Arrays.stream(steps).map(step -> step / 2).toArray());
    }

    double count() {
        return IntStream.range(1, edges.length)
                .mapToDouble(edge -> Math.ceil((edges[edge] - edges[edge - 1]) / steps[edge - 1]))
                .reduce(0, Double::sum);
    }

    /** Gives each step and its length in turn, from one time to a later one. A kick at the first time is not among them. */
    void walk(LinearEquation equation, double from, double to, ObjDoubleConsumer<AffineStep> visitor) {
        Knots knots = equation.knots();
        for (double time = from; time < to; ) {
            int piece = knots.pieceAfter(time);
            int cell = Sorted.floor(edges, time);
            double stop = Math.min(Math.min(to, knots.end(piece)), cell + 1 < edges.length ? edges[cell + 1] : to);
            long count = TimeGrid.stepsOver(stop - time, steps[cell]);
            double dt = (stop - time) / (double) count;
            LinearEquation.Coefficients start = equation.on(piece, time);
            for (long i = 1; i <= count; i++) {
                LinearEquation.Coefficients end = equation.on(piece, i == count ? stop : time + (double) i * dt);
                visitor.accept(step(start, equation.on(piece, time + ((double) i - 0.5) * dt), end, dt), dt);
                start = end;
            }
            time = stop;
            if (stop == knots.end(piece)) {
                visitor.accept(equation.kicks().apply(stop), 0);
            }
        }
    }

    private static AffineStep step(
            LinearEquation.Coefficients start,
            LinearEquation.Coefficients middle,
            LinearEquation.Coefficients end,
            double dt) {
        double[] values = AffineStep.IDENTITY.values();
        double[] first = AffineStep.rates(start, values);
        double[] second = AffineStep.rates(middle, moved(values, dt / 2, first));
        double[] third = AffineStep.rates(middle, moved(values, dt / 2, second));
        double[] fourth = AffineStep.rates(end, moved(values, dt, third));
        for (int i = 0; i < values.length; i++) {
            values[i] += dt * (first[i] + 2 * (second[i] + third[i]) + fourth[i]) / 6;
        }
        return AffineStep.of(values);
    }

    private static double[] moved(double[] values, double dt, double[] rates) {
        double[] moved = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            moved[i] = values[i] + dt * rates[i];
        }
        return moved;
    }
}
