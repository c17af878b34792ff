package org.nelsonsim.internal.numerics;

import java.util.Arrays;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** Counts in equal bins over a range, and those that fell below or above it. They add up. */
public final class Bins implements Stored {
    private final double from;
    private final double width;

    /** The first and last entries count what lies outside. */
    private final long[] counts;

    public Bins(double from, double to, int bins) {
        if (!(to > from) || bins < 1) {
            throw new InputException("a histogram needs an upper end above its lower end, and a bin or more.");
        }
        this.from = from;
        this.width = (to - from) / bins;
        this.counts = new long[bins + 2];
    }

    private Bins(double from, double width, long[] counts) {
        this.from = from;
        this.width = width;
        this.counts = counts;
    }

    public static Bins of(double[] values, double from, double to, int bins) {
        Bins histogram = new Bins(from, to, bins);
        histogram.add(values, values.length);
        return histogram;
    }

    public void add(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            double place = (values[i] - from) / width + 1;
            counts[place < 1 ? 0 : place < counts.length - 1 ? (int) place : counts.length - 1]++;
        }
    }

    /** Counts values whose places are known: 0 below the range, then each bin, and last above the range. */
    public void addPlaces(long[] places, int count) {
        for (int i = 0; i < count; i++) {
            counts[(int) places[i]]++;
        }
    }

    /** Like {@link #add(double[], int)} but slower: a value within rounding of an edge lies on the side that it compares to. */
    public void addByEdges(double[] values) {
        for (double value : values) {
            int bin = (int) Math.max(-1, Math.min(bins(), Math.floor((value - from) / width)));
            if (bin >= 0 && value < edge(bin)) {
                bin--;
            } else if (bin < bins() && value >= edge(bin + 1)) {
                bin++;
            }
            counts[bin + 1]++;
        }
    }

    public void add(Bins other) {
        Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
    }

    /** The same counts over a range that lies further up by a distance. */
    public Bins shifted(double distance) {
        return new Bins(from + distance, width, counts.clone());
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

    @Override
    public void exchange(Archive archive) {
        Arrays.setAll(counts, bin -> archive.whole(counts[bin]));
    }
}
