package org.nelsonsim.internal.sampling;

import org.nelsonsim.internal.kernel.ArrayKernel;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.statistics.Shape;

/**
 * What is kept of some values. Parts add up.
 *
 * @param distance their mean absolute distance from the mean of their own block
 */
record SampleMoments(Shape shape, double distance) {
    static final SampleMoments EMPTY = new SampleMoments(Shape.EMPTY, 0);

    static SampleMoments of(double[] values) {
        return of(values, values.length);
    }

    /** Of the first values. */
    static SampleMoments of(double[] values, int count) {
        ArrayKernel kernel = ArrayKernel.current();
        Shape shape = Shape.of(values, count, kernel);
        return new SampleMoments(shape, kernel.distances(values, count, shape.mean())[1] / Math.max(1, count));
    }

    SampleMoments plus(SampleMoments later) {
        if (later.count() == 0) {
            return this;
        }
        Shape both = shape.plus(later.shape);
        return new SampleMoments(
                both, distance + (later.distance - distance) * (double) later.count() / (double) both.count());
    }

    long count() {
        return shape.count();
    }

    double mean() {
        return shape.mean();
    }

    double deviation() {
        return shape.deviation();
    }

    double standardError() {
        return deviation() / Math.sqrt((double) Math.max(1, count() - 1));
    }

    SampleMoments exchanged(Archive archive) {
        return new SampleMoments(
                new Shape(
                        archive.whole(count()),
                        archive.number(mean()),
                        archive.number(deviation()),
                        archive.number(shape.skewness()),
                        archive.number(shape.kurtosis())),
                archive.number(distance));
    }
}
