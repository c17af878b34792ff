package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.OptionalLong;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.statistics.SerialCorrelation;

/** Counts in equal bins over a range, and those that fell below or above it. A bin includes its lower edge only. */
public final class Histogram {
    private final Bins counts;
    private final OptionalLong seed;
    private final double independence;

    Histogram(Bins counts, OptionalLong seed, double independence) {
        this.counts = counts;
        this.seed = seed;
        this.independence = independence;
    }

    /** The ends must be finite, and no value may be NaN. */
    public static Histogram of(double[] values, double from, double to, int bins) {
        if (Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw new InputException("a value for the histogram is NaN, which belongs in no bin. Mend what made it.");
        }
        Bins counts = empty(from, to, bins);
        counts.addByEdges(values);
        return new Histogram(counts, OptionalLong.empty(), SerialCorrelation.pValue(values));
    }

    static Bins empty(double from, double to, int bins) {
        if (!Double.isFinite(to - from)) {
            throw new InputException("a histogram needs finite ends. What lies outside them is counted too.");
        }
        return new Bins(from, to, bins);
    }

    /**
     * The p-value of a test for serial correlation in the values, or 1 for the independent paths of a simulation.
     *
     * @since 0.2.0
     */
    public double independence() {
        return independence;
    }

    /** That of the {@link Simulation} that it came from, if it did. */
    public OptionalLong seed() {
        return seed;
    }

    public int bins() {
        return counts.bins();
    }

    /** The lower edge of a bin; of {@link #bins()}, the upper end. */
    public double edge(int bin) {
        return counts.edge(bin);
    }

    /** Bin −1 holds what lies below the range, and bin {@link #bins()} what lies above. */
    public long count(int bin) {
        return counts.count(bin);
    }

    public long total() {
        return counts.total();
    }
}
