package org.nelsonsim.internal.recording;

import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** The mean, scatter and histogram of one number for each path. */
public final class ValueDistribution implements Stored {
    private final Bins histogram;

    /** Sums are taken about the histogram's middle, so that a large mean costs no digits. */
    private final double middle;

    private double sum;
    private double squares;

    ValueDistribution(PositionRecording.Functional functional) {
        histogram = new Bins(functional.from(), functional.to(), 240);
        middle = (functional.from() + functional.to()) / 2;
    }

    void add(double[] values) {
        histogram.add(values, values.length);
        for (double value : values) {
            sum += value - middle;
            squares += (value - middle) * (value - middle);
        }
    }

    void add(ValueDistribution other) {
        histogram.add(other.histogram);
        sum += other.sum;
        squares += other.squares;
    }

    public double mean() {
        return middle + sum / (double) histogram.total();
    }

    public double variance() {
        double count = (double) histogram.total();
        return Math.max(0, squares - sum * sum / count) / (count - 1);
    }

    /** The standard error of the mean. */
    public double standardError() {
        return Math.sqrt(variance() / (double) histogram.total());
    }

    public Bins histogram() {
        return histogram;
    }

    @Override
    public void exchange(Archive archive) {
        histogram.exchange(archive);
        sum = archive.number(sum);
        squares = archive.number(squares);
    }
}
