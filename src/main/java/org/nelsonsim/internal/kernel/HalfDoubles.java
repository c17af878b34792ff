package org.nelsonsim.internal.kernel;

/**
 * Two numbers in one long, each the upper half of a double: its sign, its exponent and 20 bits of its mantissa. Reading
 * one takes a shift or a mask, where a lane conversion is slow on JDK 17, and a 64-bit arithmetic shift on AVX2.
 */
final class HalfDoubles {
    static final long UPPER = 0xffffffff00000000L;

    /** Clears the copies of the sign that shifting a float's bits by 3 leaves in the exponent. */
    static final int FLOAT_PLACES = 0x8fffffff;

    private HalfDoubles() {}

    /** Rounds to the nearest. */
    static long of(double low, double high) {
        return ((Double.doubleToRawLongBits(high) + (1L << 31)) & UPPER)
                | (Double.doubleToRawLongBits(low) + (1L << 31)) >>> 32;
    }

    /** Drops each float's last three bits, and multiplies it by 2⁻⁸⁹⁶. */
    static long ofFloats(float low, float high) {
        return (long) (Float.floatToRawIntBits(high) >> 3 & FLOAT_PLACES) << 32
                | Integer.toUnsignedLong(Float.floatToRawIntBits(low) >> 3 & FLOAT_PLACES);
    }

    static double high(long pair) {
        return Double.longBitsToDouble(pair & UPPER);
    }

    static double low(long pair) {
        return Double.longBitsToDouble(pair << 32);
    }
}
