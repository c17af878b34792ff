package org.nelsonsim.testing;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;

/** The exact binomial tests of proportions and frequencies. */
final class Counts {
    private static final long MOST_TRIALS = 1_000_000_000_000L;

    private Counts() {}

    static long[] of(int[] outcomes, int categories) {
        long[] counts = new long[categories];
        for (int outcome : outcomes) {
            if (outcome < 0 || outcome >= categories) {
                throw new InputException("the outcome " + outcome + " is none of the categories 0 to "
                        + (categories - 1) + ". Give each category a probability, or pass counts as a long[].");
            }
            counts[outcome]++;
        }
        return counts;
    }

    static void judgeProportion(Criterion criterion, long successes, long trials, double expected) {
        if (!judge(criterion, "proportion", "", successes, trials, expected)) {
            throw tooFew(criterion, "", successes, trials, expected, new double[] {expected});
        }
    }

    static void judgeFrequencies(Criterion whole, long[] counts, double[] probabilities) {
        double sum = Arrays.stream(probabilities).reduce(0, Double::sum);
        if (counts.length != probabilities.length || !(Math.abs(sum - 1) <= 1e-6)) {
            throw new InputException("there are " + counts.length + " counts, and " + probabilities.length
                    + " probabilities that add up to " + Digits.brief(sum, 8)
                    + ". Give one probability for each count, and a last category for all other outcomes.");
        }
        if (Arrays.stream(counts).anyMatch(count -> count < 0 || count > MOST_TRIALS)) {
            throw new InputException("a count must be from 0 to 1e12.");
        }
        long trials = Arrays.stream(counts).sum();
        Criterion each = whole.sharedAmong(counts.length);
        int undecided = -1;
        for (int i = 0; i < counts.length; i++) {
            if (!judge(each, "frequency", " of category " + i, counts[i], trials, probabilities[i])) {
                undecided = i;
            }
        }
        if (undecided >= 0) {
            throw tooFew(
                    each,
                    " of category " + undecided,
                    counts[undecided],
                    trials,
                    probabilities[undecided],
                    probabilities);
        }
    }

    /** Throws if the count is wrong, and returns whether the trials were enough to tell. */
    private static boolean judge(
            Criterion criterion, String what, String place, long count, long trials, double chance) {
        if (count < 0 || count > trials || trials > MOST_TRIALS) {
            throw new InputException(count + " successes in " + trials
                    + " trials: the successes must be from 0 to the trials, and the trials at most 1e12.");
        }
        if (!(chance >= 0 && chance <= 1)) {
            throw new InputException("a probability must be from 0 to 1, not " + Digits.brief(chance) + ".");
        }
        Accepted accepted = Accepted.of(criterion, trials, chance);
        if (count < accepted.least() || count > accepted.most()) {
            throw new AssertionError("Wrong " + what + ": " + found(criterion, place, count, trials, chance));
        }
        return accepted.resolves(criterion, trials, chance);
    }

    private static AssertionError tooFew(
            Criterion criterion, String place, long count, long trials, double chance, double[] all) {
        long needed = trials;
        for (double one : Arrays.stream(all).distinct().toArray()) {
            while (criterion.room() > 0
                    && needed < MOST_TRIALS
                    && !Accepted.of(criterion, needed, one).resolves(criterion, needed, one)) {
                needed += needed / 8 + 1;
            }
        }
        return criterion.tooFew(
                found(criterion, place, count, trials, chance),
                Digits.count(trials) + " trials do not resolve " + Digits.brief(criterion.resolution()) + ".",
                (double) needed);
    }

    private static String found(Criterion criterion, String place, long count, long trials, double chance) {
        Accepted accepted = Accepted.of(criterion, trials, chance);
        double total = (double) trials;
        return "the share" + place + " is " + Digits.brief((double) count / total) + " (" + Digits.count(count) + " of "
                + Digits.count(trials) + ")"
                + Criterion.expecting(chance, (double) accepted.least() / total, (double) accepted.most() / total)
                + Criterion.naming(criterion.seed());
    }

    /** The counts that pass. Each tail beyond them holds at most half the level. */
    private record Accepted(long least, long most) {
        static Accepted of(Criterion criterion, long trials, double chance) {
            double tail = criterion.level() / 2;
            return new Accepted(
                    first(count -> atMost(count, trials, chance - criterion.bias()) > tail, trials),
                    first(count -> above(count, trials, chance + criterion.bias()) <= tail, trials));
        }

        /** A fault that would take the chance beyond 0 or 1 cannot occur, but one direction at least must be tested. */
        boolean resolves(Criterion criterion, long trials, double chance) {
            double fault = Math.min(criterion.resolution(), Math.max(chance, 1 - chance));
            double shift = fault - criterion.bias();
            return criterion.room() > 0
                    && (fault > 1 - chance || atMost(most, trials, chance + shift) <= Criterion.MISS_RATE)
                    && (fault > chance || above(least - 1, trials, chance - shift) <= Criterion.MISS_RATE);
        }
    }

    private static long first(LongPredicate condition, long last) {
        long low = 0;
        for (long high = last; low < high; ) {
            long middle = (low + high) >>> 1;
            if (condition.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The binomial tails come from the beta distribution, which takes more trials than an int holds. */
    private static double above(long count, long trials, double chance) {
        return count < 0 ? 1 : count >= trials ? 0 : beta(count, trials).cumulativeProbability(chance);
    }

    private static double atMost(long count, long trials, double chance) {
        return count >= trials ? 1 : beta(count, trials).survivalProbability(chance);
    }

    private static BetaDistribution beta(long count, long trials) {
        return BetaDistribution.of((double) (count + 1), (double) (trials - count));
    }
}
