package org.nelsonsim.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarPaths}, lane by lane. Each method has one small loop, and no vector crosses a call: otherwise the JIT
 * compiler stops inlining, boxes the vectors, and runs many times slower. For the same reason a running sum is the
 * argument of a call, never its receiver: a compiler that comes early does not know the class of a vector that is
 * carried around a loop.
 */
final class VectorPaths implements PathKernel {
    private static final VectorSpecies<Double> DOUBLES = VectorWidth.PATHS.withLanes(double.class);
    private static final VectorSpecies<Long> LONGS = VectorWidth.PATHS.withLanes(long.class);
    private static final VectorSpecies<Float> FLOATS = VectorWidth.PATHS.withLanes(float.class);

    private static final int PAIRS = DRAW / 2;
    private static final long[] COUNTERS =
            LongStream.rangeClosed(1, DRAW).map(i -> i * BoxMuller.GAMMA).toArray();

    private static final FloatVector LOG_0 = all(BoxMuller.LOG_0);
    private static final FloatVector LOG_1 = all(BoxMuller.LOG_1);
    private static final FloatVector LOG_2 = all(BoxMuller.LOG_2);
    private static final FloatVector LOG_3 = all(BoxMuller.LOG_3);
    private static final FloatVector SINE_0 = all(BoxMuller.SINE_0);
    private static final FloatVector SINE_1 = all(BoxMuller.SINE_1);
    private static final FloatVector SINE_2 = all(BoxMuller.SINE_2);
    private static final FloatVector SINE_3 = all(BoxMuller.SINE_3);
    private static final FloatVector SINE_4 = all(BoxMuller.SINE_4);
    private static final FloatVector COSINE_0 = all(BoxMuller.COSINE_0);
    private static final FloatVector COSINE_1 = all(BoxMuller.COSINE_1);
    private static final FloatVector COSINE_2 = all(BoxMuller.COSINE_2);
    private static final FloatVector COSINE_3 = all(BoxMuller.COSINE_3);
    private static final FloatVector COSINE_4 = all(BoxMuller.COSINE_4);
    private static final FloatVector COSINE_5 = all(BoxMuller.COSINE_5);

    private final boolean multipliesLongs;
    private final boolean interleaves;

    /** The stream, short of the mixer's last shift. */
    private final long[] bits = new long[DRAW];

    /** The counters of this draw's angles and of the next draw's radii, after the mixer's first shift. */
    private final long[] started = new long[DRAW];

    private final float[] radii = new float[DRAW];
    private final long[] normals = new long[DRAW];
    private final long[] cells = new long[BLOCK];
    private final double[] fractions = new double[BLOCK];

    /** Whether the radii's longs for a draw from {@link #nextState} are ready. */
    private boolean drawn;

    private long nextState;

    /** Only AVX-512 multiplies longs in vectors. JDK 25 imitates that well on AVX2; elsewhere scalars are faster. */
    VectorPaths() {
        this(VectorWidth.PROCESSOR_BITS == 512
                || (LONGS.length() == 4 && Runtime.version().feature() >= 25));
    }

    VectorPaths(boolean multipliesLongs) {
        this.multipliesLongs = multipliesLongs;
        interleaves = !multipliesLongs && LONGS.length() == 4;
    }

    private static FloatVector all(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    /**
     * Where a vector holds four longs and they are multiplied one by one, that is done inside the vector loops, which leave the scalar units idle: the
     * angles' longs beside the radii, and those of the next draw's radii beside the angles.
     */
    @Override
    public void draw(long state) {
        if (multipliesLongs) {
            mixLanes(state, bits);
        } else if (!interleaves) {
            mixScalars(state, bits, DRAW);
        } else {
            if (!drawn || state != nextState) {
                mixScalars(state, bits, PAIRS);
            }
            drawn = true;
            nextState = BoxMuller.skip(state, DRAW);
            startMixing(BoxMuller.skip(state, PAIRS), started);
        }
        uniform(bits, radii);
        squareRadii(radii, interleaves, started, bits);
        rotate(bits, radii, normals, interleaves, started);
    }

    private static void mixScalars(long state, long[] bits, int count) {
        for (int i = 0; i < count; i++) {
            state += BoxMuller.GAMMA;
            bits[i] = BoxMuller.multiplied(state);
        }
    }

    private static void startMixing(long state, long[] started) {
        for (int i = 0; i < DRAW; i += LONGS.length()) {
            LongVector z = LongVector.fromArray(LONGS, COUNTERS, i).add(state);
            z.lanewise(XOR, z.lanewise(LSHR, 30)).intoArray(started, i);
        }
    }

    private static void mixLanes(long state, long[] bits) {
        for (int i = 0; i < DRAW; i += LONGS.length()) {
            LongVector z = LongVector.fromArray(LONGS, COUNTERS, i).add(state);
            z = z.lanewise(XOR, z.lanewise(LSHR, 30)).mul(BoxMuller.FIRST_MIXER);
            z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(BoxMuller.SECOND_MIXER).intoArray(bits, i);
        }
    }

    private static void uniform(long[] bits, float[] radii) {
        for (int i = 0; i < PAIRS; i += LONGS.length()) {
            LongVector mixed = LongVector.fromArray(LONGS, bits, i);
            IntVector word = mixed.lanewise(XOR, mixed.lanewise(LSHR, 31)).reinterpretAsInts();
            FloatVector high = word.lanewise(LSHR, 16)
                    .or(BoxMuller.TWO_TO_39_BITS)
                    .reinterpretAsFloats()
                    .sub(0x1p39f);
            FloatVector low = word.and(0xffff)
                    .or(BoxMuller.TWO_TO_23_BITS)
                    .reinterpretAsFloats()
                    .sub(0x1p23f - 0.5f);
            high.add(low).intoArray(radii, 2 * i);
        }
    }

    /** The root is taken in the next loop, because it needs the unit that divides here. */
    private static void squareRadii(float[] radii, boolean interleaves, long[] started, long[] bits) {
        for (int i = 0; i < PAIRS; i += LONGS.length()) {
            if (interleaves) {
                BoxMuller.multiplyFour(started, i, bits, PAIRS + i);
            }
            IntVector shifted = FloatVector.fromArray(FLOATS, radii, 2 * i)
                    .reinterpretAsInts()
                    .add(BoxMuller.ONE_BITS - BoxMuller.ROOT_HALF_BITS);
            FloatVector exponent = shifted.lanewise(LSHR, 23)
                    .or(BoxMuller.TWO_TO_23_BITS)
                    .reinterpretAsFloats()
                    .sub(0x1p23f + 127 + 32);
            FloatVector mantissa = shifted.and(BoxMuller.MANTISSA)
                    .add(BoxMuller.ROOT_HALF_BITS)
                    .reinterpretAsFloats();
            FloatVector y = mantissa.sub(1f).div(mantissa.add(1f));
            FloatVector z = y.mul(y);
            LOG_3.fma(z, LOG_2)
                    .fma(z, LOG_1)
                    .fma(z, LOG_0)
                    .fma(y, exponent.mul(BoxMuller.MINUS_TWO_LOG_TWO))
                    .intoArray(radii, 2 * i);
        }
    }

    private static void rotate(long[] bits, float[] radii, long[] normals, boolean interleaves, long[] started) {
        for (int i = 0; i < PAIRS; i += LONGS.length()) {
            if (interleaves) {
                BoxMuller.multiplyFour(started, PAIRS + i, bits, i);
            }
            LongVector mixed = LongVector.fromArray(LONGS, bits, PAIRS + i);
            IntVector angle = mixed.lanewise(XOR, mixed.lanewise(LSHR, 31)).reinterpretAsInts();
            FloatVector turn = angle.lanewise(LSHR, 9)
                    .or(BoxMuller.ONE_BITS)
                    .reinterpretAsFloats()
                    .sub(1.5f);
            FloatVector z = turn.mul(turn);
            FloatVector radius = FloatVector.fromArray(FLOATS, radii, 2 * i)
                    .sqrt()
                    .reinterpretAsInts()
                    .lanewise(XOR, angle.lanewise(LSHL, 31))
                    .reinterpretAsFloats();
            COSINE_5.fma(z, COSINE_4)
                    .fma(z, COSINE_3)
                    .fma(z, COSINE_2)
                    .fma(z, COSINE_1)
                    .fma(z, COSINE_0)
                    .mul(radius)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 3)
                    .and(HalfDoubles.FLOAT_PLACES)
                    .reinterpretAsLongs()
                    .intoArray(normals, i);
            SINE_4.fma(z, SINE_3)
                    .fma(z, SINE_2)
                    .fma(z, SINE_1)
                    .fma(z, SINE_0)
                    .mul(turn)
                    .mul(radius)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 3)
                    .and(HalfDoubles.FLOAT_PLACES)
                    .reinterpretAsLongs()
                    .intoArray(normals, PAIRS + i);
        }
    }

    @Override
    public void advance(double[] positions, double decay, double shift, double amplitude) {
        DoubleVector decays = DoubleVector.broadcast(DOUBLES, decay);
        DoubleVector shifts = DoubleVector.broadcast(DOUBLES, shift);
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, amplitude * BoxMuller.SCALE);
        for (int i = 0; i < DRAW; i += DOUBLES.length()) {
            LongVector pair = LongVector.fromArray(LONGS, normals, i);
            DoubleVector low = pair.lanewise(LSHL, 32).reinterpretAsDoubles();
            DoubleVector high = pair.and(HalfDoubles.UPPER).reinterpretAsDoubles();
            DoubleVector.fromArray(DOUBLES, positions, i)
                    .fma(decays, low.fma(factor, shifts))
                    .intoArray(positions, i);
            DoubleVector.fromArray(DOUBLES, positions, DRAW + i)
                    .fma(decays, high.fma(factor, shifts))
                    .intoArray(positions, DRAW + i);
        }
    }

    @Override
    public void push(double[] positions, DriftTable table, double dt) {
        locate(positions, table, cells, fractions);
        fetch(table.cells, cells);
        push(positions, cells, fractions, dt);
    }

    private static void locate(double[] positions, DriftTable table, long[] cells, double[] fractions) {
        DoubleVector inverseSpacing = DoubleVector.broadcast(DOUBLES, table.inverseSpacing);
        DoubleVector offset = DoubleVector.broadcast(DOUBLES, table.offset);
        // As ints, each double's upper half is pinned, and its lower half, the cell, is clamped.
        IntVector first = DoubleVector.broadcast(DOUBLES, DriftTable.ROUNDER).reinterpretAsInts();
        IntVector last = DoubleVector.broadcast(DOUBLES, DriftTable.ROUNDER + table.lastCell)
                .reinterpretAsInts();
        for (int i = 0; i < BLOCK; i += DOUBLES.length()) {
            DoubleVector place = DoubleVector.fromArray(DOUBLES, positions, i).fma(inverseSpacing, offset);
            DoubleVector rounded = place.add(DriftTable.ROUNDER)
                    .reinterpretAsInts()
                    .max(first)
                    .min(last)
                    .reinterpretAsDoubles();
            rounded.reinterpretAsLongs().intoArray(cells, i);
            place.sub(rounded.sub(DriftTable.ROUNDER)).intoArray(fractions, i);
        }
    }

    /** Scalar loads, which beat the gather instructions of many processors. */
    private static void fetch(long[] table, long[] cells) {
        for (int i = 0; i < BLOCK; i++) {
            cells[i] = table[(int) cells[i] & (table.length - 1)];
        }
    }

    private static void push(double[] positions, long[] cells, double[] fractions, double factor) {
        DoubleVector factors = DoubleVector.broadcast(DOUBLES, factor);
        for (int i = 0; i < BLOCK; i += DOUBLES.length()) {
            LongVector cell = LongVector.fromArray(LONGS, cells, i);
            DoubleVector value = cell.lanewise(LSHL, 32).reinterpretAsDoubles();
            DoubleVector slope = cell.and(HalfDoubles.UPPER).reinterpretAsDoubles();
            slope.fma(DoubleVector.fromArray(DOUBLES, fractions, i), value)
                    .fma(factors, DoubleVector.fromArray(DOUBLES, positions, i))
                    .intoArray(positions, i);
        }
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double amplitude) {
        DoubleVector length = DoubleVector.broadcast(DOUBLES, dt);
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, amplitude * BoxMuller.SCALE);
        for (int i = 0; i < DRAW; i += DOUBLES.length()) {
            LongVector pair = LongVector.fromArray(LONGS, normals, i);
            DoubleVector low = pair.lanewise(LSHL, 32).reinterpretAsDoubles();
            DoubleVector high = pair.and(HalfDoubles.UPPER).reinterpretAsDoubles();
            low.fma(
                            factor,
                            DoubleVector.fromArray(DOUBLES, drift, i)
                                    .fma(length, DoubleVector.fromArray(DOUBLES, positions, i)))
                    .intoArray(positions, i);
            high.fma(
                            factor,
                            DoubleVector.fromArray(DOUBLES, drift, DRAW + i)
                                    .fma(length, DoubleVector.fromArray(DOUBLES, positions, DRAW + i)))
                    .intoArray(positions, DRAW + i);
        }
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double[] amplitudes, double factor) {
        DoubleVector length = DoubleVector.broadcast(DOUBLES, dt);

        for (int i = 0; i < DRAW; i += DOUBLES.length()) {
            LongVector pair = LongVector.fromArray(LONGS, normals, i);
            DoubleVector low = pair.lanewise(LSHL, 32).reinterpretAsDoubles();
            DoubleVector high = pair.and(HalfDoubles.UPPER).reinterpretAsDoubles();
            low.mul(BoxMuller.SCALE)
                    .mul(factor)
                    .fma(
                            DoubleVector.fromArray(DOUBLES, amplitudes, i),
                            DoubleVector.fromArray(DOUBLES, drift, i)
                                    .fma(length, DoubleVector.fromArray(DOUBLES, positions, i)))
                    .intoArray(positions, i);
            high.mul(BoxMuller.SCALE)
                    .mul(factor)
                    .fma(
                            DoubleVector.fromArray(DOUBLES, amplitudes, DRAW + i),
                            DoubleVector.fromArray(DOUBLES, drift, DRAW + i)
                                    .fma(length, DoubleVector.fromArray(DOUBLES, positions, DRAW + i)))
                    .intoArray(positions, DRAW + i);
        }
    }

    @Override
    public void sums(double[] positions, double[] others, double[] stripes) {
        for (int stripe = 0; stripe < STRIPES; stripe += DOUBLES.length()) {
            sumStripes(positions, others, stripes, stripe);
        }
    }

    private static void sumStripes(double[] positions, double[] others, double[] stripes, int stripe) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        DoubleVector squares = DoubleVector.zero(DOUBLES);
        DoubleVector products = DoubleVector.zero(DOUBLES);
        for (int i = stripe; i < BLOCK; i += STRIPES) {
            DoubleVector position = DoubleVector.fromArray(DOUBLES, positions, i);
            sum = position.add(sum);
            squares = position.fma(position, squares);
            products = position.fma(DoubleVector.fromArray(DOUBLES, others, i), products);
        }
        sum.intoArray(stripes, stripe);
        squares.intoArray(stripes, STRIPES + stripe);
        products.intoArray(stripes, 2 * STRIPES + stripe);
    }
}
