package org.nelsonsim.internal.reference;

import java.util.stream.IntStream;

/**
 * The Fokker–Planck operator at one time, as the rates of jumps between neighbouring nodes. The jumps have the
 * diffusion's mean and variance, which makes them central differences, and they conserve probability exactly.
 */
final class JumpRates {
    /** What to do where the drift outweighs the noise across a cell, so that a rate would be negative. */
    enum Differences {
        /** Keep it. The order is two, but a density that the grid does not resolve oscillates. */
        CENTRAL,
        /** Jump with the drift only. The order is one there, and no density turns negative. */
        UPWIND
    }

    /** Smaller masses are dropped, because subnormal numbers are slow. */
    private static final double TINY = 1e-200;

    private final double[] up;
    private final double[] down;
    private final double[] variance;
    private final double[] addedVariance;
    private final int[] lostNodes;
    private final double[] inversePivots;
    private final double[] forward;
    private final double[] backward;
    private double factorised = Double.NaN;

    JumpRates(
            Diffusion diffusion,
            Grid grid,
            AbsorbingNodes exits,
            GridCoefficients.Values coefficients,
            Differences differences) {
        int size = grid.size();
        up = new double[size];
        down = new double[size];
        inversePivots = new double[size];
        forward = new double[size];
        backward = new double[size];
        variance = new double[size];
        addedVariance = new double[size];
        boolean[] flags = new boolean[size];

        double[] x = grid.nodes();
        for (int i = 0; i < size; i++) {
            if (exits.ends(i)) {
                continue;
            }
            double below = i == 0 ? 0 : x[i] - exits.position(i - 1);
            double above = i == size - 1 ? 0 : exits.position(i + 1) - x[i];
            double drift = coefficients.drift()[i];
            variance[i] = coefficients.variance()[i];
            if (i == 0) {
                up[i] = x[i] == diffusion.walls().min() ? offWall(drift, variance[i], above) : Double.NaN;
            } else if (i == size - 1) {
                down[i] = x[i] == diffusion.walls().max() ? offWall(-drift, variance[i], below) : Double.NaN;
            } else {
                up[i] = (variance[i] + drift * below) / above / (above + below);
                down[i] = (variance[i] - drift * above) / below / (above + below);
                boolean edge = i == 1 || i == size - 2 || exits.ends(i - 1) || exits.ends(i + 1);
                if ((up[i] < 0 || down[i] < 0) && (edge || differences == Differences.UPWIND || grid.isAnchor(i))) {
                    up[i] = Math.max(0, drift) / above;
                    down[i] = Math.max(0, -drift) / below;
                    addedVariance[i] = up[i] * above * above + down[i] * below * below - variance[i];
                }
            }
            if (!(Math.abs(up[i]) + Math.abs(down[i]) < 1e250)) {
                flags[i] = true;
                variance[i] = 0;
                addedVariance[i] = 0;
                up[i] = 0;
                down[i] = 0;
            }
        }

        lostNodes = IntStream.range(0, size).filter(i -> flags[i]).toArray();
    }

    private static double offWall(double inwardDrift, double variance, double cell) {
        double diffusive = variance / cell / cell;
        return inwardDrift >= 0
                ? diffusive + inwardDrift / cell
                : diffusive * (variance / (variance - inwardDrift * cell));
    }

    /** The average of the equation's b². */
    double variance(double[] masses) {
        return average(variance, masses);
    }

    /** The average of what upwind differences add to b². */
    double addedVariance(double[] masses) {
        return average(addedVariance, masses);
    }

    private static double average(double[] values, double[] masses) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += values[i] * Math.abs(masses[i]);
        }
        return sum;
    }

    /** Where paths leave the grid: at an open end, or where the equation is not defined. */
    int[] lostNodes() {
        return lostNodes;
    }

    /** One implicit Euler step, in place. */
    void solve(double step, double[] masses) {
        if (step != factorised) {
            factorise(step);
        }
        double carried = 0;
        for (int i = 0; i < masses.length; i++) {
            double mass = masses[i] + carried;
            mass = Math.abs(mass) < TINY ? 0 : mass;
            masses[i] = mass * inversePivots[i];
            carried = forward[i] * mass;
        }
        double next = 0;
        for (int i = masses.length - 1; i >= 0; i--) {
            next = masses[i] + backward[i] * next;
            next = Math.abs(next) < TINY ? 0 : next;
            masses[i] = next;
        }
    }

    /** Each column sums to 1, which gives the pivots without a subtraction, however stiff the rates are. */
    private void factorise(double step) {
        double kept = 0;
        for (int i = 0; i < up.length; i++) {
            double excess = 1 + step * down[i] * kept;
            inversePivots[i] = 1 / (excess + step * up[i]);
            kept = excess * inversePivots[i];
            forward[i] = step * up[i] * inversePivots[i];
            backward[i] = i + 1 < up.length ? step * down[i + 1] * inversePivots[i] : 0;
        }
        factorised = step;
    }
}
