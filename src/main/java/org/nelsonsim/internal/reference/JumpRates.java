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
    private final boolean[] lost;
    private final int[] lostNodes;
    private final double[] inversePivots;
    private final double[] forward;
    private final double[] backward;
    private double factorised = Double.NaN;

    private record Local(double drift, double variance) {}

    JumpRates(Diffusion diffusion, Grid grid, Exits exits, double time, Differences differences) {
        int size = grid.size();
        up = new double[size];
        down = new double[size];
        inversePivots = new double[size];
        forward = new double[size];
        backward = new double[size];
        boolean[] flags = new boolean[size];
        Diffusion.Coefficients coefficients = diffusion.at(time);
        double[] x = grid.nodes();
        for (int i = 0; i < size; i++) {
            if (exits.ends(i)) {
                continue;
            }
            double below = i == 0 ? 0 : x[i] - exits.position(i - 1);
            double above = i == size - 1 ? 0 : exits.position(i + 1) - x[i];
            boolean anchor = grid.isAnchor(i);
            Local local = anchor
                    ? acrossAnchor(coefficients, x[i], below, above)
                    : new Local(coefficients.drift(x[i]), coefficients.variance(x[i]));
            if (i == 0) {
                up[i] = x[i] == diffusion.walls().min() ? offWall(local.drift(), local.variance(), above) : Double.NaN;
            } else if (i == size - 1) {
                down[i] =
                        x[i] == diffusion.walls().max() ? offWall(-local.drift(), local.variance(), below) : Double.NaN;
            } else {
                up[i] = (local.variance() + local.drift() * below) / above / (above + below);
                down[i] = (local.variance() - local.drift() * above) / below / (above + below);
                boolean edge = anchor || i == 1 || i == size - 2 || exits.ends(i - 1) || exits.ends(i + 1);
                if ((edge || differences == Differences.UPWIND) && (up[i] < 0 || down[i] < 0)) {
                    up[i] = Math.max(0, local.drift()) / above;
                    down[i] = Math.max(0, -local.drift()) / below;
                }
            }
            if (!(Math.abs(up[i]) + Math.abs(down[i]) < 1e250)) {
                flags[i] = true;
                up[i] = 0;
                down[i] = 0;
            }
        }
        lost = flags;
        lostNodes = IntStream.range(0, size).filter(i -> flags[i]).toArray();
    }

    private static double offWall(double inwardDrift, double variance, double cell) {
        double diffusive = variance / cell / cell;
        return inwardDrift >= 0
                ? diffusive + inwardDrift / cell
                : diffusive * (variance / (variance - inwardDrift * cell));
    }

    /**
     * A coefficient may jump at an anchor. The time spent on each side goes as 1/b², and weighs the two limits. Where
     * the noise vanishes, the drift alone moves a path on.
     */
    private static Local acrossAnchor(Diffusion.Coefficients coefficients, double x, double below, double above) {
        double length = 0;
        double time = 0;
        double timedDrift = 0;
        double drift = 0;
        boolean vanishes = false;
        for (double cell : new double[] {-below, above}) {
            double near = x + Math.copySign(Math.max(1e-9 * Math.abs(cell), 4 * Math.ulp(x)), cell);
            if (cell != 0 && coefficients.isDefined(near)) {
                double variance = coefficients.variance(near);
                vanishes |= variance <= (coefficients.variance(x) == 0 ? 0.5 : 1e-4) * coefficients.variance(x + cell);
                length += Math.abs(cell);
                time += Math.abs(cell) / variance;
                timedDrift += Math.abs(cell) / variance * coefficients.drift(near);
                drift += Math.abs(cell) * coefficients.drift(near);
            }
        }
        if (vanishes || Double.isInfinite(time)) {
            return new Local(Double.isFinite(coefficients.drift(x)) ? coefficients.drift(x) : drift / length, 0);
        }
        return new Local(timedDrift / time, length / time);
    }

    /** Whether paths leave the grid here: at an open end, or where the equation is not defined. */
    boolean loses(int node) {
        return lost[node];
    }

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
