package org.nelsonsim.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.reference.FormulaFeatures;

/** The recorded times of an equation, and its steps at each level. Each level halves the steps of the one before. */
final class StepSchedule {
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
    private final boolean knowsAllJumps;
    private final int firstTrustedLevel;

    StepSchedule(EquationProblem problem) {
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
        Optional<double[]> jumps = FormulaFeatures.jumpTimes(problem);
        knowsAllJumps = jumps.isPresent();
        breaks = withNew(problem.breaks(), jumps.orElse(new double[0]));
        double[] asked = evenTimes((int) points - 1);
        double step = Math.min(dt, duration / (double) Math.max(LEAST_STEPS, points - 1));
        double[] edges = withNew(Sorted.union(asked, breaks), FormulaFeatures.pulseTimes(problem, step));
        coarsest = TimeGrid.landingOn(edges, dt);
        firstTrustedLevel = findTrustedLevel();
        boolean free =
                problem.settings().points().isEmpty() && problem.settings().dt().isEmpty();
        times = free && SampleSizes.hasPrecision(problem) ? mostTimesOn(grid(firstTrustedLevel)) : asked;
    }

    private double[] evenTimes(int intervals) {
        double[] even = Sorted.even(0, problem.duration(), intervals);
        for (int i = 1; breaks.length > 0 && i < intervals; i++) {
            even[i] = Sorted.snap(breaks, even[i], 1e-9 * problem.duration());
        }
        return even;
    }

    /** Adds the times that differ by more than rounding from the given ones, from each other and from both ends. */
    private double[] withNew(double[] given, double[] found) {
        double least = 1e-11 * problem.duration();
        TreeSet<Double> all = new TreeSet<>();
        Arrays.stream(given).forEach(all::add);
        for (double time : found) {
            if (time > least
                    && time < problem.duration() - least
                    && all.subSet(time - least, true, time + least, true).isEmpty()) {
                all.add(time);
            }
        }
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private double[] mostTimesOn(TimeGrid grid) {
        int intervals = MOST_INTERVALS;
        while (!endsOn(grid, evenTimes(intervals))) {
            intervals--;
        }
        return evenTimes(intervals);
    }

    private static boolean endsOn(TimeGrid grid, double[] times) {
        return Arrays.stream(times)
                .map(time -> stepsUntil(grid, time))
                .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < 1e-4);
    }

    private static double stepsUntil(TimeGrid grid, double time) {
        double from = grid.cellAfter(time).from();
        return (double) grid.stepsUntil(from) + (time - from) / grid.stepAfter(time);
    }

    /** Whether a level's steps end on every recorded time. The coarse levels of a multilevel estimate record both ends only. */
    boolean recordsAll(int level) {
        return level >= firstTrustedLevel || endsOn(grid(level), times);
    }

    /** The number of steps before each time that a level records. */
    long[] recordedSteps(int level) {
        TimeGrid grid = grid(level);
        return recordsAll(level)
                ? Arrays.stream(times)
                        .mapToLong(time -> Math.round(stepsUntil(grid, time)))
                        .toArray()
                : new long[] {0, grid.steps()};
    }

    List<String> warnings() {
        return knowsAllJumps
                ? List.of()
                : List.of(
                        "A formula jumps too often in time for the steps to end on each jump. List the times that matter in equation.breaks.");
    }

    private static int defaultIntervals(EquationProblem problem) {
        if (problem.settings().dt().isEmpty()) {
            return SampleSizes.hasPrecision(problem) ? 1 : MOST_INTERVALS;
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
        return firstTrustedLevel;
    }

    private int findTrustedLevel() {
        int level = 0;
        long least = Math.max(LEAST_STEPS, SchemeChoice.leastSteps(problem));
        while (grid(level).largestStep() * (double) least > 1.001 * problem.duration()) {
            level++;
        }
        for (Formula formula : FormulaFeatures.alongPaths(problem)) {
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
        SampleMoments sample = SampleMoments.of(values);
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
