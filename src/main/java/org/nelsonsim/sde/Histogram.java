package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.OptionalLong;
import org.nelsonsim.InputException;

/** Counts in equal bins over a range, and those that fell below or above it. */
public final class Histogram {
    private final double from;
    private final double width;

    /** The first and last entries count what lies outside. */
    private final long[] counts;

    private OptionalLong seed = OptionalLong.empty();

    public static Histogram of(double[] values, double from, double to, int bins) {
        Histogram histogram = new Histogram(from, to, bins);
        histogram.add(values, values.length);
        return histogram;
    }

    Histogram of(long simulationSeed) {
        seed = OptionalLong.of(simulationSeed);
        return this;
    }

    /** That of the {@link Simulation} that it came from, if it did. */
    public OptionalLong seed() {
        return seed;
    }

    Histogram(double from, double to, int bins) {
        if (!(to > from) || bins < 1) {
            throw new InputException("a histogram needs an upper end above its lower end, and a bin or more.");
        }
        this.from = from;
        this.width = (to - from) / bins;
        this.counts = new long[bins + 2];
    }

    void add(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            double place = (values[i] - from) / width + 1;
            counts[place < 1 ? 0 : place < counts.length - 1 ? (int) place : counts.length - 1]++;
        }
    }

    void add(Histogram other) {
        Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
    }

    public int bins() {
        return counts.length - 2;
    }

    /** The lower edge of a bin; of {@link #bins()}, the upper end. */
    public double edge(int bin) {
        return from + bin * width;
    }

    /** Bin −1 holds what lies below the range, and bin {@link #bins()} what lies above. */
    public long count(int bin) {
        return counts[bin + 1];
    }

    public long total() {
        return Arrays.stream(counts).sum();
    }
}
