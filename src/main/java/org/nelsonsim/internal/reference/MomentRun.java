package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Doubles;

/** Integrates the moment equations, with steps that are an interval between two marks halved a whole number of times. */
final class MomentRun {
    private static final int MOST_HALVINGS = 60;
    private static final int FEWEST_STEPS = 16;

    private final MomentSystem system;
    private final MomentStep stepper;
    private final double[] marks;
    private final double[] times;
    private final double fastestRate;

    /** @param steps the ends of the steps, from 0 */
    record Outcome(List<SolvedCurve> solvedCurves, double[] steps) {}

    MomentRun(MomentSystem system, double[] times) {
        this.system = system;
        this.times = times;
        marks = system.marks(times);
        double rate = 0;
        for (int i = 1; i < marks.length; i++) {
            rate = Math.max(rate, system.at((marks[i - 1] + marks[i]) / 2).fastestRate());
        }
        if (!Double.isFinite(rate)) {
            throw new UnresolvedException("a coefficient is not finite");
        }
        fastestRate = rate;
        stepper = new MomentStep(system, rate, marks[marks.length - 1]);
    }

    /**
     * Keeps the error of each step within {@code tolerance} of the largest mean, the largest covariance, and each
     * observable's size.
     *
     * @param sizes by observable; infinite where it is not known
     */
    Outcome adaptive(double tolerance, double[] sizes) {
        List<SolvedCurve> solvedCurves = emptyCurves();
        Doubles steps = new Doubles();
        steps.add(0);
        double[] vector = system.start();
        record(solvedCurves, 0, vector);
        double[] largest = new double[2];
        double longest = marks[marks.length - 1] / FEWEST_STEPS;
        // The first step resolves the fastest rate: a long implicit one would damp a fast oscillation unnoticed.
        double proposal = Math.min(longest, 1 / fastestRate);
        for (int i = 1; i < marks.length; i++) {
            double length = marks[i] - marks[i - 1];
            double done = 0;
            while (done < 1) {
                double share = 1;
                while (share * length > 1.001 * proposal || done % share != 0) {
                    share /= 2;
                }
                double time = marks[i - 1] + done * length;
                double end = done + share == 1 ? marks[i] : marks[i - 1] + (done + share) * length;
                if (share < Math.scalb(1.0, -MOST_HALVINGS) || end <= time) {
                    throw new UnresolvedException("the moments diverge");
                }
                MomentStep.Result result = stepper.take(vector, time, share * length);
                double excess = error(result, TimeBreakpoints.inside(end, time, end), largest, sizes) / tolerance;
                boolean shortest = share * length < 1e-12 * Math.max(time, 1e-3 * Math.min(longest, 1 / fastestRate));
                if (excess <= 1 || (shortest && Double.isFinite(excess))) {
                    vector = result.vector();
                    largest = largest(vector, largest);
                    done += share;
                    steps.add(end);
                    proposal = excess < 0.01 ? Math.min(longest, Math.max(proposal, 2 * share * length)) : proposal;
                } else {
                    proposal = share * length / 2;
                }
            }
            record(solvedCurves, marks[i], vector);
            proposal = isRecorded(marks[i]) && system.isAutonomous() ? proposal : restart(i, proposal);
        }
        return new Outcome(solvedCurves, steps.toArray());
    }

    /** A coefficient that jumps can start a fast oscillation anew. */
    private double restart(int mark, double proposal) {
        if (mark + 1 == marks.length) {
            return proposal;
        }
        double[] probe = new double[system.moments() + system.observables()];
        Arrays.setAll(probe, i -> 1 + 1.0 / (i + 2));
        double[] before = system.rates(TimeBreakpoints.inside(marks[mark], marks[mark - 1], marks[mark]), probe);
        double[] after = system.rates(TimeBreakpoints.inside(marks[mark], marks[mark], marks[mark + 1]), probe);
        boolean jumps = IntStream.range(0, system.moments())
                .anyMatch(i -> Math.abs(before[i] - after[i]) > 1e-9 * Math.abs(before[i]));
        return jumps ? Math.min(proposal, 1 / fastestRate) : proposal;
    }

    /** Takes each of the steps in two halves. */
    List<SolvedCurve> halved(double[] steps) {
        List<SolvedCurve> solvedCurves = emptyCurves();
        double[] vector = system.start();
        record(solvedCurves, 0, vector);
        for (int i = 1; i < steps.length; i++) {
            double half = (steps[i] - steps[i - 1]) / 2;
            vector = stepper.take(vector, steps[i - 1], half).vector();
            vector = stepper.take(vector, steps[i - 1] + half, half).vector();
            record(solvedCurves, steps[i], vector);
        }
        return solvedCurves;
    }

    private double error(MomentStep.Result result, double time, double[] largestBefore, double[] sizes) {
        double[] largest = largest(result.vector(), largestBefore);
        double error = 0;
        for (int i = 0; i < system.moments(); i++) {
            double gap = Math.abs(result.vector()[i] - result.rougher()[i]);
            error = Math.max(error, gap == 0 ? 0 : gap / largest[i < system.states() ? 0 : 1]);
        }
        for (int k = 0; k < sizes.length; k++) {
            MomentSystem.Average fine = system.observe(k, time, result.vector());
            double gap = Math.abs(
                    fine.value() - system.observe(k, time, result.rougher()).value());
            error = Math.max(error, gap > 0 && Double.isFinite(gap) ? gap / Math.max(sizes[k], fine.size()) : 0);
        }
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    /** The largest mean and the largest covariance so far. */
    private double[] largest(double[] vector, double[] before) {
        double[] largest = before.clone();
        for (int i = 0; i < system.moments(); i++) {
            int group = i < system.states() ? 0 : 1;
            largest[group] = Math.max(largest[group], Math.abs(vector[i]));
        }
        return largest;
    }

    private List<SolvedCurve> emptyCurves() {
        return Stream.generate(() -> SolvedCurve.empty(times.length))
                .limit(system.observables())
                .toList();
    }

    private boolean isRecorded(double time) {
        return Arrays.binarySearch(times, time) >= 0;
    }

    private void record(List<SolvedCurve> solvedCurves, double time, double[] vector) {
        int index = Arrays.binarySearch(times, time);
        for (int k = 0; index >= 0 && k < solvedCurves.size(); k++) {
            MomentSystem.Average average = system.observe(k, time, vector);
            solvedCurves.get(k).mean()[index] = average.value();
            solvedCurves.get(k).size()[index] = average.size();
        }
    }
}
