package org.nelsonsim.testing;

import java.math.RoundingMode;
import java.util.OptionalLong;
import org.nelsonsim.internal.numerics.Digits;

/**
 * What one assertion is held to, and the words of its failures.
 *
 * @param level its false-alarm rate
 */
record Criterion(double level, double resolution, double bias, OptionalLong seed) {
    /** The most often that a fault of the resolution's size may pass. */
    static final double MISS_RATE = 0.1;

    /** The part of the level that goes to the test for serial correlation. */
    private static final double INDEPENDENCE_SHARE = 0.05;

    Criterion seeded(OptionalLong own) {
        return own.isPresent() ? new Criterion(level, resolution, bias, own) : this;
    }

    Criterion sharedAmong(int tests) {
        return new Criterion(level / tests, resolution, bias, seed);
    }

    /** Throws if this p-value shows serial correlation, and otherwise returns what is left of the level. */
    Criterion independent(double pValue) {
        if (pValue < INDEPENDENCE_SHARE * level) {
            throw new AssertionError("The samples are correlated: neighbours resemble each other, with a p-value of "
                    + Digits.brief(pValue, 2) + naming(seed)
                    + " This assertion needs independent samples. For a Markov chain use assertChainMean,"
                    + " or keep only values that lie far apart.");
        }
        return new Criterion((1 - INDEPENDENCE_SHARE) * level, resolution, bias, seed);
    }

    /** The bias counts twice: it widens the interval, and may move a faulty result towards it. */
    double room() {
        return resolution - 2 * bias;
    }

    String found(String observation, double expected, double margin) {
        return observation + expecting(expected, expected - margin, expected + margin) + naming(seed);
    }

    /** For a test that resolves {@code noise} without the bias, and does better as the root of the count. */
    AssertionError tooFew(String found, long count, double noise, long leastCount) {
        double ratio = noise / room();
        return tooFew(
                found,
                Digits.count(count) + " samples resolve " + Digits.brief(noise + 2 * bias, 3) + ", where "
                        + Digits.brief(resolution) + " is asked.",
                Math.max((double) leastCount, Double.isFinite(ratio) ? (double) count * ratio * ratio : 0));
    }

    /** The advice keeps a tenth in hand, since scatter varies between samples and exact power is a sawtooth in the count. */
    AssertionError tooFew(String found, String reason, double needed) {
        if (room() <= 0) {
            return new AssertionError("Too coarse to tell: " + found + " A bias of " + Digits.brief(bias)
                    + " widens the interval and may hide as much again, so no number of samples resolves "
                    + Digits.brief(resolution) + ". Bring the bias under half the resolution.");
        }
        return new AssertionError("Too few samples to tell: " + found + " " + reason + " Take about "
                + Digits.count((long) Digits.round(1.1 * needed, 2, RoundingMode.UP)) + ".");
    }

    static String expecting(double expected, double low, double high) {
        return ", expected " + Digits.brief(expected) + ", within [" + Digits.brief(low) + ", " + Digits.brief(high)
                + "]";
    }

    static String naming(OptionalLong seed) {
        return seed.isPresent() ? " (seed " + seed.getAsLong() + ")." : " (seed not given).";
    }
}
