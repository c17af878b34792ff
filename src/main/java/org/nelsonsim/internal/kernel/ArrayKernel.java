package org.nelsonsim.internal.kernel;

/**
 * Functions and sums of the first values of an array. No result may go to the array of an argument. Threads share it.
 */
public interface ArrayKernel {
    /** The kernel that {@link #using} chose for this thread, or else the faster one. All give the same bits. */
    static ArrayKernel current() {
        return ArrayKernelChoice.OF_THREAD.get();
    }

    /** Does some work on this thread with this kernel as the current one. */
    default void using(Runnable work) {
        ArrayKernel before = current();
        ArrayKernelChoice.OF_THREAD.set(this);
        try {
            work.run();
        } finally {
            ArrayKernelChoice.OF_THREAD.set(before);
        }
    }

    void exp(double[] x, double[] out, int count);

    void log(double[] x, double[] out, int count);

    void sin(double[] x, double[] out, int count);

    void cos(double[] x, double[] out, int count);

    void tanh(double[] x, double[] out, int count);

    boolean isFinite(double[] x, int count);

    /** Σd and Σ|d|, with d = x − centre. */
    double[] distances(double[] x, int count, double centre);

    /** Σd², Σd³ and Σd⁴, with d = (x − centre) · scale. */
    double[] powers(double[] x, int count, double centre, double scale);

    /** Writes 1 + ⌊(x − from) · scale⌋, to 1e-9 of a place, cut to the range from 0 to {@code last}. NaN gives the last. */
    void places(double[] x, int count, double from, double scale, int last, long[] places);
}
