package org.nelsonsim.internal.wave;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.nelsonsim.internal.formula.Interval;

/**
 * The Wigner function W(x, k) = ∫ρ(x + y, x − y) exp(−2iky) dy/π of any state on a grid, for pictures. It is averaged over
 * the cells of a parallelogram that fits the state, so it is as sharp however the state is squeezed or sheared.
 *
 * @param positions the parallelogram's extent
 * @param wavenumber k = p/ħ at its centre
 * @param shear the slope dk/dx of its middle line
 * @param reach the distance in k from that line to its edges
 * @param values by position, and then by the distance from the line, both rising
 */
public record WignerCells(Interval positions, double wavenumber, double shear, double reach, double[][] values) {
    /** The cells along each side. */
    public static final int SIDE = 64;

    /** The points on each side that interpolation and differentiation read, under Lanczos's window. */
    private static final int TAPS = 8;

    /** The probability that may lie beyond each end. */
    private static final double TAIL = 5e-5;

    /** The mean wavenumber at the position 0, its slope, and the standard deviation about the mean of all. */
    private record Wavenumbers(double mean, double shear, double deviation) {}

    /** Of the part of a state that lies {@code within} some positions, which may be all. */
    public static WignerCells of(WaveSamples state, Interval within) {
        Interval positions = occupied(state, within);
        double half = positions.length() / 2;
        WaveSamples near = around(state, positions.middle(), 1.5 * half);
        Wavenumbers line = wavenumbers(near, half);
        WaveSamples level = unsheared(near, line);
        double reach = 4 * Math.max(wavenumbers(level, half).deviation(), 0.25 / half);
        // Points at a spacing d repeat W every π/d in k, which must be well beyond the picture.
        int parts = (int) Math.max(1, Math.ceil(positions.length() / SIDE * 2.5 * reach / Math.PI));
        double spacing = positions.length() / (SIDE * parts);
        int points = 3 * SIDE * parts / 2;
        List<Field> waves = resampled(level, -(points - 1) * spacing / 2, spacing, points);
        return new WignerCells(
                positions,
                state.wavenumber() + line.mean(),
                line.shear(),
                reach,
                transformed(waves, parts, spacing, reach));
    }

    /** About the mean, and within five standard deviations of it. */
    private static Interval occupied(WaveSamples state, Interval within) {
        double[] all = state.probabilities();
        int[] inside = IntStream.range(0, all.length)
                .filter(j -> within.contains(state.position(j)) && all[j] > 0)
                .toArray();
        double total = Double.MIN_NORMAL;
        double first = 0;
        for (int j : inside) {
            total += all[j];
            first += all[j] * j;
        }
        double mean = first / total;
        double second = 0;
        double below = 0;
        double farthest = 0;
        for (int j : inside) {
            second += all[j] * (j - mean) * (j - mean);
            if (below + all[j] > TAIL * total && below < (1 - TAIL) * total) {
                farthest = Math.max(farthest, Math.abs(j - mean) + 1);
            }
            below += all[j];
        }
        double centre = state.origin() + mean * state.spacing();
        double half = Math.min(farthest, 5 * Math.sqrt(second / total));
        return new Interval(centre, centre).widened((half > 1 ? half : 1) * state.spacing());
    }

    /** A copy of the points within a distance of a centre, from which it measures. Beyond the grid they are 0. */
    private static WaveSamples around(WaveSamples state, double centre, double distance) {
        int first = (int) Math.floor((centre - distance - state.origin()) / state.spacing()) - TAPS;
        int count = (int) Math.ceil(2 * distance / state.spacing()) + 2 * TAPS + 2;
        List<Field> waves = state.waves().stream()
                .map(wave -> {
                    Field part = new Field(count);
                    for (int j = Math.max(0, first); j < Math.min(state.points(), first + count); j++) {
                        part.real()[j - first] = wave.real()[j];
                        part.imaginary()[j - first] = wave.imaginary()[j];
                    }
                    return part;
                })
                .toList();
        return new WaveSamples(state.position(first) - centre, state.spacing(), 0, waves);
    }

    private static Wavenumbers wavenumbers(WaveSamples state, double distance) {
        double[] weights = new double[TAPS];
        Arrays.setAll(weights, m -> m == 0 ? 0 : (2 * (m % 2) - 1) * sinc((double) m / TAPS) / (m * state.spacing()));
        double total = Double.MIN_NORMAL;
        double spread = Double.MIN_NORMAL;
        double current = 0;
        double moment = 0;
        double square = 0;
        for (Field wave : state.waves()) {
            for (int j = TAPS; j < state.points() - TAPS; j++) {
                double x = state.position(j);
                if (Math.abs(x) > distance) {
                    continue;
                }
                double real = 0;
                double imaginary = 0;
                for (int m = 1; m < TAPS; m++) {
                    real += weights[m] * (wave.real()[j + m] - wave.real()[j - m]);
                    imaginary += weights[m] * (wave.imaginary()[j + m] - wave.imaginary()[j - m]);
                }
                double flow = wave.real()[j] * imaginary - wave.imaginary()[j] * real;
                total += wave.squared(j);
                spread += wave.squared(j) * x * x;
                current += flow;
                moment += flow * x;
                square += real * real + imaginary * imaginary;
            }
        }
        double mean = current / total;
        return new Wavenumbers(mean, moment / spread, Math.sqrt(Math.max(0, square / total - mean * mean)));
    }

    /** A quadratic phase shears W and changes nothing else. The waves are changed in place. */
    private static WaveSamples unsheared(WaveSamples state, Wavenumbers line) {
        Field factors = new Field(state.points());
        for (int j = 0; j < state.points(); j++) {
            double x = state.position(j);
            factors.setPhase(j, -x * (line.mean() + line.shear() * x / 2));
        }
        state.waves().forEach(wave -> wave.multiply(factors));
        return state;
    }

    /** On other even points, with squares that add up to the density. */
    private static List<Field> resampled(WaveSamples state, double origin, double spacing, int points) {
        List<Field> waves =
                state.waves().stream().map(wave -> new Field(points)).toList();
        double scale = 1 / Math.sqrt(state.spacing());
        for (int i = 0; i < points; i++) {
            double place = (origin + i * spacing - state.origin()) / state.spacing();
            for (int j = Math.max(0, (int) place - TAPS + 1); j <= Math.min(state.points() - 1, place + TAPS); j++) {
                double weight = scale * sinc(place - j) * sinc((place - j) / TAPS);
                for (int n = 0; n < waves.size(); n++) {
                    waves.get(n).real()[i] += weight * state.waves().get(n).real()[j];
                    waves.get(n).imaginary()[i] += weight * state.waves().get(n).imaginary()[j];
                }
            }
        }
        return waves;
    }

    private static double[][] transformed(List<Field> waves, int parts, double spacing, double reach) {
        int points = waves.get(0).real().length;
        double height = 2 * reach / SIDE;
        // The average over a cell's height weighs the shift y with sin(height · y)/(height · y), here up to its first
        // zero.
        int shifts = (int) Math.min(points / 2.0, Math.PI / (height * spacing));
        Field[] coherences = new Field[SIDE];
        Arrays.setAll(coherences, cell -> coherence(waves, points / 6 + cell * parts, parts, shifts));
        // By row and then by cell, so that the inner loop runs along arrays.
        double[][] even = new double[SIDE / 2][SIDE];
        double[][] odd = new double[SIDE / 2][SIDE];
        Field line = new Field(SIDE);
        for (int shift = 0; shift < shifts; shift++) {
            double y = shift * spacing;
            double weight = (shift == 0 ? 1 : 2) * sinc(height * y / Math.PI) * spacing / (Math.PI * parts);
            for (int cell = 0; cell < SIDE; cell++) {
                line.real()[cell] = weight * coherences[cell].real()[shift];
                line.imaginary()[cell] = weight * coherences[cell].imaginary()[shift];
            }
            for (int row = 0; row < SIDE / 2; row++) {
                SinCos turn = FastMath.sinCos(2 * (row + 0.5) * height * y);
                add(even[row], turn.cos(), line.real());
                add(odd[row], turn.sin(), line.imaginary());
            }
        }
        double[][] values = new double[SIDE][SIDE];
        for (int row = 0; row < SIDE / 2; row++) {
            for (int cell = 0; cell < SIDE; cell++) {
                values[cell][SIDE / 2 + row] = even[row][cell] + odd[row][cell];
                values[cell][SIDE / 2 - 1 - row] = even[row][cell] - odd[row][cell];
            }
        }
        return values;
    }

    private static void add(double[] sums, double factor, double[] terms) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * terms[i];
        }
    }

    /** ρ(x + y, x − y) for each shift y, summed over some points x in a row. */
    private static Field coherence(List<Field> waves, int first, int count, int shifts) {
        Field sums = new Field(shifts);
        for (Field wave : waves) {
            double[] real = wave.real();
            double[] imaginary = wave.imaginary();
            for (int j = first; j < first + count; j++) {
                for (int m = 0; m < Math.min(shifts, Math.min(j + 1, real.length - j)); m++) {
                    sums.real()[m] += real[j + m] * real[j - m] + imaginary[j + m] * imaginary[j - m];
                    sums.imaginary()[m] += imaginary[j + m] * real[j - m] - real[j + m] * imaginary[j - m];
                }
            }
        }
        return sums;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : FastMath.sin(Math.PI * x) / (Math.PI * x);
    }
}
