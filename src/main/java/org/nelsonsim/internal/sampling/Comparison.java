package org.nelsonsim.internal.sampling;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Significance;

/**
 * An estimate of the ensemble against the values that a route or the user gives for it.
 *
 * @param source whose values they are, for a sentence
 * @param slots at which they are compared
 * @param slack how far each value may itself be from the truth
 * @param typed whether they are the user's
 */
record Comparison(
        String name,
        String source,
        SampleEstimate estimated,
        int[] slots,
        IntToDoubleFunction value,
        IntToDoubleFunction slack,
        boolean typed) {
    /** @param family its share of the false-alarm rate, with one test for each slot */
    Check judge(Family family, double[] times, EnsembleEstimates ensemble) {
        // The step's error may pass through 0 where its estimate does not, so a curve takes the largest at every time.
        double step =
                Arrays.stream(slots).mapToDouble(estimated::stepBound).max().orElseThrow();
        int worst = slots[0];
        double least = 2;
        double resolved = 0;
        for (int slot : slots) {
            double expected = value.applyAsDouble(slot);
            double allowed = step + slack.applyAsDouble(slot);
            if (!Double.isFinite(expected + allowed)) {
                return Check.exact(
                        name,
                        Group.AGREEMENT,
                        Outcome.INCONCLUSIVE,
                        Double.NaN,
                        Double.NaN,
                        time(times, slot),
                        "The value of " + source + " for " + subject() + ", or its error, is not finite"
                                + at(times, slot) + ".");
            }
            double mean = estimated.mean(slot);
            double chance = Math.min(
                    1, 2 * estimated.chance(slot, Math.max(expected - allowed, Math.min(expected + allowed, mean))));
            if (chance < least || (chance == least && excess(slot) > excess(worst))) {
                least = chance;
                worst = slot;
            }
            resolved = Math.max(resolved, resolved(slot, expected, allowed, family.level()));
        }
        double pValue = Digits.round(least);
        double score = pValue > 1e-300
                ? Math.abs(Significance.threshold(pValue))
                : Math.min(1e6, Math.max(40, excess(worst) / estimated.error(worst)));
        String found = found(times, worst);
        Outcome outcome = family.outcome(new Significance(pValue, score));
        String message = outcome == Outcome.FAIL
                ? found + " Neither chance nor the step explains the difference."
                : "The ensemble agrees with " + source + " on " + subject() + ". An error of "
                        + Digits.brief(Digits.round(resolved), 2)
                        + " would be caught nine times in ten; the resolution is "
                        + Digits.brief(estimated.resolution(), 2) + ".";
        Check check = new Check(
                name,
                Group.AGREEMENT,
                outcome,
                Digits.round(score),
                family.threshold(),
                family.corrected(new Significance(pValue, score)),
                time(times, worst),
                message);
        return doubt(outcome, Digits.round(resolved), step, ensemble)
                .map(reason -> found + " " + reason)
                .or(() -> outcome == Outcome.FAIL ? Optional.empty() : unexplainedEnd(family, times, step))
                .map(check::undecided)
                .orElse(check);
    }

    private String found(double[] times, int slot) {
        int digits = digits(estimated.mean(slot), Math.max(excess(slot), estimated.error(slot)));
        return "The ensemble gives " + subject() + " as " + Digits.brief(estimated.mean(slot), digits) + " ± "
                + Digits.brief(estimated.error(slot), 2) + at(times, slot) + ", and " + source + " "
                + Digits.brief(value.applyAsDouble(slot), digits) + ".";
    }

    /**
     * A value that has decayed leaves much room for unseen paths that have not. That room may prevent a FAIL, but a
     * typed end value that needs it has not been confirmed.
     */
    private Optional<String> unexplainedEnd(Family family, double[] times, double step) {
        int end = estimated.quantity.end();
        double expected = value.applyAsDouble(end);
        double allowed = step + slack.applyAsDouble(end);
        double nearest = Math.max(expected - allowed, Math.min(expected + allowed, estimated.mean(end)));
        return typed && excess(end) > allowed && 2 * estimated.chanceFromScatter(end, nearest) < family.level()
                ? Optional.of(found(times, end) + " Either " + source + " is wrong, or paths too rare for this run make"
                        + " up the difference, with values as large as those at other times.")
                : Optional.empty();
    }

    /** Six significant digits, or as many as show a difference in a value far from 0. */
    static int digits(double value, double difference) {
        return difference > 0 ? (int) Math.max(6, Math.min(16, 3 + StrictMath.log10(Math.abs(value) / difference))) : 6;
    }

    private double excess(int slot) {
        return Math.abs(estimated.mean(slot) - value.applyAsDouble(slot));
    }

    /** The least fault that this test catches nine times in ten, though the step and the slack both hide it. */
    private double resolved(int slot, double expected, double allowed, double level) {
        double accepted = 2 * allowed + estimated.margin(slot, towardsHalf(expected, allowed), level / 2);
        double fault = Math.max(accepted, estimated.resolution());
        return accepted + estimated.margin(slot, towardsHalf(expected, fault), SampleEstimate.MISS_RATE);
    }

    /** Of the shares within a distance, the one that scatters most. Other quantities' margins do not depend on it. */
    private static double towardsHalf(double share, double distance) {
        return Math.max(share - distance, Math.min(share + distance, 0.5));
    }

    private Optional<String> doubt(Outcome outcome, double resolved, double step, EnsembleEstimates ensemble) {
        if (ensemble.skippedFeature().isPresent()) {
            return ensemble.skippedFeature();
        }
        boolean exact = estimated.quantity.isShare() || estimated.certain;
        OptionalInt rare = estimated.firstRuledByRarePaths();
        if (rare.isPresent() && !(exact && outcome == Outcome.FAIL)) {
            return Optional.of(
                    ensemble.rarePaths(estimated, rare.getAsInt()) + ", so its error bar cannot be trusted.");
        }
        if (outcome == Outcome.FAIL) {
            return !exact && estimated.isConstant()
                    ? Optional.of(
                            "All paths have the same value: either it is wrong, or rare paths that make up the mean"
                                    + " were missed.")
                    : Optional.empty();
        }
        if (resolved <= estimated.resolution()) {
            return Optional.empty();
        }
        String remedy = estimated.resolution() == 0
                ? "Every path gives 0, which sets no scale: give the observable a resolution."
                : Arrays.stream(slots).mapToDouble(slack).max().orElseThrow() > Math.max(step, resolved / 4)
                        ? "The error of " + source
                                + " is itself too large: take a larger resolution, or leave a route out of validation.routes."
                        : step > resolved / 4
                                ? "The step's error is too large: take a smaller ensemble.dt, or a larger resolution."
                                : "Take more trajectories, or a larger resolution.";
        return Optional.of("This run would catch only an error of " + Digits.brief(resolved, 2)
                + ", and the resolution is " + Digits.brief(estimated.resolution(), 2) + ". " + remedy);
    }

    private String subject() {
        return EnsembleEstimates.name(estimated.quantity);
    }

    private static double time(double[] times, int slot) {
        return times[Math.min(slot, times.length - 1)];
    }

    private String at(double[] times, int slot) {
        return estimated.quantity.isTime() ? "" : " at t = " + Digits.brief(times[slot], 4);
    }
}
