package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.nelsonsim.internal.potential.TrapSetting;

/**
 * Smoluchowski's equation by finite volumes with Scharfetter and Gummel's fluxes, which keep the probability and make
 * Gibbs's density exactly stationary. The steps are Alexander's implicit ones of order 2, which damp all fast modes.
 */
final class BeadDensity implements GridDensity {
    private static final double STAGE = 1 - Math.sqrt(0.5);

    private final ClassicalTrap trap;
    private final double[] nodes;
    private final double[] volumes;
    private double[] values;
    private GridFrame frame;

    /** @param nodes measured from the frame */
    BeadDensity(ClassicalTrap trap, double[] nodes, GridFrame frame) {
        this.trap = trap;
        this.nodes = nodes;
        this.frame = frame;
        volumes = new double[nodes.length];
        Arrays.setAll(volumes, i -> (nodes[Math.min(i + 1, nodes.length - 1)] - nodes[Math.max(i - 1, 0)]) / 2);
        values = new double[nodes.length];
        Arrays.setAll(values, i -> {
            double left = (nodes[i] - nodes[Math.max(i - 1, 0)]) / 2;
            return trap.start.density(frame.position() + nodes[i], left, volumes[i] - left);
        });
        double total = Arrays.stream(masses()).reduce(0, Double::sum);
        Arrays.setAll(values, i -> values[i] / total);
    }

    private BeadDensity(BeadDensity other) {
        trap = other.trap;
        nodes = other.nodes;
        volumes = other.volumes;
        values = other.values.clone();
        frame = other.frame;
    }

    @Override
    public GridDensity copy() {
        return new BeadDensity(this);
    }

    @Override
    public void advance(DoubleFunction<TrapSetting> settings, double from, double to) {
        double step = STAGE * (to - from);
        frame = frame.advanced(trap, settings, from, from + step);
        double[] stage = solve(values, settings.apply(from + step), step);
        for (int i = 0; i < stage.length; i++) {
            stage[i] = values[i] + (1 - STAGE) / STAGE * (stage[i] - values[i]);
        }
        frame = frame.advanced(trap, settings, from + step, to);
        values = solve(stage, settings.apply(to), step);
    }

    /** In k_BT, the potential that acts in the frame. */
    double[] energies(TrapSetting setting) {
        double[] energies = trap.potential.at(positions(), setting);
        double force = frame.force(trap, setting);
        for (int i = 0; i < nodes.length; i++) {
            energies[i] = (energies[i] + force * nodes[i]) / trap.thermalEnergy;
        }
        return energies;
    }

    /** One implicit Euler step. The elimination subtracts nothing, so a rate of hopping keeps its digits however small. */
    private double[] solve(double[] before, TrapSetting setting, double step) {
        double[] energies = energies(setting);
        int last = nodes.length - 1;
        double[] back = new double[nodes.length];
        double[] pivots = new double[nodes.length];
        double[] after = new double[nodes.length];
        double kept = 0;
        double carried = 0;
        for (int i = 0; i <= last; i++) {
            double forth = 0;
            if (i < last) {
                double rise = Math.max(-1e100, Math.min(1e100, energies[i + 1] - energies[i]));
                double rate = step * trap.diffusion / (nodes[i + 1] - nodes[i]);
                double uphill = bernoulli(Math.abs(rise));
                forth = rate * (uphill + Math.max(0, -rise));
                back[i] = rate * (uphill + Math.max(0, rise));
            }
            double own = volumes[i] + kept;
            pivots[i] = 1 / (own + forth);
            after[i] = volumes[i] * before[i] + carried;
            kept = back[i] * own * pivots[i];
            carried = forth * after[i] * pivots[i];
        }
        for (int i = last; i >= 0; i--) {
            after[i] = (after[i] + (i < last ? back[i] * after[i + 1] : 0)) * pivots[i];
        }
        return after;
    }

    /** x/(eˣ − 1), from its series where that is good to 1e-12. */
    private static double bernoulli(double x) {
        double square = x * x;
        return x < 0.25
                ? 1 - x / 2 + square * (1.0 / 12 - square * (1.0 / 720 - square * (1.0 / 30240 - square / 1209600)))
                : x / StrictMath.expm1(x);
    }

    @Override
    public double[] positions() {
        double[] positions = new double[nodes.length];
        Arrays.setAll(positions, i -> frame.position() + nodes[i]);
        return positions;
    }

    @Override
    public double[] masses() {
        double[] masses = new double[nodes.length];
        Arrays.setAll(masses, i -> values[i] * volumes[i]);
        return masses;
    }

    double value(int node) {
        return values[node];
    }

    @Override
    public void scale(double[] factors) {
        Arrays.setAll(values, i -> values[i] * factors[i]);
    }

    @Override
    public double distance(GridDensity other) {
        double[] theirs = ((BeadDensity) other).values;
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += volumes[i] * Math.abs(values[i] - theirs[i]);
        }
        return sum / 2;
    }

    @Override
    public Profile profile(boolean fine) {
        return new Profile(positions(), values.clone());
    }

    @Override
    public double edge() {
        return (Math.abs(values[0]) + Math.abs(values[nodes.length - 1])) * (nodes[nodes.length - 1] - nodes[0]) / 16;
    }

    @Override
    public double kineticEnergy() {
        return 0;
    }

    @Override
    public double[] rootDifference() {
        return new double[0];
    }

    @Override
    public double overlap() {
        return 0;
    }
}
