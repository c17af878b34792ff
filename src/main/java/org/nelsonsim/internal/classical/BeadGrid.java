package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.potential.TrapSetting;

/**
 * An uneven grid for a bead. Each level halves every cell.
 *
 * @param nodes measured from the frame
 */
record BeadGrid(ClassicalTrap trap, double[] nodes, boolean travels) implements DensityGrid {
    private static final int MOST_NODES = 3000;
    private static final int GROUP = 8;

    /** It holds the start from the first. All else is left to the pilots. */
    static BeadGrid first(ClassicalTrap trap, boolean travels) {
        return new BeadGrid(
                trap,
                Arrays.stream(trap.start.edges())
                        .map(edge -> edge - trap.start.mean())
                        .toArray(),
                travels);
    }

    @Override
    public GridDensity start(int level) {
        return new BeadDensity(trap, Gibbs.divided(nodes, 1 << level), GridFrame.start(trap, travels));
    }

    @Override
    public int partner(int level) {
        return level + 1;
    }

    @Override
    public int points(int level) {
        return ((nodes.length - 1) << level) + 1;
    }

    @Override
    public double extent() {
        return (nodes[nodes.length - 1] - nodes[0]) / 2;
    }

    @Override
    public String scheme() {
        return "finite volumes";
    }

    @Override
    public Survey survey() {
        return new Demands();
    }

    private final class Demands implements Survey {
        /** For each cell, its length over the one that it should have. */
        private final double[] excess = new double[nodes.length - 1];

        private boolean hidden;
        private boolean left;
        private boolean right;

        @Override
        public void see(GridDensity state, TrapSetting setting) {
            BeadDensity density = (BeadDensity) state;
            Profile counted = trap.counted(density.profile(false), setting);
            double width = counted.total() > 0 ? Math.sqrt(Math.abs(counted.moment(counted.mean(), 2))) : trap.width();
            double[] positions = density.positions();
            double[] energies = density.energies(setting);
            left |= density.value(0) * extent() > 1e-10;
            right |= density.value(excess.length) * extent() > 1e-10;
            double slopes = 0;
            for (int cell = 0; cell < excess.length; cell++) {
                if (cell % GROUP == 0) {
                    // Bounds are dear, and one for a group of cells mostly clears them all.
                    slopes = trap.potential.slopeSpread(
                            new Interval(positions[cell], positions[Math.min(cell + GROUP, excess.length)]), setting);
                }
                double most = Math.max(density.value(cell), density.value(cell + 1));
                Interval range = new Interval(positions[cell], positions[cell + 1]);
                boolean lost = trap.window.isPresent()
                        && Math.abs(range.middle() - setting.position())
                                > 1.3 * trap.window.getAsDouble() + range.length();
                double share = most * Math.max(width, range.length()) * (lost ? 1e-6 : 1);
                if (share > 1e-12) {
                    // Where little probability is, a larger relative error will do.
                    double weight = Math.sqrt(StrictMath.cbrt(Math.min(1, share)));
                    double change = Math.abs(density.value(cell + 1) - density.value(cell)) / most;
                    double rough = weight * weight * slopes * range.length() < 0.04 * trap.thermalEnergy
                            ? 0
                            : trap.potential.roughness(range, setting, trap.thermalEnergy, width) / trap.thermalEnergy;
                    double rise = Math.max(Math.abs(energies[cell + 1] - energies[cell]), 2 * change);
                    double demand = lost
                            ? 5 * change
                            : Math.max(Math.max(rise / 0.4, 5 * range.length() / width), Math.sqrt(rough / 0.04));
                    excess[cell] = Math.max(excess[cell], weight * demand);
                    hidden |= weight * weight * rough > 1;
                }
            }
        }

        @Override
        public Optional<DensityGrid> improved() {
            Doubles better = new Doubles();
            double length = 2 * extent();
            for (int i = left ? 16 : 0; i > 0; i--) {
                better.add(nodes[0] - length * i / 24);
            }
            // Cells that only just do are cut with those that do not, which saves pilots.
            boolean coarse = nodes.length < MOST_NODES && Arrays.stream(excess).anyMatch(ratio -> ratio > 1.5);
            for (int cell = 0; cell < excess.length; cell++) {
                int parts = coarse && excess[cell] > 1
                        ? (int) Math.min(Math.max(2, Math.min(8, MOST_NODES / nodes.length)), Math.ceil(excess[cell]))
                        : 1;
                for (int part = 0; part < parts; part++) {
                    better.add(nodes[cell] + (nodes[cell + 1] - nodes[cell]) * part / parts);
                }
            }
            for (int i = 0; i <= (right ? 16 : 0); i++) {
                better.add(nodes[excess.length] + length * i / 24);
            }
            return better.size() > nodes.length
                    ? Optional.of(new BeadGrid(trap, better.toArray(), travels))
                    : Optional.empty();
        }

        @Override
        public boolean isBlind() {
            return hidden || left || right;
        }
    }
}
