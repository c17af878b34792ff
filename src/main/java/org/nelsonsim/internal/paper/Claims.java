package org.nelsonsim.internal.paper;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.nelsonsim.internal.numerics.Digits;

/** The page's sentences about the paper's claims. Each follows from the numbers that it is given. */
final class Claims {
    private Claims() {}

    /** {@code excess} is, for each printed duration, the fraction by which it is longer than ours. */
    static String durations(double... excess) {
        if (!Arrays.stream(excess).allMatch(Double::isFinite)) {
            return "Not every printed duration could be compared.";
        }
        long least = Math.round(100 * Arrays.stream(excess).min().orElseThrow());
        long most = Math.round(100 * Arrays.stream(excess).max().orElseThrow());
        String range;
        if (least == 0 && most == 0) {
            range = "within 0.5% of";
        } else if (least >= 0) {
            range = least + "% to " + most + "% above";
        } else {
            range = most <= 0 ? -most + "% to " + -least + "% below" : -least + "% below to " + most + "% above";
        }
        return "The printed durations are " + range + " the converged solutions of the paper's own equations.";
    }

    /** A possible cause of a gap in the durations, if there is one. */
    static String explanation(double... excess) {
        return Arrays.stream(excess).anyMatch(gap -> Math.abs(gap) >= 0.005)
                ? " The equation is singular at both ends, where finite differences on an even mesh converge only as the cube root of the spacing."
                        + " That may explain the gap; the authors' code is not at hand to confirm it."
                : "";
    }

    /** For a number that is printed with two decimals. */
    static String agreement(double printed, double ours) {
        return Math.abs(ours - printed) <= 0.005
                ? "They agree."
                : "They differ by " + Digits.brief(Math.abs(ours - printed), 3) + ".";
    }

    static String againstRelaxation(double duration, double relaxation) {
        return "Once converged, it is " + (duration < relaxation ? "faster" : "no faster") + " than relaxation.";
    }

    /** An optimum's costs over those of the polynomial, at rising durations. */
    record Comparison(double[] durations, double[] ratios) {
        /** How many of the shortest durations have the optimum as the cheaper. */
        private int lead() {
            return (int) Arrays.stream(ratios).takeWhile(ratio -> ratio < 1).count();
        }

        /** The duration up to which the optimum is the cheaper, by linear interpolation. Empty if it starts no cheaper. */
        OptionalDouble crossover() {
            int i = lead();
            if (i == 0) {
                return OptionalDouble.empty();
            }
            return OptionalDouble.of(
                    i == ratios.length
                            ? durations[i - 1]
                            : durations[i - 1]
                                    + (durations[i] - durations[i - 1])
                                            * (1 - ratios[i - 1])
                                            / (ratios[i] - ratios[i - 1]));
        }

        /** Where the optimum is the cheaper. */
        String range() {
            if (lead() == 0) {
                return "not at the shortest duration compared, " + Digits.brief(durations[0], 3);
            }
            return (lead() == ratios.length ? "at all durations compared, up to " : "below ")
                    + Digits.brief(crossover().orElseThrow(), 3);
        }

        /** On the claim that it is the cheaper for short durations. */
        String judgement() {
            double worst = Arrays.stream(ratios).max().orElseThrow();
            return (lead() == 0 ? "They differ." : "They agree.")
                    + (worst > 1
                            ? (lead() == 0 ? " It" : " At longer durations it") + " costs up to "
                                    + Digits.percent(worst - 1) + " more."
                            : "");
        }
    }
}
