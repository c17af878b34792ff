package org.nelsonsim.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.DoubleFunction;
import org.hipparchus.special.Erf;
import org.nelsonsim.internal.comoving.Frame;
import org.nelsonsim.internal.comoving.FrameDrift;
import org.nelsonsim.internal.comoving.GridHistory;
import org.nelsonsim.internal.comoving.GridPass;
import org.nelsonsim.internal.comoving.GridProblem;
import org.nelsonsim.internal.comoving.GridState;
import org.nelsonsim.internal.comoving.RecordedDrift;
import org.nelsonsim.internal.comoving.Space;
import org.nelsonsim.internal.comoving.TravellingSolution;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.wave.Density;
import org.nelsonsim.sde.Kernel;

/** Nelson's paths under a state on a travelling grid, measured from that grid's frame. */
final class TravellingPaths implements MeasuredPaths {
    private static final long MOST_KEPT_BYTES = 32 << 20;

    /** The weight of a step that reports none. */
    private static final int STEP_BYTES = 256;

    private final TravellingSolution solution;
    private final GridProblem problem;
    private final GridHistory history;
    private final Space space;
    private final Integrator scheme;

    /** The steps of the last two grids that were small enough, for a pilot's finer grid is the next one's coarser. */
    private final Deque<Kept> kept = new ConcurrentLinkedDeque<>();

    private record Kept(long count, int fingerprint, List<Step> steps) {}

    /** The drift is recorded on no more steps than this, or else the state takes every step of the paths. */
    private final long mostRecorded;

    private Optional<RecordedDrift> recorded = Optional.empty();
    private boolean tried;

    TravellingPaths(TravellingSolution solution, GridHistory history, Integrator scheme, long mostRecorded) {
        this.mostRecorded = mostRecorded;
        this.solution = solution;
        this.history = history;
        this.scheme = scheme;
        problem = solution.problem();
        space = solution.first().space();
    }

    /** Under an absorbing edge, component 1 is how much absorption a path can still take: exponential, with mean 1. */
    @Override
    public int components() {
        return space.absorbing() ? 2 : 1;
    }

    @Override
    public Step start() {
        double frame = frame()[0];
        Interval reach = solution.first().at(0).reach();
        return (state, noise) -> {
            double[] positions = state.component(0);
            if (space.absorbing()) {
                double[] endurance = state.component(1);
                noise.fill(positions, 1);
                noise.fill(endurance, 1);
                Arrays.setAll(endurance, i -> (endurance[i] * endurance[i] + positions[i] * positions[i]) / 2);
            }
            noise.fill(positions, 1);
            Density density = history.inFrame(0);
            Arrays.setAll(positions, i -> {
                double share = Erf.erfc(-positions[i] / Math.sqrt(2)) / 2;
                return Bisection.first(x -> density.below(x) >= share, reach.low() - frame, reach.high() - frame, 30);
            });
        };
    }

    @Override
    public Iterable<? extends Step> steps(TimeGrid grid, Kernel kernel) {
        return () -> kept.stream()
                .filter(known -> known.count() == grid.steps() && known.fingerprint() == grid.fingerprint())
                .findAny()
                .map(known -> known.steps().iterator())
                .orElseGet(() -> recorded(kernel)
                        .map(drift -> grid.map(span -> step(drift, span)))
                        .orElseGet(() -> grid.map(new Guide(grid, kernel)::step)));
    }

    private synchronized Optional<RecordedDrift> recorded(Kernel kernel) {
        if (!tried) {
            recorded = RecordedDrift.of(solution, kernel, mostRecorded);
            tried = true;
        }
        return recorded;
    }

    private Step step(RecordedDrift drift, TimeGrid.Span span) {
        double dt = span.length();
        return scheme.step(
                drift.after(span.from(), dt),
                drift.before(span.to(), dt),
                dt,
                problem.particle().diffusion());
    }

    /** One pass of the state, which makes each step when it has crossed it. */
    private final class Guide {
        private final TimeGrid grid;
        private final GridPass pass;
        private final List<Step> made = new ArrayList<>();
        private long weight;
        private int record = 1;
        private DoubleFunction<Drift> drift;

        /** How far the paths' frame is from this pass's, whose steps differ from the recorded pass's. */
        private double offset;

        Guide(TimeGrid grid, Kernel kernel) {
            this.grid = grid;
            pass = new GridPass(
                    problem.start(space, kernel),
                    problem.system().drive(),
                    solution.first().steps());
            pass.passKick();
            drift = FrameDrift.of(problem, pass.state());
        }

        Step step(TimeGrid.Span span) {
            double dt = span.length();
            GridState state = pass.state();
            Frame before = state.frame();
            Drift start = drift.apply(dt);
            pass.approach(span.to());
            drift = FrameDrift.of(problem, state);
            Frame after = state.frame();
            Step plain =
                    scheme.step(start, drift.apply(dt), dt, problem.particle().diffusion());
            if (pass.passKick() != 0) {
                drift = FrameDrift.of(problem, state);
            }
            Step step = space.absorbing() ? tied(plain, before, after, span) : plain;
            weight += STEP_BYTES + step.weight();
            if (weight <= MOST_KEPT_BYTES) {
                made.add(step);
            } else {
                made.clear();
            }
            if (made.size() == grid.steps()) {
                kept.addFirst(new Kept(grid.steps(), grid.fingerprint(), made));
                if (kept.size() > 2) {
                    kept.pollLast();
                }
            }
            return step;
        }

        /**
         * A frame that is tied to the centre is not smooth, and its course depends on the steps. So the paths keep the
         * laboratory's velocity, and at a record they are measured from the recorded frame.
         */
        private Step tied(Step plain, Frame before, Frame after, TimeGrid.Span span) {
            double carried = (before.momentum() + after.momentum())
                    / (2 * problem.particle().mass())
                    * span.length();
            double entering = offset;
            offset = span.to() == solution.timeline().times()[record]
                    ? solution.first().at(record++).frame().position() - after.position()
                    : 0;
            return new AbsorbingStep(
                    plain,
                    entering,
                    carried - (after.position() - before.position()) - offset,
                    space,
                    problem.particle().diffusion(),
                    span.length());
        }
    }

    /** A step between two shifts. It takes paths up at the rate at which the wave is absorbed, and leaves them at the edge. */
    private record AbsorbingStep(Step plain, double before, double after, Space space, double diffusion, double dt)
            implements Step {
        @Override
        public void advance(State state, Noise noise) {
            double[] positions = state.component(0);
            double[] endurance = state.component(1);
            for (int i = 0; i < positions.length; i++) {
                positions[i] += before;
            }
            plain.advance(state, noise);
            double clear = space.clearExtent();
            for (int i = 0; i < positions.length; i++) {
                positions[i] += after;
                if (Math.abs(positions[i]) > clear || endurance[i] < 0) {
                    endurance[i] -= dt * space.absorption(positions[i], diffusion);
                    positions[i] = endurance[i] < 0 ? Math.copySign(space.grid().extent(), positions[i]) : positions[i];
                }
            }
        }

        @Override
        public int weight() {
            return plain.weight();
        }
    }

    @Override
    public String scheme() {
        return scheme.toString();
    }

    @Override
    public double weakOrder() {
        return FrameDrift.hasNodes(problem) ? 0.5 : scheme.weakOrder();
    }

    @Override
    public PositionHistory history() {
        return history;
    }

    @Override
    public double[] frame() {
        return solution.first().series(seen -> seen.frame().position());
    }

    @Override
    public Optional<MeasuredPaths.Window> window() {
        return Optional.of(problem.window())
                .filter(Double::isFinite)
                .map(halfWidth -> new MeasuredPaths.Window(
                        solution.timeline()
                                .sample(time ->
                                        problem.system().drive().after(time).position()),
                        halfWidth,
                        solution.first().series(seen -> Math.min(1, seen.sums().inside()))));
    }
}
