package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.route.MeasuredPaths;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.scheme.WeightedStep;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.sde.Kernel;

/** Langevin's paths in the laboratory's frame, with the work and the heat along each. They start from Gibbs's density. */
final class ClassicalPaths implements MeasuredPaths {
    private static final int POSITION = 1;
    private static final int VELOCITY = 2;
    private static final int WORK = 3;
    /** Until the protocol's end it holds the first energy, negated. */
    private static final int HEAT = 4;

    /** Beyond the scratch space that the schemes use. */
    private static final int WORK_SLOT = 15;

    private final DensityRoute density;
    private final ClassicalTrap trap;
    private final Integrator scheme;
    private final double workSpread;

    /** @param workSpread about the work's standard deviation, for its histogram */
    ClassicalPaths(DensityRoute density, Integrator scheme, double workSpread) {
        this.density = density;
        this.scheme = scheme;
        this.workSpread = workSpread;
        trap = density.trap;
    }

    /** The longest step that follows a curvature of the potential. */
    static double longestStep(ClassicalTrap trap, double curvature) {
        return trap.hasInertia() ? Math.sqrt(trap.mass / curvature) : trap.drag / curvature;
    }

    @Override
    public Step start() {
        double speed = trap.hasInertia() ? Math.sqrt(trap.start.thermalEnergy() / trap.mass) : 0;
        return (state, noise) -> {
            double[] positions = state.component(POSITION);
            noise.fill(positions, 1);
            Arrays.setAll(positions, i -> trap.start.profile().quantile(Erf.erfc(-positions[i] / Math.sqrt(2)) / 2));
            noise.fill(state.component(VELOCITY), speed);
            addEnergy(state, trap.drive.initial(), -1);
            arrive(state, 0, Optional.of(trap.drive.initial()), trap.drive.after(0));
        };
    }

    @Override
    public Iterable<Step> steps(TimeGrid grid, Kernel kernel) {
        return () -> grid.map(this::step);
    }

    private Step step(TimeGrid.Span span) {
        Drive drive = trap.drive;
        TrapSetting from = drive.after(span.from());
        TrapSetting to = drive.before(span.to());
        TrapSetting after = drive.after(span.to());
        Optional<TrapSetting> jumps =
                Optional.of(to).filter(setting -> drive.knots().isBreak(span.to()));
        Step move = scheme.step(
                new Motion(
                        trap,
                        compiled(trap.potential.slopeIn(from)),
                        compiled(trap.potential.slopeIn(to)),
                        span.length()),
                0,
                span.length());
        Step firstWork = halfWork(trap.potential.workIn(from, to, from));
        Step lastWork = halfWork(trap.potential.workIn(from, to, to));
        int record = Sorted.floor(density.timeline.times(), span.to());
        boolean recorded = density.timeline.times()[record] == span.to();
        return new WeightedStep(
                (state, noise) -> {
                    firstWork.advance(state, noise);
                    move.advance(state.slice(POSITION, trap.hasInertia() ? 2 : 1), noise);
                    lastWork.advance(state, noise);
                    if (recorded || jumps.isPresent()) {
                        arrive(state, record, jumps, after);
                    }
                    if (span.to() == drive.duration()) {
                        addEnergy(state, after, 1);
                        add(state.component(HEAT), -1, state.component(WORK));
                    }
                },
                8192);
    }

    private static BlockFormulas compiled(Formula formula) {
        return BlockFormulas.of(List.of(formula));
    }

    private static Step halfWork(Formula work) {
        if (work.isZero()) {
            return (state, noise) -> {};
        }
        BlockFormulas values = compiled(work);
        return (state, noise) -> {
            double[][] works = noise.scratch(WORK_SLOT, 1);
            values.evaluate(0, state.slice(POSITION, 1).values(), works[0].length, works);
            add(state.component(WORK), 0.5, works[0]);
        };
    }

    private void arrive(State state, int record, Optional<TrapSetting> jumpsFrom, TrapSetting setting) {
        double[] positions = state.component(POSITION);
        jumpsFrom.ifPresent(before -> add(state.component(WORK), 1, trap.potential.jump(positions, before, setting)));
        double frame = density.mean(record);
        double[] offsets = state.component(0);
        for (int i = 0; i < offsets.length; i++) {
            // A path that has overflowed must not pass for one that left the window.
            offsets[i] = Double.isInfinite(positions[i]) ? Double.NaN : positions[i] - frame;
        }
    }

    private void addEnergy(State state, TrapSetting setting, double sign) {
        double[] energies = trap.potential.at(state.component(POSITION), setting);
        double[] velocities = state.component(VELOCITY);
        Arrays.setAll(energies, i -> energies[i] + trap.mass * velocities[i] * velocities[i] / 2);
        add(state.component(HEAT), sign, energies);
    }

    private static void add(double[] sums, double factor, double[] values) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }

    /** The change of the free energy, by quadrature. */
    double freeEnergyChange() {
        return new Gibbs(trap.potential, trap.drive.held(), trap.thermalEnergy, trap.window, "final").freeEnergy()
                - trap.start.freeEnergy();
    }

    /** The work, the heat and exp(−w/k_BT), in that order. */
    @Override
    public List<PositionRecording.Functional> functionals() {
        int end = density.timeline.end();
        double work = Double.isFinite(density.work()) ? density.work() : 0;
        double change = density.solution.energy[end] - density.solution.energy[0];
        double heat = Double.isFinite(change) ? change - work : 0;
        double reach = 5 * workSpread + 1e-9 * Math.abs(work);
        double heatReach = reach + 4 * trap.thermalEnergy + 1e-9 * Math.abs(heat);
        return List.of(
                new PositionRecording.Functional(end, (start, sum, squares) -> sum, work - reach, work + reach, WORK),
                new PositionRecording.Functional(
                        end, (start, sum, squares) -> sum, heat - heatReach, heat + heatReach, HEAT),
                new PositionRecording.Functional(
                        end, (start, sum, squares) -> StrictMath.exp(-sum / trap.thermalEnergy), 0, 2, WORK));
    }

    @Override
    public Optional<String> doubt(TimeGrid grid) {
        double[] edges = density.plan.steps().edges();
        return IntStream.range(0, edges.length - 1)
                .filter(cell -> grid.stepAfter(edges[cell])
                        > 2 * longestStep(trap, density.plan.stiffness()[cell]))
                .mapToDouble(cell -> longestStep(trap, density.plan.stiffness()[cell]) / 4)
                .min()
                .stream()
                .mapToObj(step ->
                        "The paths' step is too long for the potential's sharpest feature. Smooth that, or set ensemble.dt = "
                                + Digits.brief(step, 1) + ".")
                .findFirst();
    }

    @Override
    public Optional<MeasuredPaths.Window> window() {
        return trap.window.stream()
                .mapToObj(half -> new MeasuredPaths.Window(
                        density.timeline.sample(
                                time -> (time == 0 ? trap.drive.initial() : trap.drive.after(time)).position()),
                        half,
                        density.solution.survival))
                .findFirst();
    }

    @Override
    public int components() {
        return HEAT + 1;
    }

    @Override
    public String scheme() {
        return scheme.toString();
    }

    @Override
    public double weakOrder() {
        return trap.potential.smoothness().isSmooth() ? scheme.weakOrder() : 1;
    }

    @Override
    public PositionHistory history() {
        return density;
    }

    @Override
    public double[] frame() {
        return density.solution.mean;
    }

    /** The equation over one step from the time 0. The schemes ask for the drift at its two ends only. */
    private record Motion(ClassicalTrap trap, BlockFormulas firstSlope, BlockFormulas lastSlope, double length)
            implements Equation {
        @Override
        public int components() {
            return trap.hasInertia() ? 2 : 1;
        }

        @Override
        public int motions() {
            return 1;
        }

        @Override
        public List<NoiseEntry> noiseEntries() {
            return List.of(new NoiseEntry(components() - 1, 0));
        }

        @Override
        public void drift(double time, State state, double[][] drift) {
            double[] slopes = drift[0];
            (time < length / 2 ? firstSlope : lastSlope).evaluate(0, state.values(), slopes.length, drift);
            double mobility = 1 / (trap.hasInertia() ? trap.mass : trap.drag);
            if (trap.hasInertia()) {
                double[] velocities = state.component(1);
                for (int i = 0; i < slopes.length; i++) {
                    drift[1][i] = -(slopes[i] + trap.drag * velocities[i]) * mobility;
                    drift[0][i] = velocities[i];
                }
            } else {
                for (int i = 0; i < slopes.length; i++) {
                    drift[0][i] = -slopes[i] * mobility;
                }
            }
        }

        @Override
        public void noise(double time, State state, double[][] noise) {
            Arrays.fill(noise[0], amplitude());
        }

        @Override
        public Optional<double[]> additiveNoise(double time) {
            return Optional.of(new double[] {amplitude()});
        }

        private double amplitude() {
            return Math.sqrt(2 * trap.diffusion) * (trap.hasInertia() ? trap.drag / trap.mass : 1);
        }
    }
}
