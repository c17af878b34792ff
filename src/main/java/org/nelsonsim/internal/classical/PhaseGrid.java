package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.potential.TrapSetting;

/** An even grid in position and velocity, measured from the frame. Each level is finer and wider than the one before. */
record PhaseGrid(ClassicalTrap trap, EvenAxis space, EvenAxis speeds, boolean travels) implements DensityGrid {
    private static final int MOST_POINTS = 60_000;

    static PhaseGrid first(ClassicalTrap trap, boolean travels) {
        Profile start = trap.start.profile();
        double low = start.quantile(1e-10) - trap.start.mean();
        double high = start.quantile(1 - 1e-10) - trap.start.mean();
        double speed = Math.sqrt(Math.max(trap.start.thermalEnergy(), trap.thermalEnergy) / trap.mass);
        double slowest = Math.sqrt(Math.min(trap.start.thermalEnergy(), trap.thermalEnergy) / trap.mass);
        return new PhaseGrid(
                trap,
                new EvenAxis(low, high, Math.max((high - low) / 400, Math.min((high - low) / 40, trap.width() / 2.5)))
                        .changed(0.05, 0.05, 1),
                new EvenAxis(-7 * speed, 7 * speed, Math.max(speed / 10, slowest / 2.5)),
                travels);
    }

    private static EvenAxis on(int level, EvenAxis axis) {
        return axis.changed(0.04 * level, 0.04 * level, StrictMath.pow(1.3, level));
    }

    @Override
    public GridDensity start(int level) {
        return new PhaseDensity(trap, on(level, space), on(level, speeds), GridFrame.start(trap, travels));
    }

    @Override
    public int partner(int level) {
        return level;
    }

    @Override
    public int points(int level) {
        return (int) Math.min(
                Integer.MAX_VALUE,
                (long) on(level, space).size() * on(level, speeds).size());
    }

    @Override
    public double extent() {
        return (space.high() - space.low()) / 2;
    }

    @Override
    public String scheme() {
        return "split operator in phase space";
    }

    @Override
    public Survey survey() {
        return new Demands();
    }

    private final class Demands implements Survey {
        /** The most probability at the lowest and the highest position, and then velocity. */
        private final double[] edges = new double[4];

        private double alongSpace;
        private double alongSpeeds;
        private double rough;
        private double gone;

        @Override
        public void see(GridDensity state, TrapSetting setting) {
            PhaseDensity density = (PhaseDensity) state;
            double[] masses = density.byPosition();
            double[] velocities = density.bySpeed();
            double[] positions = density.positions();
            double[] seen = {masses[0], masses[masses.length - 1], velocities[0], velocities[velocities.length - 1]};
            Arrays.setAll(edges, side -> Math.max(edges[side], Math.abs(seen[side])));
            alongSpace = Math.max(alongSpace, density.roughness(false));
            alongSpeeds = Math.max(alongSpeeds, density.roughness(true));
            gone = Math.max(gone, Math.abs(density.gone()));
            for (int i = 1; i < masses.length; i++) {
                double share = Math.max(masses[i - 1], masses[i]) * trap.width() / space.spacing();
                if (share > 1e-7) {
                    double energy = trap.potential.roughness(
                            new Interval(positions[i - 1], positions[i]),
                            setting,
                            trap.thermalEnergy,
                            1e4 * trap.width());
                    rough = Math.max(rough, StrictMath.cbrt(Math.min(1, share)) * energy / trap.thermalEnergy);
                }
            }
        }

        @Override
        public Optional<DensityGrid> improved() {
            // Ripples reach the edges of a grid that is too coarse, so those count only above them.
            double noise = 1e-8 + 1e-4 * Math.max(alongSpace, alongSpeeds);
            double[] wider = Arrays.stream(edges)
                    .map(mass -> mass > 1e3 * noise ? 0.4 : mass > noise ? 0.15 : 0)
                    .toArray();
            PhaseGrid better = new PhaseGrid(
                    trap,
                    space.changed(wider[0], wider[1], alongSpace > 2e-4 || rough > 0.3 ? 1.4 : 1),
                    speeds.changed(wider[2], wider[3], alongSpeeds > 2e-4 ? 1.4 : 1),
                    travels);
            return better.points(0) > points(0) && better.points(0) <= MOST_POINTS
                    ? Optional.of(better)
                    : Optional.empty();
        }

        @Override
        public boolean isBlind() {
            return rough > 1 || gone > 1e-5;
        }
    }
}
