package org.nelsonsim.internal.plan;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Chooses steps that vary in time, so that an error stays under a tolerance with few of them.
 *
 * <p>Time is cut into cells over which the motion is simple. A cell whose single step would add an error δ adds δ/nᵖ in
 * n steps, with p the order. Each cell gets a share of the allowance, and more where the motion forgets its errors.
 * The allowance is then tuned against the true error of the whole grid.
 */
public final class StepPlanner {
    public static final long MOST_STEPS = 100_000_000;

    /** The allowance is tuned on grids of about this many steps, and scaled from there. */
    private static final long TUNING_STEPS = 20_000;

    private final double[] edges;
    private final int order;

    /** The number of steps that each cell needs at an allowance of 1. */
    private final double[] demands;

    /**
     * Plans for cells with these edges.
     *
     * @param defect the error that one step over a span adds, with its sign
     * @param forgetting by how many factors of e an old error fades over a span
     */
    public StepPlanner(
            double[] edges,
            int order,
            ToDoubleFunction<TimeGrid.Span> defect,
            ToDoubleFunction<TimeGrid.Span> forgetting) {
        this.edges = edges;
        this.order = order;
        demands = new double[edges.length - 1];
        double[] shares = new double[demands.length];
        double[] signed = new double[demands.length];
        double[] fading = new double[demands.length];
        double total = Double.MIN_NORMAL;
        for (int cell = 0; cell < demands.length; cell++) {
            // From the two halves, lest a change of sign in the middle hide the error.
            double middle = (edges[cell] + edges[cell + 1]) / 2;
            double first = (1 << order) * defect.applyAsDouble(new TimeGrid.Span(edges[cell], middle));
            double second = (1 << order) * defect.applyAsDouble(new TimeGrid.Span(middle, edges[cell + 1]));
            demands[cell] = Math.abs(first) + Math.abs(second);
            signed[cell] = demands[cell] > 0 ? (first + second) / demands[cell] : 0;
            fading[cell] = forgetting.applyAsDouble(new TimeGrid.Span(edges[cell], edges[cell + 1]));
            shares[cell] = StrictMath.pow(demands[cell], 1.0 / (order + 1));
            total += shares[cell];
        }
        for (int cell = 0; cell < demands.length; cell++) {
            shares[cell] = shares[cell] / total + fading[cell];
        }
        if (Arrays.stream(fading).anyMatch(rate -> rate > 0)) {
            balance(shares, signed, fading);
        }
        Arrays.setAll(demands, cell -> shares[cell] > 0 ? root(demands[cell] / shares[cell], order) : 0);
    }

    /** Where errors cancel or fade before they reach the allowance, the cells may have more of it. */
    private static void balance(double[] shares, double[] signed, double[] fading) {
        double[] kept = Arrays.stream(fading).map(rate -> StrictMath.exp(-rate)).toArray();
        double[] errors = new double[shares.length];
        for (int round = 0; round < 8; round++) {
            double error = 0;
            for (int cell = 0; cell < shares.length; cell++) {
                error = error * kept[cell] + signed[cell] * shares[cell] * Math.sqrt(kept[cell]);
                errors[cell] = Math.abs(error);
            }
            double ahead = 0;
            for (int cell = shares.length - 1; cell >= 0; cell--) {
                ahead = Math.max(errors[cell], ahead);
                shares[cell] /= Math.sqrt(Math.max(0.5, ahead));
                ahead *= kept[cell];
            }
        }
    }

    /** Halves the cells until each spans under half a radian at {@code rate}, and few steps of an adaptive mesh. */
    public static double[] cells(double[] required, double[] mesh, DoubleUnaryOperator rate) {
        Doubles edges = new Doubles();
        edges.add(required[0]);
        for (int i = 1; i < required.length; i++) {
            halve(required[i - 1], required[i], mesh, rate, edges, required.length + 2_000_000);
        }
        return edges.toArray();
    }

    private static void halve(
            double from, double to, double[] mesh, DoubleUnaryOperator rate, Doubles edges, int most) {
        double middle = (from + to) / 2;
        boolean simple = Sorted.lower(mesh, to) - Sorted.floor(mesh, from) <= 3
                && !(rate.applyAsDouble(middle) * (to - from) > 0.5);
        if (simple || middle == from || middle == to) {
            edges.add(to);
        } else if (edges.size() > most) {
            throw tooManySteps(
                    "protocol", "the protocol and the hold last too many periods of the trap. Shorten them.");
        } else {
            halve(from, middle, mesh, rate, edges, most);
            halve(middle, to, mesh, rate, edges, most);
        }
    }

    public static InputException tooManySteps(String key, String remedy) {
        return new InputException(
                key, "the run is past the limit of " + Digits.count(MOST_STEPS) + " steps: " + remedy);
    }

    public TimeGrid plan(double tolerance, ToDoubleFunction<TimeGrid> error) {
        TimeGrid untuned = grid(tolerance);
        // Tuning saves a factor of 64 at most, so it would only delay the refusal.
        if (untuned.steps() > 64 * MOST_STEPS) {
            return untuned;
        }
        double excess = (double) untuned.steps() / (double) Math.max(TUNING_STEPS, 8L * edges.length);
        if (excess > 2) {
            double coarser = StrictMath.pow(excess, order);
            // Rounding the counts up helps a coarse grid more than a fine one.
            return grid(0.75
                    * tuned(Math.min(1e-2, tolerance * coarser), error)
                    * tolerance
                    / Math.min(1e-2, tolerance * coarser));
        }
        return grid(tuned(tolerance, error));
    }

    private double tuned(double tolerance, ToDoubleFunction<TimeGrid> error) {
        double allowance = tolerance;
        double best = 0;
        for (int round = 0; round < 12; round++) {
            TimeGrid grid = grid(allowance);
            if (grid.steps() > MOST_STEPS) {
                break;
            }
            double use = error.applyAsDouble(grid) / tolerance;
            if (use <= 1) {
                best = Math.max(best, allowance);
            }
            if (best > 0 && (round >= 2 || (use > 0.85 && use <= 1) || grid.steps() == demands.length)) {
                break;
            }
            allowance *= use < 10 ? Math.min(8, 0.95 / use) : 0.1;
        }
        return best > 0 ? best : allowance;
    }

    private TimeGrid grid(double allowance) {
        double scale = root(allowance, order);
        long[] counts = new long[demands.length];
        Arrays.setAll(counts, cell -> Math.max(1, (long) Math.ceil(demands[cell] / scale)));
        return new TimeGrid(edges, counts);
    }

    /** A round, fixed step under {@code dt} whose error meets the tolerance. */
    public static double stepThatWouldDo(
            double[] edges, double dt, int order, double tolerance, ToDoubleFunction<TimeGrid> error) {
        double step = Math.min(dt, TimeGrid.landingOn(edges, dt).largestStep());
        while (true) {
            step = Digits.round(step, 2, RoundingMode.DOWN);
            TimeGrid grid = TimeGrid.landingOn(edges, step);
            double use = error.applyAsDouble(grid) / tolerance;
            if (use <= 1) {
                return step;
            }
            double shrink = Double.isFinite(use) ? Math.min(0.9, root(0.9 / use, order)) : 0;
            if (grid.steps() > 50 * TUNING_STEPS) {
                return Digits.round(step * Math.max(1e-6, shrink), 2, RoundingMode.DOWN);
            }
            step *= Math.max(0.2, shrink);
        }
    }

    private static double root(double value, int order) {
        return order == 1 ? value : StrictMath.pow(value, 1.0 / order);
    }
}
