package org.nelsonsim.sde;

import java.util.OptionalLong;
import org.nelsonsim.internal.numerics.Bins;

/** Counts in equal bins over a range, and those that fell below or above it. */
public final class Histogram {
    private final Bins counts;
    private final OptionalLong seed;

    Histogram(Bins counts, OptionalLong seed) {
        this.counts = counts;
        this.seed = seed;
    }

    public static Histogram of(double[] values, double from, double to, int bins) {
        return new Histogram(Bins.of(values, from, to, bins), OptionalLong.empty());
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
