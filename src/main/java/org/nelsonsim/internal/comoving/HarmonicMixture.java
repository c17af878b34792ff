package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;

/** Hermite functions about one centre, with one chirp: a level of a harmonic trap, or any Gaussian state at rest. */
final class HarmonicMixture implements Mixture {
    /** A Gaussian has under 1e-12 beyond this many standard deviations. */
    private static final double DEVIATIONS = 7.2;

    private final Shape shape;
    private final int lowest;
    private final double occupation;
    private final double energy;

    /**
     * The lowest wave: exp(−y²/4s + i · chirp · y²/2), with y the distance from the centre.
     *
     * @param variance s
     */
    record Shape(double hbar, double centre, double variance, double chirp) {}

    /** The populations fall geometrically from level {@code lowest} on, with the mean {@code occupation} above it. */
    HarmonicMixture(Shape shape, int lowest, double occupation, double energy) {
        this.shape = shape;
        this.lowest = lowest;
        this.occupation = occupation;
        this.energy = energy;
    }

    /** How many waves a thermal state needs. */
    static double levels(double occupation) {
        return occupation > 0 ? Math.ceil(TrapAtRest.DEPTH / StrictMath.log1p(1 / occupation)) : 1;
    }

    @Override
    public double[] populations() {
        double[] weights = new double[TrapAtRest.affordable(levels(occupation))];
        Arrays.setAll(weights, n -> StrictMath.pow(occupation / (1 + occupation), n));
        return TrapAtRest.normalised(weights);
    }

    @Override
    public List<Field> wavesOn(Grid grid, Frame frame) {
        List<Field> waves = Stream.generate(() -> new Field(grid.points()))
                .limit(TrapAtRest.affordable(levels(occupation)))
                .toList();
        double width = Math.sqrt(shape.variance());
        double[] roots = IntStream.rangeClosed(0, lowest + waves.size())
                .mapToDouble(Math::sqrt)
                .toArray();
        for (int j = 0; j < grid.points(); j++) {
            double y = frame.position() - shape.centre() + grid.position(j);
            double u = y / width;
            SinCos phase =
                    FastMath.sinCos(shape.chirp() * y * y / 2 - frame.momentum() * grid.position(j) / shape.hbar());
            // The Gaussian factor is kept as a logarithm, for at a high level it underflows where the wave does not.
            double logarithm = -u * u / 4 + StrictMath.log(grid.spacing() / (width * Math.sqrt(2 * Math.PI))) / 2;
            double factor = factor(logarithm);
            double previous = 0;
            double value = 1;
            for (int n = 0; n < lowest + waves.size(); n++) {
                if (n >= lowest) {
                    waves.get(n - lowest).real()[j] = factor * value * phase.cos();
                    waves.get(n - lowest).imaginary()[j] = factor * value * phase.sin();
                }
                double next = (u * value - roots[n] * previous) / roots[n + 1];
                previous = value;
                value = next;
                if (Math.abs(value) > 0x1p64) {
                    value *= 0x1p-64;
                    previous *= 0x1p-64;
                    logarithm += 64 * StrictMath.log(2);
                    factor = factor(logarithm);
                }
            }
        }
        return waves;
    }

    /** The floor keeps subnormal numbers, which are slow, out of the tails. */
    private static double factor(double logarithm) {
        return StrictMath.exp(Math.max(-200, logarithm));
    }

    @Override
    public double mean() {
        return shape.centre();
    }

    @Override
    public double variance() {
        return shape.variance() * (2 * (lowest + occupation) + 1);
    }

    /** In widths of the lowest wave, in position and wavenumber alike. */
    private double extent() {
        return lowest == 0
                ? DEVIATIONS * Math.sqrt(2 * occupation + 1)
                : Math.sqrt(4 * lowest + 2) + (DEVIATIONS - 1) / StrictMath.pow(2 * lowest + 1, 1.0 / 8);
    }

    @Override
    public Interval reach() {
        return new Interval(mean(), mean()).widened(extent() * Math.sqrt(shape.variance()));
    }

    @Override
    public double largestWavenumber() {
        return extent() * Math.sqrt(1 / (4 * shape.variance()) + shape.chirp() * shape.chirp() * shape.variance());
    }

    @Override
    public double energy() {
        return energy;
    }
}
