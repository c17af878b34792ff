package org.nelsonsim.internal.path;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.noise.Noise;

/**
 * What the paths of one block do between the ends of one step, taken as Brownian bridges.
 *
 * <p>Between ends that lie d₀ and d₁ short of a level, a path has crossed it with the chance exp(−2d₀d₁/(b² dt)), that is,
 * if 2d₀d₁ &lt; b² dt E for an exponential number E. All levels share one E, so a path that reaches a level has reached
 * every nearer one. The same E gives the bridge's extreme, by which a reflecting wall pushes the path back (Lépingle,
 * Mathematics and Computers in Simulation 38, 119).
 */
final class Bridges {
    private final PathRules model;
    private final TimeGrid.Span span;
    private final State state;
    private final BridgeDraws draws;
    private final double[] keys;
    private final int paths;
    private final double[][] positions;
    private final double[][] starts;
    private final double[][] before;
    private final double[][] after;
    private final double[][] rates;
    private final double[] running;

    /** The share of the step for which each path ran. */
    private final double[] shares;

    /** Before the scheme's step, which all of these paths take. */
    Bridges(PathRules model, TimeGrid.Span span, BridgeDraws draws, State state, Noise noise) {
        this.model = model;
        this.span = span;
        this.state = state;
        this.draws = draws;
        paths = state.paths();
        positions = state.slice(0, model.states).values();
        running = model.running(state);
        starts = noise.scratch(PathStep.STATES_BEFORE, model.states);
        before = noise.scratch(PathStep.LEVELS_BEFORE, model.boundaries.size());
        after = noise.scratch(PathStep.LEVELS_AFTER, before.length);
        rates = noise.scratch(PathStep.VARIANCE_RATES, before.length + model.reflected.length);
        shares = noise.scratch(PathStep.BRIDGE, 1)[0];
        keys = model.bridgeKeys(state);
        state.slice(0, model.states).copyTo(new State(starts, paths));
        model.functions.levels(span.from(), positions, paths, before);
        model.functions.varianceRates(span.from(), positions, paths, rates);
    }

    /** After the scheme's step. Returns the share of the step for which each path ran. */
    double[] complete() {
        System.arraycopy(running, 0, shares, 0, paths);
        for (int r = 0; r < model.reflected.length; r++) {
            int k = model.reflected[r];
            reflect(positions[k], starts[k], rates[before.length + r], model.walls(k));
        }
        model.functions.levels(span.to(), positions, paths, after);
        for (int b = 0; b < before.length; b++) {
            if (model.boundaries.get(b).stops()) {
                stopAt(b);
            }
        }
        for (int b = 0; b < before.length; b++) {
            if (!model.boundaries.get(b).stops()) {
                pass(b);
            }
        }
        return shares;
    }

    private void reflect(double[] x, double[] start, double[] rate, StateVariable.Walls walls) {
        double min = walls.min();
        double max = walls.max();
        for (int i = 0; i < paths; i++) {
            boolean lower = (start[i] - min) + (x[i] - min) < (max - start[i]) + (max - x[i]);
            double first = lower ? start[i] - min : max - start[i];
            double last = lower ? x[i] - min : max - x[i];
            double spread = mayHaveCrossed(-first, -last, rate[i] * span.length()) ? spread(rate[i], i) : 0;
            if (last < 0 || 2 * first * last < spread) {
                double gap = last - first;
                double inside = Math.max(0, gap + Math.sqrt(gap * gap + 2 * spread)) / 2;
                x[i] = mirrored(lower ? min + inside : max - inside, walls);
            }
        }
    }

    /** The image of a position between the walls. */
    static double mirrored(double x, StateVariable.Walls walls) {
        if (!(x < walls.min() || x > walls.max())) {
            return x;
        }
        double width = walls.max() - walls.min();
        double beyond = (x < walls.min() ? walls.min() - x : x - walls.max()) % (2 * width);
        double inside = Math.min(beyond, 2 * width - beyond);
        return x < walls.min() ? walls.min() + inside : walls.max() - inside;
    }

    /** A formula that is not a number counts as crossed here, so that it is noticed. */
    private boolean crossed(int b, int i) {
        return mayHaveCrossed(before[b][i], after[b][i], rates[b][i] * span.length())
                && (!(after[b][i] < 0 && before[b][i] < 0)
                        || (Double.isFinite(rates[b][i]) && 2 * before[b][i] * after[b][i] < spread(rates[b][i], i)));
    }

    private static boolean mayHaveCrossed(double before, double after, double variance) {
        return !(after < 0 && before < 0) || before * after < BridgeDraws.LARGEST / 2 * variance;
    }

    /** The next path from {@code first} on that is near enough to a level to have crossed it, or the number of paths. */
    private int nextNear(int b, int first) {
        double[] from = before[b];
        double[] to = after[b];
        double[] rate = rates[b];
        double dt = span.length();
        int i = first;
        while (i < paths && !mayHaveCrossed(from[i], to[i], rate[i] * dt)) {
            i++;
        }
        return i;
    }

    /** b² dt E. */
    private double spread(double rate, int i) {
        return rate * span.length() * draws.exponential(keys[i]);
    }

    private void pass(int b) {
        double[] times = state.component(model.boundaries.get(b).component());
        for (int i = nextNear(b, 0); i < paths; i = nextNear(b, i + 1)) {
            if (times[i] == PathRules.NEVER && running[i] > 0 && crossed(b, i) && !liesBeyondAStop(b, i)) {
                times[i] = span.from() + crossingShare(b, i) * span.length();
            }
        }
    }

    /**
     * Whether a path that did not stop would have had to, on its way to this level. Two formulas of one level that are not
     * both linear have slightly different bridges, and the one that stops decides.
     */
    private boolean liesBeyondAStop(int b, int i) {
        if (!model.stops || !(after[b][i] < 0 && before[b][i] < 0)) {
            return false;
        }
        double[] point = model.stoppingPoint.find(
                b, point(span.from(), starts, i), point(span.to(), positions, i), crossingShare(b, i));
        return IntStream.range(0, before.length)
                .anyMatch(other -> model.boundaries.get(other).stops() && hasReached(other, point, i));
    }

    /** To within rounding, on the scale of the distance at the start of the step. */
    private boolean hasReached(int b, double[] point, int i) {
        return model.stoppingPoint.value(b, point) >= 1e-9 * before[b][i];
    }

    private void stopAt(int b) {
        for (int i = nextNear(b, 0); i < paths; i = nextNear(b, i + 1)) {
            if (running[i] > 0 && crossed(b, i)) {
                stop(nearestStop(b, i), i);
            }
        }
    }

    private int nearestStop(int first, int i) {
        int nearest = first;
        for (int b = first + 1; b < before.length; b++) {
            if (model.boundaries.get(b).stops() && crossed(b, i) && remoteness(b, i) < remoteness(nearest, i)) {
                nearest = b;
            }
        }
        return nearest;
    }

    /** The distance from the start of the step, in units of the step's movement across the level. */
    private double remoteness(int b, int i) {
        double gap = after[b][i] - before[b][i];
        return -before[b][i] / Math.sqrt(gap * gap + rates[b][i] * span.length());
    }

    /**
     * The mean share of the step after which a bridge that crosses does so: d₀/s times the Mills ratio of (d₀ + |d₁|)/s,
     * with s² = b² dt. Boyd's bound gives that ratio to about 1%, and the straight line's share where there is no noise.
     */
    private double crossingShare(int b, int i) {
        double first = -before[b][i];
        if (first <= 0) {
            return 0;
        }
        double both = first + Math.abs(after[b][i]);
        double variance = Double.isFinite(rates[b][i]) ? rates[b][i] * span.length() : 0;
        return Math.PI * first / ((Math.PI - 1) * both + Math.sqrt(both * both + 2 * Math.PI * variance));
    }

    private void stop(int reached, int i) {
        double share = crossingShare(reached, i);
        double time = span.from() + share * span.length();
        running[i] = 0;
        shares[i] = share;
        double[] point = point(span.to(), positions, i);
        boolean finite = PathRules.isFinite(point, point.length);
        if (finite && share > 0) {
            point = model.stoppingPoint.find(reached, point(span.from(), starts, i), point, share);
        } else if (finite) {
            point = point(span.from(), starts, i);
        }
        for (int k = 0; k < positions.length; k++) {
            positions[k][i] = point[k + 1];
        }
        // The path got no farther than this point, whatever the end of the step says.
        for (int b = 0; b < before.length; b++) {
            Boundary boundary = model.boundaries.get(b);
            double[] times = state.component(boundary.component());
            if (boundary.isPassage() && times[i] == PathRules.NEVER && (b == reached || hasReached(b, point, i))) {
                times[i] = Math.min(time, span.from() + crossingShare(b, i) * span.length());
            }
        }
    }

    private static double[] point(double time, double[][] states, int i) {
        double[] point = new double[states.length + 1];
        Arrays.setAll(point, k -> k == EquationProblem.TIME ? time : states[k - 1][i]);
        return point;
    }
}
