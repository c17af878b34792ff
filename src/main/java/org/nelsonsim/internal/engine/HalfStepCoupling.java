package org.nelsonsim.internal.engine;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Supplier;
import org.nelsonsim.internal.noise.Noise;

/**
 * One process at a step and at half of it, on shared Brownian paths: a whole step's normal is (ξ₁ + ξ₂)/√2, with the
 * normals of its two halves.
 *
 * <p>The coupled ensemble takes the half steps. Its state holds the coarse process, then the fine one, then the whole
 * step's normals while they are summed.
 *
 * @param components of the process
 * @param draws how many normals one step takes for each path
 * @param compared how many components, from the first on, enter the strong error
 */
public record HalfStepCoupling(int components, int draws, int compared) {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** With all components compared. */
    public HalfStepCoupling(int components, int draws) {
        this(components, draws, components);
    }

    /** Sets each array to the share of one draw. */
    static void addFirstHalf(Noise half, double[]... whole) {
        add(half, whole, 0);
    }

    /** Completes each array with one more draw. */
    static void addSecondHalf(Noise half, double[]... whole) {
        add(half, whole, 1);
    }

    private static void add(Noise half, double[][] whole, double kept) {
        for (double[] normals : whole) {
            half.draw().advance(normals, kept, 0, ROOT_HALF);
        }
    }

    /**
     * Couples an ensemble to its own process at half the step. Each is measured by a statistic of its own.
     *
     * @param coarse its streams must have room for the half steps
     * @param halfSteps twice as many as the ensemble's
     * @param fineStatistic makes the empty statistic of the half steps, which has the records of the ensemble
     */
    public <T extends Statistic<T>> Ensemble<CoupledStatistics<T>> couple(
            Ensemble<T> coarse, Iterable<? extends Step> halfSteps, Supplier<T> fineStatistic) {
        return new Ensemble<>(
                2 * components + draws,
                new SharedStart(coarse.start(), components),
                () -> steps(coarse.steps().iterator(), halfSteps.iterator()),
                coarse.trajectories(),
                coarse.streams(),
                Recording.of(
                        Arrays.stream(coarse.recording().steps())
                                .map(step -> 2 * step)
                                .toArray(),
                        () -> new CoupledStatistics<>(
                                components, compared, coarse.recording().empty(), fineStatistic.get())));
    }

    private Iterator<Step> steps(Iterator<? extends Step> whole, Iterator<? extends Step> halves) {
        return new Iterator<>() {
            private boolean second = true;

            @Override
            public boolean hasNext() {
                return halves.hasNext();
            }

            @Override
            public Step next() {
                second = !second;
                return second
                        ? new SecondHalf(HalfStepCoupling.this, halves.next(), whole.next())
                        : new FirstHalf(HalfStepCoupling.this, halves.next());
            }
        };
    }

    /** Takes a half step of the fine process, and returns a noise that gives its normals again. */
    private Noise advanceFine(Step fine, State state, Noise noise) {
        double[][] normals = noise.scratch(0, draws);
        for (double[] normal : normals) {
            noise.fill(normal, 1);
        }
        fine.advance(state.slice(components, components), noise.replaying(normals));
        return noise.replaying(normals);
    }

    private double[][] wholeNormals(State state) {
        return state.slice(2 * components, draws).values();
    }

    /** Starts both processes at the same state. */
    record SharedStart(Step start, int components) implements Step {
        @Override
        public void advance(State state, Noise noise) {
            State coarse = state.slice(0, components);
            start.advance(coarse, noise);
            coarse.copyTo(state.slice(components, components));
        }

        @Override
        public int progress() {
            return start.progress();
        }
    }

    /** Moves the fine process alone. */
    record FirstHalf(HalfStepCoupling coupling, Step fine) implements Step {
        @Override
        public void advance(State state, Noise noise) {
            addFirstHalf(coupling.advanceFine(fine, state, noise), coupling.wholeNormals(state));
        }

        @Override
        public int weight() {
            return 32 + fine.weight();
        }

        @Override
        public int progress() {
            return 0;
        }
    }

    /** Moves both processes to the end of a whole step. */
    record SecondHalf(HalfStepCoupling coupling, Step fine, Step coarse) implements Step {
        @Override
        public void advance(State state, Noise noise) {
            double[][] normals = coupling.wholeNormals(state);
            addSecondHalf(coupling.advanceFine(fine, state, noise), normals);
            coarse.advance(state.slice(0, coupling.components), noise.replaying(normals));
        }

        @Override
        public int weight() {
            return 32 + fine.weight() + coarse.weight();
        }
    }
}
