package org.nelsonsim.internal.sampling;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.statistics.AverageError;
import org.nelsonsim.internal.statistics.Shape;

/** One quantity as the judged paths give it: its means, and how far each may be from the truth. */
final class SampleEstimate {
    /** The chance that a check may miss a fault as large as its resolution. */
    static final double MISS_RATE = 0.1;

    /** With no event among N paths, the chance of one is under this number over N, with 95% confidence. */
    static final double UNSEEN_EVENTS = 3;

    /** Rare paths rule where fewer than this many make up the variance, and each moves the mean by this share or more. */
    private static final double FEW = 30;

    private static final double NOTABLE = 0.01;

    final Quantity quantity;

    /** Whether every path has the same value by construction. */
    final boolean certain;

    final long paths;
    private final List<PathStatistics> levels;

    /** Single paths of the finest level, for the times that the coarsest level skips. */
    private final List<PathStatistics> finest;

    private final StepError step;

    /** All that is known of the step error of a mean time whose passage no pilot saw. */
    private final double longestStep;

    private final double duration;
    private final double resolution;
    private final double largestDeviation;
    private final double size;

    /** How far from the mean a value that no path showed is taken to lie. */
    private final double reach;

    SampleEstimate(
            EquationProblem problem,
            Quantity quantity,
            List<PathStatistics> levels,
            PathStatistics finest,
            StepError step,
            double longestStep) {
        this.finest = List.of(finest);
        this.quantity = quantity;
        this.levels = levels;
        this.step = step;
        duration = problem.duration();
        this.longestStep = longestStep;
        certain = !dependsOnChance(problem, quantity.observable());
        paths = levels.get(0).sample(quantity.index(), quantity.end()).count();
        largestDeviation = quantity.largest(slot -> deviation(slot));
        size = quantity.largest(slot -> Math.abs(mean(slot)));
        resolution = quantity.resolution(problem.settings(), largestDeviation, size);
        reach = certain
                ? 0
                : quantity.isShare()
                        ? 1
                        : isConstant()
                                ? Math.max(1, size)
                                : quantity.largest(slot -> {
                                    Shape shape = term(0, slot).shape();
                                    return shape.deviation() * Math.sqrt(shape.kurtosis());
                                });
    }

    private static boolean dependsOnChance(EquationProblem problem, Observable observable) {
        List<StateVariable> states = problem.states();
        BitSet random = new BitSet();
        Predicate<Formula> isRandom = formula -> random.stream().anyMatch(k -> formula.uses(k + 1));
        for (int known = -1; known < random.cardinality(); ) {
            known = random.cardinality();
            for (int k = random.nextClearBit(0); k < states.size(); k = random.nextClearBit(k + 1)) {
                StateVariable state = states.get(k);
                random.set(k, state.spread() > 0 || !state.noise().isEmpty() || isRandom.test(state.drift()));
            }
        }
        return isRandom.test(observable.formula())
                || problem.observables().stream().anyMatch(one -> one.stops() && isRandom.test(one.formula()))
                || random.stream()
                        .anyMatch(k -> states.get(k)
                                .walls()
                                .filter(walls -> walls.kind() == StateVariable.Wall.ABSORB)
                                .isPresent());
    }

    private List<PathStatistics> levels(int slot) {
        return levels.get(0).has(slot) ? levels : finest;
    }

    private double paths(int slot) {
        return levels.get(0).has(slot) ? (double) paths : (double) finest.get(0).paths();
    }

    private SampleMoments term(int level, int slot) {
        return level == 0
                ? levels(slot).get(0).sample(quantity.index(), slot)
                : levels.get(level).gap(quantity.index(), slot);
    }

    private double sum(int slot, IntToDoubleFunction ofLevel) {
        return IntStream.range(0, levels(slot).size()).mapToDouble(ofLevel).reduce(0, Double::sum);
    }

    long events(int slot) {
        return Math.round(term(0, slot).mean() * (double) paths);
    }

    double mean(int slot) {
        return quantity.isShare()
                ? (double) events(slot) / (double) paths
                : sum(slot, level -> term(level, slot).mean());
    }

    double variance(int slot) {
        return Math.max(
                0,
                sum(
                        slot,
                        level -> variance(levels(slot).get(level).sample(quantity.index(), slot))
                                - (level == 0 ? 0 : variance(levels.get(level).coarser(quantity.index(), slot)))));
    }

    /** A variance may lie beyond the range of doubles where its root does not. */
    private double deviation(int slot) {
        double variance = variance(slot);
        return variance >= Double.MIN_NORMAL && Double.isFinite(variance)
                ? Math.sqrt(variance)
                : term(0, slot).deviation();
    }

    private static double variance(SampleMoments sample) {
        return sample.standardError() * sample.standardError() * (double) sample.count();
    }

    double standardError(int slot) {
        return IntStream.range(0, levels(slot).size())
                .mapToDouble(level -> term(level, slot).standardError())
                .reduce(0, StrictMath::hypot);
    }

    /** The standard error, or where the paths show no scatter, a bound on what those not seen could add. */
    double error(int slot) {
        double error = standardError(slot);
        return error > 0 ? error : UNSEEN_EVENTS * reach / paths(slot);
    }

    /** One over the number of equal values that would make up the variance. */
    double concentration(int slot) {
        double error = standardError(slot);
        return error == 0
                ? 0
                : Math.min(1, sum(slot, level -> {
                    SampleMoments term = term(level, slot);
                    double share = term.standardError() / error * term.standardError() / error;
                    return share * share * term.shape().kurtosis() / (double) term.count();
                }));
    }

    /** Whether all paths have one value, at every time. */
    boolean isConstant() {
        return largestDeviation <= Quantity.ROUNDING * size;
    }

    boolean isRuledByRarePaths(int slot) {
        double concentration = concentration(slot);
        boolean nearlyAll = quantity.isShare() && mean(slot) > 0.5;
        return concentration > 1 / FEW
                && !isConstant()
                && !nearlyAll
                && standardError(slot) * Math.sqrt(concentration)
                        > NOTABLE * sum(slot, level -> term(level, slot).distance());
    }

    /** The first time at which rare paths rule and the scatter is large. Every rare event has early times with few paths. */
    OptionalInt firstRuledByRarePaths() {
        return quantity.slots()
                .filter(slot -> slot == quantity.end() || deviation(slot) > largestDeviation / 2)
                .filter(slot -> slot == quantity.end() || !quantity.isShare())
                .filter(this::isRuledByRarePaths)
                .findFirst();
    }

    double resolution() {
        return resolution;
    }

    double largestDeviation() {
        return largestDeviation;
    }

    double stepError(int slot) {
        return quantity.share(step.pairs()) > 0 ? step.estimate(quantity, slot) : longestStep;
    }

    /** How far the paths that still run could move a mean time, if each needs as long again as the mean. */
    double cutOff() {
        PathStatistics all = levels.get(0);
        return quantity.isTime() ? all.unfinished(quantity.index()) / quantity.share(all) * duration : 0;
    }

    /** A bound on the step's error, with room for rounding and for the paths that still run. */
    double stepBound(int slot) {
        return (quantity.share(step.pairs()) > 0 ? step.bound(quantity, slot) : longestStep) + 1e-10 * size + cutOff();
    }

    /** The chance of a mean this far from the truth, or farther, on its side. It is exact for a share. */
    double chance(int slot, double truth) {
        double distance = Math.abs(mean(slot) - truth);
        if (distance == 0 || certain) {
            return distance == 0 ? 1 : 0;
        }
        if (quantity.isShare()) {
            double events = (double) events(slot);
            double rest = (double) paths - events;
            return truth < 0 || truth > 1
                    ? 0
                    : truth < mean(slot)
                            ? BetaDistribution.of(events, rest + 1).cumulativeProbability(truth)
                            : BetaDistribution.of(events + 1, rest).survivalProbability(truth);
        }
        double unseen = StrictMath.exp(-distance / reach * paths(slot));
        return standardError(slot) == 0 ? unseen : Math.max(unseen, tails(slot).chance(distance));
    }

    /** The same from the paths' own scatter at this time, with no room for paths too rare to be seen. */
    double chanceFromScatter(int slot, double truth) {
        return certain || quantity.isShare() || standardError(slot) == 0
                ? chance(slot, truth)
                : tails(slot).chance(Math.abs(mean(slot) - truth));
    }

    /** The distance from a true value that the mean exceeds on one side with at most this chance. */
    double margin(int slot, double truth, double chance) {
        double exponent = -StrictMath.log(chance) / paths(slot);
        if (certain) {
            return 0;
        }
        if (quantity.isShare()) {
            // Bernstein's inequality.
            double variance = Math.max(0, truth * (1 - truth));
            return exponent / 3 + Math.sqrt(exponent * exponent / 9 + 2 * variance * exponent);
        }
        return Math.max(
                reach * exponent, standardError(slot) == 0 ? 0 : tails(slot).margin(chance));
    }

    private AverageError tails(int slot) {
        double concentration = concentration(slot);
        return new AverageError(standardError(slot), concentration, 2 / concentration);
    }
}
