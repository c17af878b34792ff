package org.nelsonsim.internal.statistics;

import java.util.Arrays;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** A mean or a covariance of a sample, with its standard error. Parts of a sample add up. */
public final class Average implements Stored {
    private final Moments moments;
    private boolean isCovariance;

    /** Of the values averaged. For a covariance they are products, each about the means of its own part. */
    private Shape shape;

    private Average(Moments moments, boolean isCovariance, Shape shape) {
        this.moments = moments;
        this.isCovariance = isCovariance;
        this.shape = shape;
    }

    /** Of no values. It becomes a mean or a covariance with the first part that is added. */
    public static Average empty() {
        return new Average(new Moments(), false, Shape.EMPTY);
    }

    public static Average mean(double[] values) {
        return new Average(Moments.of(values, values, values.length), false, Shape.of(values));
    }

    public static Average covariance(double[] x, double[] y) {
        Moments moments = Moments.of(x, y, x.length);
        double[] products = new double[x.length];
        Arrays.setAll(products, i -> (x[i] - moments.mean()) * (y[i] - moments.otherMean()));
        return new Average(moments, true, Shape.of(products));
    }

    public void add(Average later) {
        moments.add(later.moments);
        isCovariance |= later.isCovariance;
        shape = shape.plus(later.shape);
    }

    public long count() {
        return moments.count();
    }

    public double value() {
        return isCovariance ? moments.covariance() : moments.mean();
    }

    /** It holds for independent values, and is NaN for fewer than two. */
    public double standardError() {
        return count() < 2 ? Double.NaN : shape.deviation() / Math.sqrt((double) count() - 1);
    }

    /** The kurtosis of the values that were averaged. */
    public double kurtosis() {
        return shape.kurtosis();
    }

    @Override
    public void exchange(Archive archive) {
        moments.exchange(archive);
        isCovariance = archive.flag(isCovariance);
        shape = new Shape(
                archive.whole(shape.count()),
                archive.number(shape.mean()),
                archive.number(shape.deviation()),
                archive.number(shape.skewness()),
                archive.number(shape.kurtosis()));
    }
}
