package org.nelsonsim.internal.wave;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/** Complex values on a grid. */
public record Field(double[] real, double[] imaginary) {
    /** Up to this angle, Taylor's series to the power 17 give a cosine and a sine to the last bit or two. */
    private static final double SMALL_ANGLE = 0.9;

    private static final double[] INVERSE_FACTORIALS = IntStream.rangeClosed(0, 17)
            .mapToDouble(n -> 1.0 / CombinatoricsUtils.factorial(n))
            .toArray();

    public Field(int points) {
        this(new double[points], new double[points]);
    }

    public void copy(Field source) {
        System.arraycopy(source.real, 0, real, 0, real.length);
        System.arraycopy(source.imaginary, 0, imaginary, 0, real.length);
    }

    public double squared(int index) {
        return real[index] * real[index] + imaginary[index] * imaginary[index];
    }

    double[] squares() {
        double[] squares = new double[real.length];
        for (int j = 0; j < squares.length; j++) {
            squares[j] = squared(j);
        }
        return squares;
    }

    void multiply(Field factors) {
        for (int j = 0; j < real.length; j++) {
            double before = real[j];
            real[j] = before * factors.real[j] - imaginary[j] * factors.imaginary[j];
            imaginary[j] = before * factors.imaginary[j] + imaginary[j] * factors.real[j];
        }
    }

    /** Multiplies one value by exp(i · angle). */
    public void turn(int index, double angle) {
        SinCos turn = FastMath.sinCos(angle);
        double before = real[index];
        real[index] = before * turn.cos() - imaginary[index] * turn.sin();
        imaginary[index] = before * turn.sin() + imaginary[index] * turn.cos();
    }

    /** The first and the last point with this share of the peak's density; two points at least. */
    int[] reliable(double share) {
        double least = 0;
        for (int j = 0; j < real.length; j++) {
            least = share * squared(j) > least ? share * squared(j) : least;
        }
        int low = 0;
        int high = real.length - 1;
        while (low < high - 1 && squared(low) < least) {
            low++;
        }
        while (high > low + 1 && squared(high) < least) {
            high--;
        }
        return new int[] {low, high};
    }

    public void setPhase(int index, double angle) {
        real[index] = StrictMath.cos(angle);
        imaginary[index] = StrictMath.sin(angle);
    }

    /** Sets each value to exp(i · scale · angle). The angles of a split step are mostly small, and then need no reduction. */
    void setPhases(double[] angles, double scale) {
        for (int j = 0; j < real.length; j++) {
            double angle = scale * angles[j];
            if (Math.abs(angle) <= SMALL_ANGLE) {
                real[j] = series(-angle * angle, 0);
                imaginary[j] = angle * series(-angle * angle, 1);
            } else {
                SinCos turn = FastMath.sinCos(angle);
                real[j] = turn.cos();
                imaginary[j] = turn.sin();
            }
        }
    }

    /** Σ zᵏ/(2k + odd)!. */
    private static double series(double z, int odd) {
        double sum = INVERSE_FACTORIALS[16 + odd];
        for (int k = 7; k >= 0; k--) {
            sum = Math.fma(sum, z, INVERSE_FACTORIALS[2 * k + odd]);
        }
        return sum;
    }

    /** What is left without a real state of norm 1, in the phase of the overlap and times the root of each point's weight. */
    double[] orthogonalTo(double[] state, IntToDoubleFunction weight) {
        double along = 0;
        double across = 0;
        for (int j = 0; j < state.length; j++) {
            along += weight.applyAsDouble(j) * state[j] * real[j];
            across += weight.applyAsDouble(j) * state[j] * imaginary[j];
        }
        double overlap = StrictMath.hypot(along, across);
        double cosine = overlap > 0 ? along / overlap : 1;
        double sine = overlap > 0 ? across / overlap : 0;
        double[] rest = new double[2 * state.length];
        for (int j = 0; j < state.length; j++) {
            double root = Math.sqrt(weight.applyAsDouble(j));
            rest[2 * j] = root * (cosine * real[j] + sine * imaginary[j] - overlap * state[j]);
            rest[2 * j + 1] = root * (cosine * imaginary[j] - sine * real[j]);
        }
        return rest;
    }
}
