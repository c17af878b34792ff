package org.nelsonsim.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarArrays}, lane by lane, in the manner of {@link VectorPaths}. The loops are right for ordinary arguments.
 * They return a bound on those that they met, so that rare ones are looked for only where there may be some.
 */
final class VectorArrays implements ArrayKernel {
    private static final VectorSpecies<Double> DOUBLES = VectorWidth.PATHS.withLanes(double.class);
    private static final int STRIPES = PathKernel.STRIPES;
    private static final long ONE_BITS = 0x3ff0000000000000L;
    private static final long ROUNDER_BITS = 0x4338000000000000L;

    /** The values that fill whole vectors at any width. */
    private static int whole(int count) {
        return count & -STRIPES;
    }

    @Override
    public void exp(double[] x, double[] out, int count) {
        int whole = whole(count);
        double limit = Elementaries.LARGEST_EXPONENT;
        boolean ordinary = whole > 0 && reduceExponents(x, out, whole) < limit * limit;
        expLanes(x, out, whole);
        for (int i = ordinary ? whole : 0; i < count; i++) {
            if (i >= whole || Math.abs(x[i]) > limit) {
                out[i] = Elementaries.exp(x[i]);
            }
        }
    }

    /** Writes what is left of each x after whole multiples of ln 2, and returns Σx². */
    private static double reduceExponents(double[] x, double[] out, int count) {
        DoubleVector squares = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
            squares = value.fma(value, squares);
            DoubleVector k = value.fma(Elementaries.INVERSE_LOG_TWO, Elementaries.EXPONENT_ROUNDER)
                    .sub(Elementaries.EXPONENT_ROUNDER);
            k.lanewise(FMA, -Elementaries.LOG_TWO_LOW, k.lanewise(FMA, -Elementaries.LOG_TWO_HIGH, value))
                    .intoArray(out, i);
        }
        return squares.reduceLanes(ADD);
    }

    private static void expLanes(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector rounded = DoubleVector.fromArray(DOUBLES, x, i)
                    .fma(Elementaries.INVERSE_LOG_TWO, Elementaries.EXPONENT_ROUNDER);
            DoubleVector r = DoubleVector.fromArray(DOUBLES, out, i);
            DoubleVector z = r.mul(r);
            DoubleVector even = z.fma(Elementaries.EXP_8, Elementaries.EXP_6)
                    .lanewise(FMA, z, Elementaries.EXP_4)
                    .lanewise(FMA, z, Elementaries.EXP_2)
                    .lanewise(FMA, z, Elementaries.EXP_0);
            DoubleVector odd = z.fma(Elementaries.EXP_9, Elementaries.EXP_7)
                    .lanewise(FMA, z, Elementaries.EXP_5)
                    .lanewise(FMA, z, Elementaries.EXP_3)
                    .lanewise(FMA, z, Elementaries.EXP_1);
            DoubleVector power = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
            odd.fma(r, even).fma(z, r).add(1).mul(power).intoArray(out, i);
        }
    }

    @Override
    public void tanh(double[] x, double[] out, int count) {
        int whole = whole(count);
        saturate(x, out, whole);
        expLessOne(out, whole);
        hyperbolic(x, out, whole);
        for (int i = whole; i < count; i++) {
            out[i] = Elementaries.tanh(x[i]);
        }
    }

    private static void saturate(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector size = DoubleVector.fromArray(DOUBLES, x, i).abs();
            size.blend(Elementaries.SATURATION, size.compare(GT, Elementaries.SATURATION))
                    .mul(-2)
                    .intoArray(out, i);
        }
    }

    private static void expLessOne(double[] x, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector rounded = value.fma(Elementaries.INVERSE_LOG_TWO, Elementaries.EXPONENT_ROUNDER);
            DoubleVector k = rounded.sub(Elementaries.EXPONENT_ROUNDER);
            DoubleVector r =
                    k.lanewise(FMA, -Elementaries.LOG_TWO_LOW, k.lanewise(FMA, -Elementaries.LOG_TWO_HIGH, value));
            DoubleVector z = r.mul(r);
            DoubleVector even = z.fma(Elementaries.EXP_8, Elementaries.EXP_6)
                    .lanewise(FMA, z, Elementaries.EXP_4)
                    .lanewise(FMA, z, Elementaries.EXP_2)
                    .lanewise(FMA, z, Elementaries.EXP_0);
            DoubleVector odd = z.fma(Elementaries.EXP_9, Elementaries.EXP_7)
                    .lanewise(FMA, z, Elementaries.EXP_5)
                    .lanewise(FMA, z, Elementaries.EXP_3)
                    .lanewise(FMA, z, Elementaries.EXP_1);
            DoubleVector power = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
            odd.fma(r, even).fma(z, r).fma(power, power.sub(1)).intoArray(x, i);
        }
    }

    private static void hyperbolic(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector less = DoubleVector.fromArray(DOUBLES, out, i);
            LongVector sign =
                    DoubleVector.fromArray(DOUBLES, x, i).reinterpretAsLongs().and(Long.MIN_VALUE);
            less.div(less.add(2))
                    .abs()
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
    }

    @Override
    public void log(double[] x, double[] out, int count) {
        int whole = whole(count);
        logLanes(x, out, whole);
        for (int i = whole > 0 && arePositiveNormal(x, whole) ? whole : 0; i < count; i++) {
            if (i >= whole || !Elementaries.isPositiveNormal(x[i])) {
                out[i] = Elementaries.log(x[i]);
            }
        }
    }

    private static void logLanes(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            LongVector shifted = DoubleVector.fromArray(DOUBLES, x, i)
                    .reinterpretAsLongs()
                    .add(ONE_BITS - Elementaries.ROOT_HALF_BITS);
            DoubleVector k = shifted.lanewise(LSHR, 52)
                    .or(ROUNDER_BITS)
                    .reinterpretAsDoubles()
                    .sub(Elementaries.EXPONENT_ROUNDER);
            DoubleVector m =
                    shifted.and((1L << 52) - 1).add(Elementaries.ROOT_HALF_BITS).reinterpretAsDoubles();
            DoubleVector s = m.sub(1).div(m.add(1));
            DoubleVector z = s.mul(s);
            DoubleVector tail = z.fma(Elementaries.LOG_6, Elementaries.LOG_5)
                    .lanewise(FMA, z, Elementaries.LOG_4)
                    .lanewise(FMA, z, Elementaries.LOG_3)
                    .lanewise(FMA, z, Elementaries.LOG_2)
                    .lanewise(FMA, z, Elementaries.LOG_1)
                    .lanewise(FMA, z, Elementaries.LOG_0)
                    .fma(z.mul(s), k.mul(Elementaries.LOG_TWO_LOW));
            k.lanewise(FMA, Elementaries.LOG_TWO_HIGH, s.lanewise(FMA, 2.0, tail))
                    .intoArray(out, i);
        }
    }

    /** One step of the exponent up or down sets the sign bit of any other number. */
    private static boolean arePositiveNormal(double[] x, int count) {
        LongVector signs = DoubleVector.zero(DOUBLES).reinterpretAsLongs();
        for (int i = 0; i < count; i += DOUBLES.length()) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, x, i).reinterpretAsLongs();
            signs = bits.add(1L << 52).or(bits.sub(1L << 52)).or(signs);
        }
        return signs.lanewise(LSHR, 63).reduceLanes(ADD) == 0;
    }

    @Override
    public void sin(double[] x, double[] out, int count) {
        sine(x, 0, out, count);
    }

    @Override
    public void cos(double[] x, double[] out, int count) {
        sine(x, 0.5, out, count);
    }

    private static void sine(double[] x, double shift, double[] out, int count) {
        int whole = whole(count);
        double limit = Elementaries.LARGEST_ANGLE;
        boolean ordinary = whole > 0 && reduceAngles(x, shift, out, whole) < limit * limit;
        sineLanes(out, whole);
        for (int i = ordinary ? whole : 0; i < count; i++) {
            if (i >= whole || Math.abs(x[i]) > limit) {
                out[i] = Elementaries.sine(x[i], shift);
            }
        }
    }

    /** Writes the angles within ± π/2 that have the same sines, and returns Σx². */
    private static double reduceAngles(double[] x, double shift, double[] out, int count) {
        DoubleVector squares = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
            squares = value.fma(value, squares);
            DoubleVector rounded = value.fma(1 / Math.PI, shift).add(Elementaries.ROUNDER);
            DoubleVector turns = rounded.sub(Elementaries.ROUNDER).sub(shift);
            DoubleVector r = turns.lanewise(FMA, -Math.PI, value);
            r = turns.lanewise(FMA, -Elementaries.PI_LOW, turns.lanewise(FMA, -Elementaries.PI_MIDDLE, r));
            r.reinterpretAsLongs()
                    .lanewise(XOR, rounded.reinterpretAsLongs().lanewise(LSHL, 63))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
        return squares.reduceLanes(ADD);
    }

    private static void sineLanes(double[] angles, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector r = DoubleVector.fromArray(DOUBLES, angles, i);
            DoubleVector z = r.mul(r);
            DoubleVector w = z.mul(z);
            DoubleVector even = w.fma(Elementaries.SIN_6, Elementaries.SIN_4).lanewise(FMA, w, Elementaries.SIN_2);
            DoubleVector odd = w.fma(Elementaries.SIN_7, Elementaries.SIN_5)
                    .lanewise(FMA, w, Elementaries.SIN_3)
                    .lanewise(FMA, w, Elementaries.SIN_1);
            DoubleVector size = r.abs();
            DoubleVector sine =
                    even.fma(z, odd).lanewise(FMA, z, Elementaries.SIN_0).fma(z.mul(size), size);
            sine.blend(1.0, sine.compare(GT, 1.0))
                    .reinterpretAsLongs()
                    .lanewise(XOR, r.reinterpretAsLongs().and(Long.MIN_VALUE))
                    .reinterpretAsDoubles()
                    .intoArray(angles, i);
        }
    }

    @Override
    public boolean isFinite(double[] x, int count) {
        int whole = whole(count);
        return ScalarArrays.isFinite(x, whole > 0 && Double.isFinite(sum(x, whole)) ? whole : 0, count);
    }

    private static double sum(double[] x, int count) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        int half = count / 2 & -DOUBLES.length();
        // The two halves may overlap, which changes nothing about being finite.
        for (int i = 0; i < count - half; i += DOUBLES.length()) {
            sum = DoubleVector.fromArray(DOUBLES, x, i)
                    .add(DoubleVector.fromArray(DOUBLES, x, half + i))
                    .add(sum);
        }
        return sum.reduceLanes(ADD);
    }

    @Override
    public double[] distances(double[] x, int count, double centre) {
        double[] stripes = new double[2 * STRIPES];
        for (int stripe = 0; stripe < STRIPES; stripe += DOUBLES.length()) {
            sumDistances(x, whole(count), centre, stripes, stripe);
        }
        return ScalarArrays.distances(x, whole(count), count, centre, stripes);
    }

    private static void sumDistances(double[] x, int count, double centre, double[] stripes, int stripe) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        DoubleVector sizes = DoubleVector.zero(DOUBLES);
        for (int i = stripe; i < count; i += STRIPES) {
            DoubleVector distance = DoubleVector.fromArray(DOUBLES, x, i).sub(centre);
            sum = distance.add(sum);
            sizes = distance.abs().add(sizes);
        }
        sum.intoArray(stripes, stripe);
        sizes.intoArray(stripes, STRIPES + stripe);
    }

    @Override
    public double[] powers(double[] x, int count, double centre, double scale) {
        double[] stripes = new double[3 * STRIPES];
        for (int stripe = 0; stripe < STRIPES; stripe += DOUBLES.length()) {
            sumPowers(x, whole(count), centre, scale, stripes, stripe);
        }
        return ScalarArrays.powers(x, whole(count), count, centre, scale, stripes);
    }

    private static void sumPowers(double[] x, int count, double centre, double scale, double[] stripes, int stripe) {
        DoubleVector second = DoubleVector.zero(DOUBLES);
        DoubleVector third = DoubleVector.zero(DOUBLES);
        DoubleVector fourth = DoubleVector.zero(DOUBLES);
        for (int i = stripe; i < count; i += STRIPES) {
            DoubleVector distance =
                    DoubleVector.fromArray(DOUBLES, x, i).sub(centre).mul(scale);
            DoubleVector square = distance.mul(distance);
            second = square.add(second);
            third = square.mul(distance).add(third);
            fourth = square.mul(square).add(fourth);
        }
        second.intoArray(stripes, stripe);
        third.intoArray(stripes, STRIPES + stripe);
        fourth.intoArray(stripes, 2 * STRIPES + stripe);
    }

    @Override
    public void places(double[] x, int count, double from, double scale, int last, long[] places) {
        placeLanes(x, whole(count), from, scale, last, places);
        for (int i = whole(count); i < count; i++) {
            places[i] = ScalarArrays.place(x[i], from, scale, last);
        }
    }

    private static void placeLanes(double[] x, int count, double from, double scale, double last, long[] places) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector place = DoubleVector.fromArray(DOUBLES, x, i).sub(from).fma(scale, ScalarArrays.PLACE_OFFSET);
            DoubleVector.broadcast(DOUBLES, last)
                    .blend(place, place.lt(last))
                    .blend(0.0, place.lt(0))
                    .add(Elementaries.ROUNDER)
                    .reinterpretAsLongs()
                    .sub(ROUNDER_BITS)
                    .intoArray(places, i);
        }
    }
}
