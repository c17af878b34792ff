package org.nelsonsim.internal.kernel;

import static java.lang.Math.fma;

/**
 * exp, log, sin, cos and tanh within a few roundings, in operations whose bits Java fixes and a vector unit has. Each
 * series is Taylor's, shortened by Chebyshev's economisation. Even and odd terms are summed apart, which halves the wait
 * of each operation for the one before. Rare arguments go to {@link StrictMath}.
 */
final class Elementaries {
    /** Adding it rounds a number to a whole one, which then stands in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    /** Rounds likewise, and leaves the number in the low bits as the exponent of a double is stored. */
    static final double EXPONENT_ROUNDER = ROUNDER + 1023;

    /** ln 2 in two parts. The first ends in enough zeros that its product with any exponent is exact. */
    static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

    static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;
    static final double INVERSE_LOG_TWO = 0x1.71547652b82fep0;
    static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;

    /** What π exceeds {@link Math#PI} by, in two parts. */
    static final double PI_MIDDLE = 0x1.1a62633145c07p-53;

    static final double PI_LOW = -0x1.f1976b7ed8fbcp-109;

    /** Beyond this the parts of π are too few. */
    static final double LARGEST_ANGLE = 1e9;

    /** Beyond this the exponential may not be a normal number. */
    static final double LARGEST_EXPONENT = 708;

    /** From here on tanh rounds to 1. */
    static final double SATURATION = 40;

    /** (eʳ − 1 − r)/r² for |r| ≤ ½ ln 2, to 1e-16. */
    static final double EXP_0 = 0x1.0000000000001p-1;

    static final double EXP_1 = 0x1.5555555555557p-3;
    static final double EXP_2 = 0x1.5555555553d63p-5;
    static final double EXP_3 = 0x1.11111111100dcp-7;
    static final double EXP_4 = 0x1.6c16c1788b9a4p-10;
    static final double EXP_5 = 0x1.a01a01abe7b65p-13;
    static final double EXP_6 = 0x1.a019b90e3c799p-16;
    static final double EXP_7 = 0x1.71de023288d0bp-19;
    static final double EXP_8 = 0x1.289184013c6bbp-22;
    static final double EXP_9 = 0x1.af4de76a90952p-26;

    /** (sin r − r)/r³ in r², for |r| ≤ π/2, to 4e-19. */
    static final double SIN_0 = -0x1.5555555555555p-3;

    static final double SIN_1 = 0x1.1111111111107p-7;
    static final double SIN_2 = -0x1.a01a01a018aaap-13;
    static final double SIN_3 = 0x1.71de3a5456491p-19;
    static final double SIN_4 = -0x1.ae6455a1babd3p-26;
    static final double SIN_5 = 0x1.612401517bd32p-33;
    static final double SIN_6 = -0x1.ae513567a0881p-41;
    static final double SIN_7 = 0x1.89a4163c9600ap-49;

    /** (2 artanh s − 2s)/s³ in s², for |s| ≤ 3 − √8, to 3e-16. */
    static final double LOG_0 = 0x1.5555555555558p-1;

    static final double LOG_1 = 0x1.999999999527ep-2;
    static final double LOG_2 = 0x1.2492492dfb1eap-2;
    static final double LOG_3 = 0x1.c71c62da30b67p-3;
    static final double LOG_4 = 0x1.7462b79b52148p-3;
    static final double LOG_5 = 0x1.39fe065f9a7c9p-3;
    static final double LOG_6 = 0x1.2b5c54b79eba5p-3;

    private Elementaries() {}

    /** eˣ = 2ᵏ eʳ with |r| ≤ ½ ln 2. */
    static double exp(double x) {
        if (Math.abs(x) > LARGEST_EXPONENT) {
            return StrictMath.exp(x);
        }
        double rounded = fma(x, INVERSE_LOG_TWO, EXPONENT_ROUNDER);
        double power = powerOfTwo(rounded);
        return (restLessOne(x, rounded) + 1) * power;
    }

    /** tanh |x| = −m/(2 + m) with m = exp(−2|x|) − 1, which loses no digits near 0. */
    static double tanh(double x) {
        double exponent = -2 * Math.min(SATURATION, Math.abs(x));
        double rounded = fma(exponent, INVERSE_LOG_TWO, EXPONENT_ROUNDER);
        double power = powerOfTwo(rounded);
        double less = fma(restLessOne(exponent, rounded), power, power - 1);
        return Math.copySign(less / (less + 2), x);
    }

    private static double powerOfTwo(double rounded) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    }

    /** eʳ − 1. */
    private static double restLessOne(double x, double rounded) {
        double k = rounded - EXPONENT_ROUNDER;
        double r = fma(k, -LOG_TWO_LOW, fma(k, -LOG_TWO_HIGH, x));
        double z = r * r;
        double even = fma(fma(fma(fma(EXP_8, z, EXP_6), z, EXP_4), z, EXP_2), z, EXP_0);
        double odd = fma(fma(fma(fma(EXP_9, z, EXP_7), z, EXP_5), z, EXP_3), z, EXP_1);
        return fma(fma(odd, r, even), z, r);
    }

    /** x = 2ᵏ m with m between √½ and √2, and ln m = 2 artanh s with s = (m − 1)/(m + 1). */
    static double log(double x) {
        if (!isPositiveNormal(x)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - ROOT_HALF_BITS) >> 52;
        double m = Double.longBitsToDouble(bits - (exponent << 52));
        double k = (int) exponent;
        double s = (m - 1) / (m + 1);
        double z = s * s;
        double series = fma(fma(fma(fma(fma(fma(LOG_6, z, LOG_5), z, LOG_4), z, LOG_3), z, LOG_2), z, LOG_1), z, LOG_0);
        return fma(k, LOG_TWO_HIGH, fma(s, 2, fma(series, z * s, k * LOG_TWO_LOW)));
    }

    static boolean isPositiveNormal(double x) {
        return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
    }

    /** sin(x + shift · π) for a shift of 0 or ½, as ± sin r with r within ± π/2. */
    static double sine(double x, double shift) {
        if (Math.abs(x) > LARGEST_ANGLE) {
            return shift == 0 ? StrictMath.sin(x) : StrictMath.cos(x);
        }
        double rounded = fma(x, 1 / Math.PI, shift) + ROUNDER;
        double turns = rounded - ROUNDER - shift;
        double r = fma(turns, -PI_LOW, fma(turns, -PI_MIDDLE, fma(turns, -Math.PI, x)));
        double z = r * r;
        double w = z * z;
        double even = fma(fma(SIN_6, w, SIN_4), w, SIN_2);
        double odd = fma(fma(fma(SIN_7, w, SIN_5), w, SIN_3), w, SIN_1);
        double size = Math.abs(r);
        double sine = fma(fma(fma(even, z, odd), z, SIN_0), z * size, size);
        // An odd number of half turns changes the sign.
        long sign = (Double.doubleToRawLongBits(rounded) << 63) ^ (Double.doubleToRawLongBits(r) & Long.MIN_VALUE);
        // Rounding must not carry a sine beyond 1, where a formula such as √(1 − sin² x) is not defined.
        return Double.longBitsToDouble(Double.doubleToRawLongBits(sine > 1 ? 1 : sine) ^ sign);
    }
}
