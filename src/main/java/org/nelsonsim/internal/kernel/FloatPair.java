package org.nelsonsim.internal.kernel;

/**
 * Two floats in one long, read as doubles by moving bits, for JDK 17 compiles lane conversions badly. A float's bits in
 * a double's places are its value times 2⁻⁸⁹⁶, so the factor that follows is multiplied by {@link #SCALE}.
 */
final class FloatPair {
    static final double SCALE = 0x1p896;
    static final long PLACES = 0x8fffffffe0000000L;

    private FloatPair() {}

    static long of(float low, float high) {
        return (long) Float.floatToRawIntBits(high) << 32 | Integer.toUnsignedLong(Float.floatToRawIntBits(low));
    }

    static double high(long pair) {
        return Double.longBitsToDouble(pair >> 3 & PLACES);
    }

    static double low(long pair) {
        return high(pair << 32);
    }
}
