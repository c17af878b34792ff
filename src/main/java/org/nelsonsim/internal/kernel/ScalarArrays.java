package org.nelsonsim.internal.kernel;

/** The array kernel in plain Java. It defines the bits that the vector kernel must give. */
final class ScalarArrays implements ArrayKernel {
    /** Just over ½, so that rounding puts a value on an edge in the place above it. */
    static final double PLACE_OFFSET = 0.5 + 0x1p-30;

    private static final int STRIPES = PathKernel.STRIPES;

    @Override
    public void exp(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementaries.exp(x[i]);
        }
    }

    @Override
    public void log(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementaries.log(x[i]);
        }
    }

    @Override
    public void sin(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementaries.sine(x[i], 0);
        }
    }

    @Override
    public void cos(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementaries.sine(x[i], 0.5);
        }
    }

    @Override
    public void tanh(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementaries.tanh(x[i]);
        }
    }

    @Override
    public boolean isFinite(double[] x, int count) {
        return isFinite(x, 0, count);
    }

    static boolean isFinite(double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!Double.isFinite(x[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double[] distances(double[] x, int count, double centre) {
        return distances(x, 0, count, centre, new double[2 * STRIPES]);
    }

    /** Adds some values to the stripes, and returns the totals. */
    static double[] distances(double[] x, int from, int to, double centre, double[] stripes) {
        for (int i = from; i < to; i++) {
            int stripe = i & (STRIPES - 1);
            stripes[stripe] += x[i] - centre;
            stripes[STRIPES + stripe] += Math.abs(x[i] - centre);
        }
        return totals(stripes);
    }

    @Override
    public double[] powers(double[] x, int count, double centre, double scale) {
        return powers(x, 0, count, centre, scale, new double[3 * STRIPES]);
    }

    /** Adds some values to the stripes, and returns the totals. */
    static double[] powers(double[] x, int from, int to, double centre, double scale, double[] stripes) {
        for (int i = from; i < to; i++) {
            int stripe = i & (STRIPES - 1);
            double distance = (x[i] - centre) * scale;
            double square = distance * distance;
            stripes[stripe] += square;
            stripes[STRIPES + stripe] += square * distance;
            stripes[2 * STRIPES + stripe] += square * square;
        }
        return totals(stripes);
    }

    private static double[] totals(double[] stripes) {
        double[] totals = new double[stripes.length / STRIPES];
        for (int i = 0; i < stripes.length; i++) {
            totals[i / STRIPES] += stripes[i];
        }
        return totals;
    }

    @Override
    public void places(double[] x, int count, double from, double scale, int last, long[] places) {
        for (int i = 0; i < count; i++) {
            places[i] = place(x[i], from, scale, last);
        }
    }

    static long place(double x, double from, double scale, int last) {
        double place = Math.fma(x - from, scale, PLACE_OFFSET);
        return place < 0 ? 0 : place < last ? (int) Math.rint(place) : last;
    }
}
