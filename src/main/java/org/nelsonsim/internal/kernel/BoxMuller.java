package org.nelsonsim.internal.kernel;

/**
 * The constants of the noise: Box–Muller in single precision, with minimax polynomials for the logarithm, sine and
 * cosine, because the JDK's own differ between versions. The variance is within 1e-7 of 1, and the tails reach 6.76.
 */
public final class BoxMuller {
    /** The increment of SplittableRandom's counter. */
    static final long GAMMA = 0x9e3779b97f4a7c15L;

    /** Its inverse modulo 2⁶⁴. */
    private static final long INVERSE_GAMMA = 0xf1de83e19937733dL;

    static final long FIRST_MIXER = 0xbf58476d1ce4e5b9L;
    static final long SECOND_MIXER = 0x94d049bb133111ebL;

    static final int ONE_BITS = 0x3f800000;
    static final int ROOT_HALF_BITS = 0x3f3504f3;
    static final int TWO_TO_23_BITS = 0x4b000000;
    static final int TWO_TO_39_BITS = 0x53000000;
    static final int MANTISSA = 0x7fffff;
    static final float MINUS_TWO_LOG_TWO = -1.3862944f;

    // −2 ln m = y · L(y²), with y = (m − 1)/(m + 1) and m in [√½, √2).
    static final float LOG_0 = -4f;
    static final float LOG_1 = -1.3333364f;
    static final float LOG_2 = -0.799497f;
    static final float LOG_3 = -0.5984878f;

    // sin πt = t · S(t²) and cos πt = C(t²), for t in [−½, ½).
    static final float SINE_0 = 3.1415927f;
    static final float SINE_1 = -5.1677103f;
    static final float SINE_2 = 2.5500774f;
    static final float SINE_3 = -0.5982904f;
    static final float SINE_4 = 0.07765591f;
    static final float COSINE_0 = 1f;
    static final float COSINE_1 = -4.934802f;
    static final float COSINE_2 = 4.058709f;
    static final float COSINE_3 = -1.335212f;
    static final float COSINE_4 = 0.23493707f;
    static final float COSINE_5 = -0.024395932f;

    /** Undoes the scale of {@link HalfDoubles#ofFloats}, and the mean loss of the three bits that it drops. */
    static final double SCALE = 0x1p896 * (1 + 2.83e-7);

    private BoxMuller() {}

    /** SplittableRandom's counter after so many longs. */
    public static long skip(long counter, long longs) {
        return counter + longs * GAMMA;
    }

    /** How many longs take SplittableRandom's counter from one value to another, modulo 2⁶⁴. */
    public static long longsBetween(long from, long to) {
        return (to - from) * INVERSE_GAMMA;
    }

    /** What SplittableRandom returns when its counter has this value. */
    static long mix(long counter) {
        long z = multiplied(counter);
        return z ^ (z >>> 31);
    }

    /** The mixer but for its last shift. */
    static long multiplied(long counter) {
        return multiplications(counter ^ (counter >>> 30));
    }

    private static long multiplications(long shifted) {
        long z = shifted * FIRST_MIXER;
        return (z ^ (z >>> 27)) * SECOND_MIXER;
    }

    /** The mixer between its first shift and its last, on four longs. As a loop it is slower. */
    static void multiplyFour(long[] shifted, int from, long[] into, int to) {
        into[to] = multiplications(shifted[from]);
        into[to + 1] = multiplications(shifted[from + 1]);
        into[to + 2] = multiplications(shifted[from + 2]);
        into[to + 3] = multiplications(shifted[from + 3]);
    }
}
