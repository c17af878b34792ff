package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.potential.TrapSetting;

/**
 * The grid and the steps of level 0, fitted by pilots. Each pilot sizes its steps by taking them twice, and shows where the
 * grid is too short or too coarse for the next.
 *
 * @param stiffness for each step, the largest curvature of the potential where the particle is likely to be
 * @param blind whether the last grid still misses something that finer levels might miss too
 */
record DensityPlan(DensityGrid grid, TimeGrid steps, double[] stiffness, boolean blind) {
    private static final int MOST_PILOTS = 24;
    /** Of all pilots together, in points times steps. */
    private static final double MOST_EFFORT = 2e8;
    /** The probability that one step may misplace. */
    private static final double TOLERANCE = 3e-5;

    static DensityPlan of(ClassicalTrap trap, Timeline timeline) {
        double[] landings = Sorted.union(timeline.times(), trap.drive.knots().times());
        boolean travels = travels(trap, landings);
        DensityGrid grid = trap.hasInertia() ? PhaseGrid.first(trap, travels) : BeadGrid.first(trap, travels);
        double effort = 0;
        for (int count = 1; ; count++) {
            Pilot pilot = new Pilot(trap, grid, timeline.last());
            for (int i = 1; i < landings.length; i++) {
                pilot.cross(landings[i - 1], landings[i]);
            }
            effort += (double) pilot.edges.size() * grid.points(0);
            Optional<DensityGrid> better = pilot.survey.improved();
            if (better.isEmpty() || count == MOST_PILOTS || effort > MOST_EFFORT / 4) {
                double[] edges = pilot.edges.toArray();
                return new DensityPlan(
                        grid,
                        TimeGrid.landingOn(edges, timeline.last()),
                        pilot.stiffness.toArray(),
                        pilot.survey.isBlind());
            }
            grid = better.get();
        }
    }

    /** A grid at rest keeps a typed potential's features on its fine cells, so it travels only with a long move. */
    private static boolean travels(ClassicalTrap trap, double[] landings) {
        double[] times = Sorted.union(landings, Sorted.even(0, trap.drive.duration(), 64));
        GridFrame frame = GridFrame.start(trap, true);
        double farthest = 0;
        for (int i = 1; i < times.length && !Double.isNaN(farthest); i++) {
            frame = frame.advanced(trap, DensityPass.within(trap.drive, times[i]), times[i - 1], times[i]);
            farthest = Math.max(farthest, Math.abs(frame.position() - trap.start.mean()));
        }
        double[] support = trap.start.edges();
        return farthest > (trap.hasInertia() ? 0.25 : 1) * (support[support.length - 1] - support[0]);
    }

    TimeGrid steps(int level) {
        return level == 0 ? steps : steps(level - 1).halved();
    }

    private static final class Pilot {
        private final ClassicalTrap trap;
        private final DensityGrid.Survey survey;
        private final double last;
        private final int points;
        private final Doubles edges = new Doubles();
        private final Doubles stiffness = new Doubles();
        private GridDensity density;
        private double step;

        Pilot(ClassicalTrap trap, DensityGrid grid, double last) {
            this.trap = trap;
            this.last = last;
            survey = grid.survey();
            density = grid.start(0);
            points = grid.points(0);
            step = last;
            edges.add(0);
            survey.see(density, trap.drive.initial());
            survey.see(density, trap.drive.after(0));
        }

        void cross(double from, double to) {
            double longest = (from < trap.drive.duration() ? trap.drive.duration() : last) / 64;
            for (double time = from; time < to; ) {
                long left = TimeGrid.stepsOver(to - time, Math.min(step, longest));
                double next = left == 1 ? to : time + (to - time) / (double) left;
                DoubleFunction<TrapSetting> settings = DensityPass.within(trap.drive, next);
                GridDensity whole = density.copy();
                GridDensity halved = density.copy();
                whole.advance(settings, time, next);
                halved.advance(settings, time, (time + next) / 2);
                halved.advance(settings, (time + next) / 2, next);
                double error = hidesPulse(time, next) ? Double.POSITIVE_INFINITY : whole.distance(halved) / TOLERANCE;
                boolean shortest = next - time < 1e-10 * last;
                if ((Double.isNaN(error) && shortest) || (double) edges.size() * points > MOST_EFFORT) {
                    throw new InputException(
                            "protocol",
                            "the density cannot be followed beyond t = " + Digits.brief(time, 4)
                                    + ": the particle escapes, or its motion takes too many steps. Keep the potential confining, or shorten the protocol and the hold."
                                    + (trap.hasInertia() ? " If the drag rules the motion, remove the mass." : ""));
                }
                double proposed = (next - time) * (error < 100 ? Math.min(3, 0.9 / StrictMath.cbrt(error)) : 0.2);
                // A step that was cut short to land says nothing against a longer one.
                step = error < 0.7 ? Math.max(step, proposed) : proposed;
                if (error <= 1.5 || shortest) {
                    step = Math.max(step, 0.5e-10 * last);
                    accept(halved, next);
                    time = next;
                }
            }
        }

        /** Whether the typed potential does something in time that a step and its halves could both miss. */
        private boolean hidesPulse(double from, double to) {
            if (!trap.potential.isTimed() || from >= trap.drive.duration()) {
                return false;
            }
            TrapSetting middle = trap.drive.after((from + to) / 2);
            Interval clock = Interval.spanning(
                    trap.drive.after(from).clock(), trap.drive.before(to).clock());
            Profile profile = density.profile(false);
            return DoubleStream.of(0.02, 0.2, 0.45, 0.7, 0.97)
                    .map(profile::quantile)
                    .anyMatch(position -> {
                        double[] samples = Arrays.stream(Sorted.even(clock.low(), clock.high(), 2))
                                .map(time -> trap.potential
                                        .range(position, middle, new Interval(time, time))
                                        .middle())
                                .toArray();
                        double negligible = 0.02 * trap.thermalEnergy;
                        double change = Math.abs(samples[2] - samples[0]);
                        return Math.abs(samples[0] + samples[2] - 2 * samples[1]) > negligible + 0.5 * change
                                || trap.potential.range(position, middle, clock).length() > negligible + 4 * change;
                    });
        }

        private void accept(GridDensity next, double time) {
            density = next;
            edges.add(time);
            TrapSetting setting = trap.drive.before(time);
            int count = edges.size();
            boolean looks = count < 40
                    || count % (1 + count / 64) == 0
                    || trap.drive.knots().isBreak(time)
                    || time == last;
            if (looks) {
                survey.see(density, setting);
            }
            stiffness.add(curvature(setting));
        }

        /** A rare place counts for less. */
        private double curvature(TrapSetting setting) {
            double[] positions = density.positions();
            double[] slopes = trap.potential.slopes(positions, setting);
            double[] masses = density.masses();
            double largest = 0;
            for (int i = 1; i < positions.length; i++) {
                double length = positions[i] - positions[i - 1];
                double weight = Math.min(1, 30 * Math.min(masses[i - 1], masses[i]) * trap.width() / length);
                double change = Math.abs(slopes[i] - slopes[i - 1]);
                double force = Math.max(Math.abs(slopes[i]), Math.abs(slopes[i - 1]));
                // A weak kink has any curvature on a fine enough grid, but its force bounds what it can do.
                double curvature = Math.min(
                        change / length, Math.max(force * force / trap.thermalEnergy, change / trap.width() * 10));
                largest = weight > 1e-6 ? Math.max(largest, Math.sqrt(weight) * curvature) : largest;
            }
            return largest;
        }
    }
}
