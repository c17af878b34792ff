package org.nelsonsim.internal.numerics;

import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** The means and second moments of pairs (x, y), about their means, so that a large offset costs no digits. They merge. */
public final class Moments implements Stored {
    private long count;
    private double meanX;
    private double meanY;
    private double xx;
    private double xy;
    private double yy;

    /** Σ((x − x̄)(y − ȳ))², each part about its own means. Only the checkpoint format needs it. */
    private double productSquares;

    public static Moments of(double[] x, double[] y, int count) {
        Moments moments = new Moments();
        double sumX = 0;
        double sumY = 0;
        for (int i = 0; i < count; i++) {
            sumX += x[i] - x[0];
            sumY += y[i] - y[0];
        }
        moments.count = count;
        moments.meanX = count == 0 ? 0 : x[0] + sumX / count;
        moments.meanY = count == 0 ? 0 : y[0] + sumY / count;
        for (int i = 0; i < count; i++) {
            double dx = x[i] - moments.meanX;
            double dy = y[i] - moments.meanY;
            moments.xx += dx * dx;
            moments.xy += dx * dy;
            moments.yy += dy * dy;
            moments.productSquares += dx * dy * dx * dy;
        }
        return moments;
    }

    public void add(double x, double y) {
        shift(1, x, y);
    }

    public void add(Moments other) {
        if (other.count > 0) {
            shift(other.count, other.meanX, other.meanY);
            xx += other.xx;
            xy += other.xy;
            yy += other.yy;
            productSquares += other.productSquares;
        }
    }

    private void shift(long added, double x, double y) {
        double share = (double) added / (double) (count + added);
        double dx = x - meanX;
        double dy = y - meanY;
        xx += dx * dx * share * (double) count;
        xy += dx * dy * share * (double) count;
        yy += dy * dy * share * (double) count;
        meanX += dx * share;
        meanY += dy * share;
        count += added;
    }

    public long count() {
        return count;
    }

    /** That of x. */
    public double mean() {
        return count == 0 ? Double.NaN : meanX;
    }

    /** The mean of y. */
    public double otherMean() {
        return count == 0 ? Double.NaN : meanY;
    }

    /** That of x. Like the next two it is divided by N − 1. */
    public double variance() {
        return unbiased(xx);
    }

    public double otherVariance() {
        return unbiased(yy);
    }

    public double covariance() {
        return unbiased(xy);
    }

    @Override
    public void exchange(Archive archive) {
        count = archive.whole(count);
        meanX = archive.number(meanX);
        meanY = archive.number(meanY);
        xx = archive.number(xx);
        xy = archive.number(xy);
        yy = archive.number(yy);
        productSquares = archive.number(productSquares);
    }

    private double unbiased(double sum) {
        return count < 2 ? Double.NaN : sum / (double) (count - 1);
    }
}
