package org.nelsonsim.internal.kernel;

/** The path kernel in plain Java. It defines the bits that the vector kernel must give. */
final class ScalarPaths implements PathKernel {
    private static final int PAIRS = DRAW / 2;

    /** Path i takes the low half of element i, and path DRAW + i the high one. */
    private final long[] normals = new long[DRAW];

    /** The first half of the longs gives the radii, two from each, and the second half the angles. */
    @Override
    public void draw(long state) {
        for (int i = 0; i < PAIRS; i++) {
            long radii = BoxMuller.mix(state + (i + 1) * BoxMuller.GAMMA);
            long angles = BoxMuller.mix(state + (PAIRS + i + 1) * BoxMuller.GAMMA);
            int lowAngle = (int) angles;
            int highAngle = (int) (angles >>> 32);
            float low = signed(radius((int) radii), lowAngle);
            float high = signed(radius((int) (radii >>> 32)), highAngle);
            normals[i] = HalfDoubles.ofFloats(cosine(turn(lowAngle)) * low, cosine(turn(highAngle)) * high);
            normals[PAIRS + i] = HalfDoubles.ofFloats(sine(turn(lowAngle)) * low, sine(turn(highAngle)) * high);
        }
    }

    /** √(−2 ln u), with u = (bits + ½)/2³². */
    private static float radius(int bits) {
        float uniform = (float) (bits >>> 16) * 0x1p16f + ((float) (bits & 0xffff) + 0.5f);
        int shifted = Float.floatToRawIntBits(uniform) + (BoxMuller.ONE_BITS - BoxMuller.ROOT_HALF_BITS);
        float exponent = (float) ((shifted >>> 23) - 127 - 32);
        float mantissa = Float.intBitsToFloat((shifted & BoxMuller.MANTISSA) + BoxMuller.ROOT_HALF_BITS);
        float y = (mantissa - 1f) / (mantissa + 1f);
        float z = y * y;
        float series = Math.fma(
                Math.fma(Math.fma(BoxMuller.LOG_3, z, BoxMuller.LOG_2), z, BoxMuller.LOG_1), z, BoxMuller.LOG_0);
        return (float) Math.sqrt(Math.fma(series, y, exponent * BoxMuller.MINUS_TWO_LOG_TWO));
    }

    /** The angle covers half a turn, and its lowest bit picks the half. */
    private static float signed(float radius, int angle) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(radius) ^ (angle << 31));
    }

    private static float turn(int angle) {
        return Float.intBitsToFloat(angle >>> 9 | BoxMuller.ONE_BITS) - 1.5f;
    }

    private static float sine(float turn) {
        float z = turn * turn;
        float tail = Math.fma(Math.fma(BoxMuller.SINE_4, z, BoxMuller.SINE_3), z, BoxMuller.SINE_2);
        return Math.fma(Math.fma(tail, z, BoxMuller.SINE_1), z, BoxMuller.SINE_0) * turn;
    }

    private static float cosine(float turn) {
        float z = turn * turn;
        float tail = Math.fma(Math.fma(BoxMuller.COSINE_5, z, BoxMuller.COSINE_4), z, BoxMuller.COSINE_3);
        return Math.fma(Math.fma(Math.fma(tail, z, BoxMuller.COSINE_2), z, BoxMuller.COSINE_1), z, BoxMuller.COSINE_0);
    }

    @Override
    public void advance(double[] positions, double decay, double shift, double amplitude) {
        double factor = amplitude * BoxMuller.SCALE;
        for (int i = 0; i < DRAW; i++) {
            long pair = normals[i];
            positions[i] = Math.fma(positions[i], decay, Math.fma(HalfDoubles.low(pair), factor, shift));
            positions[DRAW + i] = Math.fma(positions[DRAW + i], decay, Math.fma(HalfDoubles.high(pair), factor, shift));
        }
    }

    @Override
    public void push(double[] positions, DriftTable table, double dt) {
        for (int i = 0; i < BLOCK; i++) {
            positions[i] = Math.fma(table.at(positions[i]), dt, positions[i]);
        }
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double amplitude) {
        double factor = amplitude * BoxMuller.SCALE;
        for (int i = 0; i < BLOCK; i++) {
            double normal = i < DRAW ? HalfDoubles.low(normals[i]) : HalfDoubles.high(normals[i - DRAW]);
            positions[i] = Math.fma(normal, factor, Math.fma(drift[i], dt, positions[i]));
        }
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double[] amplitudes, double factor) {
        for (int i = 0; i < BLOCK; i++) {
            double normal = i < DRAW ? HalfDoubles.low(normals[i]) : HalfDoubles.high(normals[i - DRAW]);
            positions[i] =
                    Math.fma(normal * BoxMuller.SCALE * factor, amplitudes[i], Math.fma(drift[i], dt, positions[i]));
        }
    }

    @Override
    public void sums(double[] positions, double[] others, double[] stripes) {
        for (int stripe = 0; stripe < STRIPES; stripe++) {
            double sum = 0;
            double squares = 0;
            double products = 0;
            for (int i = stripe; i < BLOCK; i += STRIPES) {
                sum += positions[i];
                squares = Math.fma(positions[i], positions[i], squares);
                products = Math.fma(positions[i], others[i], products);
            }
            stripes[stripe] = sum;
            stripes[STRIPES + stripe] = squares;
            stripes[2 * STRIPES + stripe] = products;
        }
    }
}
