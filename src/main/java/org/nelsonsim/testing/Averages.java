package org.nelsonsim.testing;

import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.statistics.AverageError;
import org.nelsonsim.internal.statistics.Shape;
import org.nelsonsim.sde.Estimate;
import org.nelsonsim.validate.Significance;

/** The tests of means and variances. */
final class Averages {
    private static final long LEAST_SAMPLES = 1000;

    /** A shorter chain has too few independent stretches to show how long its memory is. */
    private static final double LEAST_CORRELATION_TIMES = 100;

    /** A sample with no scatter must be able to show a value that is this rare. */
    private static final double RARE = 1e-4;

    private Averages() {}

    static void judgeMean(Criterion whole, Estimate mean, double expected) {
        Criterion criterion = whole.independent(mean.independence());
        String observation = "the mean is " + mean;
        if (mean.standardError() == 0) {
            judgeConstant(criterion, observation, mean, expected);
            return;
        }
        AverageError error = AverageError.of(mean.standardError(), mean.kurtosis(), mean.count());
        judgeMean(criterion, observation, mean, expected, error, LEAST_SAMPLES);
    }

    static void judgeChainMean(Criterion criterion, double[] chain, double expected) {
        Shape shape = Shape.of(chain);
        AverageError.Chain measured = AverageError.ofChain(chain);
        if (chain.length < 2 || measured.error().standardError() == 0) {
            throw criterion.tooFew(
                    criterion.found("the chain's mean is " + Digits.brief(shape.mean()), expected, criterion.bias()),
                    "It shows no scatter, so its error is unknown.",
                    Math.max(LEAST_SAMPLES, 10.0 * chain.length));
        }
        Estimate mean = new Estimate(shape.mean(), measured.error().standardError(), chain.length, criterion.seed());
        String observation = "the mean is " + mean + " with a correlation time of up to "
                + Digits.brief(measured.time(), 2) + " samples";
        long least = Math.max(LEAST_SAMPLES, (long) (LEAST_CORRELATION_TIMES * measured.time()));
        judgeMean(criterion, observation, mean, expected, measured.error(), least);
    }

    private static void judgeMean(
            Criterion criterion, String observation, Estimate mean, double expected, AverageError error, long least) {
        double margin = error.margin(criterion.level() / 2) + rounding(expected, criterion.resolution());
        double allowed = margin + criterion.bias();
        String found = criterion.found(observation, expected, allowed);
        if (mean.count() >= least && !(Math.abs(mean.value() - expected) <= allowed)) {
            throw new AssertionError("Wrong mean: " + found);
        }
        double noise = margin + error.margin(Criterion.MISS_RATE);
        if (mean.count() < least || !(noise <= criterion.room())) {
            throw tooFew(criterion, found, mean, error, noise, 1, least);
        }
    }

    /**
     * Equal values may hide a rare one of any size, so they never prove a mean wrong. They pass if they would have shown a
     * rare value, and a fault made by values as far off as their own size, or 1.
     */
    private static void judgeConstant(Criterion criterion, String observation, Estimate mean, double expected) {
        double distance = Math.max(1, Math.abs(mean.value()));
        double unseen = -StrictMath.log(criterion.level());
        double missed = -StrictMath.log(Criterion.MISS_RATE);
        double allowed = distance * unseen / (double) mean.count() + criterion.bias();
        double needed = Math.max(missed / RARE, distance * (unseen + missed) / criterion.room());
        String found = criterion.found(observation, expected, allowed);
        String reason = "All " + Digits.count(mean.count()) + " values are equal";
        if (!(Math.abs(mean.value() - expected) <= allowed)) {
            throw new AssertionError("Too few samples to tell: " + found + " " + reason
                    + ": either they are constant and wrong, or the rare ones that make up the mean were missed.");
        }
        if (criterion.room() <= 0 || (double) mean.count() < needed) {
            throw criterion.tooFew(
                    found,
                    reason + ", which does not rule out a rare other one. assertProportion counts events exactly,"
                            + " and a constant needs no statistics.",
                    needed);
        }
    }

    /** Throws if the variance is wrong, and returns the failure if it is undecided. */
    static Optional<AssertionError> judgeVariance(Criterion whole, String place, Estimate variance, double expected) {
        Criterion criterion = whole.independent(variance.independence());
        String observation = "the variance" + place + " is " + variance;
        double scale = Math.abs(expected);
        if (variance.value() == 0) {
            return expected == 0 && variance.count() >= LEAST_SAMPLES
                    ? Optional.empty()
                    : Optional.of(criterion.tooFew(
                            criterion.found(observation, expected, criterion.bias() * scale),
                            "All values are equal: either they are constant, or the rare others were missed.",
                            Math.max(LEAST_SAMPLES, 10.0 * (double) variance.count())));
        }
        // A variance that came out too low has an error that is too low in proportion.
        AverageError error = AverageError.of(
                variance.standardError() * Math.max(1, expected / variance.value()),
                variance.kurtosis(),
                variance.count());
        // The square of the mean's error enters too, and is the whole error for a fair coin.
        double threshold = Significance.threshold(criterion.level() / 2);
        double margin = error.margin(criterion.level() / 2)
                + threshold * threshold * Math.max(scale, variance.value()) / (double) variance.count();
        double allowed = margin + criterion.bias() * scale;
        String found = criterion.found(observation, expected, allowed);
        double gap = Math.abs(variance.value() - expected);
        if (variance.count() >= LEAST_SAMPLES && !(gap <= allowed && Double.isFinite(allowed))) {
            throw new AssertionError("Wrong variance: " + found);
        }
        double noise = (margin + error.margin(Criterion.MISS_RATE)) / scale;
        return variance.count() >= LEAST_SAMPLES && noise <= criterion.room()
                ? Optional.empty()
                : Optional.of(tooFew(criterion, found, variance, error, noise, scale, LEAST_SAMPLES));
    }

    private static AssertionError tooFew(
            Criterion criterion,
            String found,
            Estimate estimate,
            AverageError error,
            double noise,
            double scale,
            long least) {
        double ruling = 1 / error.concentration();
        if (estimate.count() >= least && ruling < 30 && Double.isFinite(noise)) {
            // The allowance for the tail vanishes once a hundred values rule, and the normal error is left.
            double normal =
                    (Significance.threshold(criterion.level()) + Significance.threshold(2 * Criterion.MISS_RATE))
                            * estimate.standardError()
                            / (scale * criterion.room());
            double factor = Math.max(2 * normal * normal, Math.min(100 / ruling, 2 * noise / criterion.room()));
            return criterion.tooFew(
                    found,
                    "About " + Digits.brief(ruling, 2) + " of the " + Digits.count(estimate.count())
                            + " values make up the scatter, so they resolve only "
                            + Digits.brief(noise + 2 * criterion.bias(), 3)
                            + ". For rare events use assertProportion, and for heavy tails assertDistribution.",
                    (double) estimate.count() * factor);
        }
        return criterion.tooFew(found, estimate.count(), noise, least);
    }

    /** What rounding may do to a value that is right, but never much of the resolution. */
    private static double rounding(double expected, double resolution) {
        return Math.min(1e-12 * Math.abs(expected), resolution / 4);
    }
}
