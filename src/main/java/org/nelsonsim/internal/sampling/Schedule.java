package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;

/** The recorded times of an equation, and its steps at each level. Each level halves the steps of the one before. */
final class Schedule {
    private static final int MOST_INTERVALS = 100;
    private static final long MOST_STEPS = 100_000_000;
    private static final long MOST_POINTS = 100_000;

    /** Fewer steps than these can agree with their halves by accident. */
    private static final long LEAST_STEPS = 8;

    private static final int PROBES = 4096;
    private static final double GOLDEN = 0.6180339887498949;

    private final EquationProblem problem;
    private final double[] times;
    private final double[] breaks;
    private final TimeGrid coarsest;

    Schedule(EquationProblem problem) {
        this.problem = problem;
        double duration = problem.duration();
        double dt = problem.settings().dt().orElse(duration);
        if (!(duration / dt <= MOST_STEPS)) {
            throw new InputException(
                    "ensemble.dt",
                    "dt = " + Digits.brief(dt) + " needs more than 1e8 steps. Take a"
                            + " larger dt or a shorter duration.");
        }
        long points = problem.settings().points().orElse(defaultIntervals(problem) + 1L);
        if (points < 2 || points > MOST_POINTS) {
            throw new InputException("record.points", "points must be from 2 to 100,000.");
        }
        breaks = problem.breaks();
        times = Sorted.even(0, duration, (int) points - 1);
        for (int i = 1; breaks.length > 0 && i < times.length - 1; i++) {
            times[i] = Sorted.snap(breaks, times[i], 1e-9 * duration);
        }
        double[] edges = Sorted.union(times, breaks);
        coarsest = TimeGrid.landingOn(edges, dt);
    }

    private static int defaultIntervals(EquationProblem problem) {
        if (problem.settings().dt().isEmpty()) {
            return Sizes.hasPrecision(problem) ? 1 : MOST_INTERVALS;
        }
        long steps =
                TimeGrid.stepsOver(problem.duration(), problem.settings().dt().getAsDouble());
        return IntStream.rangeClosed(1, MOST_INTERVALS)
                .filter(count -> steps % count == 0)
                .max()
                .orElseThrow();
    }

    double[] times() {
        return times.clone();
    }

    int records() {
        return times.length;
    }

    TimeGrid grid(int level) {
        TimeGrid grid = coarsest;
        for (int i = 0; i < level; i++) {
            grid = grid.halved();
        }
        return grid;
    }

    long steps(int level) {
        return coarsest.steps() << level;
    }

    /** A step that keeps just clear of the breaks, so that each formula is taken on the step's own side of a jump. */
    TimeGrid.Span clearOfBreaks(TimeGrid.Span span) {
        double gap = Math.min(1e-12 * problem.duration(), span.length() / 4);
        return new TimeGrid.Span(
                span.from() + (Arrays.binarySearch(breaks, span.from()) >= 0 ? gap : 0),
                span.to() - (Arrays.binarySearch(breaks, span.to()) >= 0 ? gap : 0));
    }

    /**
     * The first level whose steps follow what the formulas do in time. A step and its half can both miss a pulse, or both
     * meet a periodic force in one phase, and would then agree on a wrong result.
     */
    int firstTrustedLevel() {
        List<Formula> formulas = new ArrayList<>();
        for (StateVariable state : problem.states()) {
            formulas.add(state.drift());
            state.noise().forEach(term -> formulas.add(term.amplitude()));
        }
        problem.observables().stream()
                .filter(observable -> observable.kind() != Observable.Kind.VALUE)
                .forEach(observable -> formulas.add(observable.formula()));
        int level = 0;
        long least = Math.max(LEAST_STEPS, SchemeChoice.leastSteps(problem));
        while (steps(level) < least) {
            level++;
        }
        for (Formula formula : formulas) {
            while (formula.uses(EquationProblem.TIME) && steps(level) < 16 * PROBES && !follows(formula, grid(level))) {
                level++;
            }
        }
        return level;
    }

    /** Whether straight lines between the steps miss under a fifth of the formula's variation, near the start. */
    private boolean follows(Formula formula, TimeGrid grid) {
        double[] values = new double[PROBES];
        double missed = 0;
        for (int i = 0; i < PROBES; i++) {
            double time = (i + 1) * GOLDEN % 1 * problem.duration();
            double dt = grid.stepAfter(time);
            double from = time - (time - grid.cellAfter(time).from()) % dt;
            double share = (time - from) / dt;
            values[i] = nearStart(formula, time);
            double line = (1 - share) * nearStart(formula, from + 1e-6 * dt)
                    + share * nearStart(formula, from + (1 - 1e-6) * dt);
            missed += Math.abs(values[i] - line) / PROBES;
        }
        Sample sample = Sample.of(values);
        return !(missed > sample.distance() / 5 + 1e-9 * Math.abs(sample.mean()));
    }

    /** The start itself is often 0, where a product hides its other factor. */
    private double nearStart(Formula formula, double time) {
        double[] variables = new double[problem.states().size() + 1];
        variables[EquationProblem.TIME] = time;
        for (int k = 1; k < variables.length; k++) {
            double start = problem.states().get(k - 1).start();
            variables[k] = start == 0 ? GOLDEN / k : start * (1 + GOLDEN / 100 / k);
        }
        return formula.value(variables);
    }
}
