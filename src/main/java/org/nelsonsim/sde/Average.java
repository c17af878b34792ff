package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.OptionalLong;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.statistics.Shape;

/** A mean or a covariance while it is gathered. Parts add up. */
final class Average {
    private final Moments moments;
    private final boolean isCovariance;

    /** Of the values averaged. For a covariance they are products, each about the means of its own part. */
    private Shape shape;

    private Average(Moments moments, boolean isCovariance, double[] terms) {
        this.moments = moments;
        this.isCovariance = isCovariance;
        shape = Shape.of(terms);
    }

    static Average mean(double[] values) {
        return new Average(Moments.of(values, values, values.length), false, values);
    }

    static Average covariance(double[] x, double[] y) {
        Moments moments = Moments.of(x, y, x.length);
        double[] products = new double[x.length];
        Arrays.setAll(products, i -> (x[i] - moments.mean()) * (y[i] - moments.otherMean()));
        return new Average(moments, true, products);
    }

    void add(Average later) {
        moments.add(later.moments);
        shape = shape.plus(later.shape);
    }

    Estimate estimate(long seed) {
        return estimate(OptionalLong.of(seed), 1);
    }

    Estimate estimate(OptionalLong seed, double independence) {
        double count = (double) moments.count();
        return new Estimate(
                isCovariance ? moments.covariance() : moments.mean(),
                count < 2 ? Double.NaN : shape.deviation() / Math.sqrt(count - 1),
                moments.count(),
                seed,
                shape.kurtosis(),
                independence);
    }
}
