package org.nelsonsim.internal.units;

import java.util.List;

/** A prefix of the SI, from atto to giga, as a power of 1,000. */
public record Prefix(int thousands) {
    private static final List<String> SYMBOLS = List.of("a", "f", "p", "n", "µ", "m", "", "k", "M", "G");
    private static final int LOWEST = -6;

    /** The prefix that brings a value other than 0, rounded to three digits, between 1 and 1,000. */
    public static Prefix of(double value) {
        double thousands = Math.floor(StrictMath.log10(Math.abs(value) * 1.0005) / 3);
        return new Prefix((int) Math.max(LOWEST, Math.min(LOWEST + SYMBOLS.size() - 1, thousands)));
    }

    /** The same for seconds and metres, of which a laboratory uses no multiples. */
    public static Prefix fractionOf(double value) {
        return new Prefix(Math.min(0, of(value).thousands));
    }

    /** The factor that it stands for. */
    public double size() {
        return StrictMath.pow(1000, thousands);
    }

    /** Empty for a factor of 1. */
    public String symbol() {
        return SYMBOLS.get(thousands - LOWEST);
    }
}
