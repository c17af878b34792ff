package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.physics.Particle;

/**
 * The master equation with no potential, solved exactly over one length of time t. With λ = exp(−Γt) and
 * τ = (1 − λ)/Γ it is: a spread of the momentum, a free flight for τ, a spread of the position, the momentum's shrinking
 * by λ, and a second spread of the momentum. The two spreads of the momentum are diagonal in position, and are left to the
 * neighbouring kicks.
 */
public final class OpenFlight {
    /** The most Γt of one shrinking. Its shears then carry nothing farther than a tenth of the grid. */
    static final double MOST_FRICTION = 0.02;

    private static final int WIDTH = ComplexMatrix.WIDTH;

    private final Grid grid;
    private final int points;
    private final double remaining;
    private final double coasting;
    private final double momentumDiffusion;
    private final Field forward;
    private final Field backward;

    /** The spread of the position, in the transform of both indices; absent if there is none. */
    private final Optional<ComplexMatrix.Weights> blur;

    private final Field scratch;
    private final int shrinkings;
    private final List<Resampling> resamplings;

    public OpenFlight(Grid grid, Particle particle, Bath bath, double time) {
        this.grid = grid;
        points = grid.points();
        scratch = new Field(points * WIDTH);
        double friction = bath.damping() * time;
        remaining = StrictMath.exp(-friction);
        coasting = friction == 0 ? time : -StrictMath.expm1(-friction) / bath.damping();
        momentumDiffusion = bath.momentumDiffusion(particle);
        forward = phases(j -> -particle.diffusion() * coasting * wavenumber(j) * wavenumber(j), 1.0 / points);
        backward = phases(j -> particle.diffusion() * coasting * wavenumber(j) * wavenumber(j), 1.0 / points);
        // The first spread of the momentum widens the position too much, and this takes the excess back.
        double variance = 2 * bath.positionDiffusion(particle) * time
                + (2 * momentumDiffusion * time * time * time * meanSquareCoasting(friction)
                                - spreadBefore() * coasting * coasting)
                        / (particle.mass() * particle.mass());
        blur = variance == 0 ? Optional.empty() : Optional.of(blur(variance));
        shrinkings = shrinkings(friction);
        // ρ(x, x′) becomes ρ(ax + bx′, bx + ax′), one index at a time.
        double b = -StrictMath.expm1(-friction / Math.max(1, shrinkings)) / 2;
        double a = 1 - b;
        resamplings = shrinkings == 0 ? List.of() : List.of(resampling(b + b * b / a, b / a), resampling(b, b));
    }

    /** For a flight with this Γt. */
    static int shrinkings(double friction) {
        return (int) Math.ceil(Math.abs(friction) / MOST_FRICTION);
    }

    /** The mean of (τ/t)² over the flight. The closed form loses its digits at a small friction. */
    private static double meanSquareCoasting(double friction) {
        if (friction > 0.5) {
            return (friction + 2 * StrictMath.expm1(-friction) - StrictMath.expm1(-2 * friction) / 2)
                    / (friction * friction * friction);
        }
        double sum = 0;
        double term = 1.0 / 6;
        for (int n = 2; n < 22; n++) {
            sum += ((1 << n) - 2) * term;
            term *= -friction / (n + 2);
        }
        return sum;
    }

    /** λ. */
    double remaining() {
        return remaining;
    }

    /** τ. */
    double coasting() {
        return coasting;
    }

    /** The variance that the momentum must gain before {@link #apply}. */
    double spreadBefore() {
        return momentumDiffusion * coasting / remaining;
    }

    /** The variance that the momentum must gain after {@link #apply}. */
    double spreadAfter() {
        return momentumDiffusion * coasting;
    }

    private ComplexMatrix.Weights blur(double variance) {
        double[] bySum = new double[2 * points];
        Arrays.setAll(bySum, j -> {
            double sum = (j - points) * grid.wavenumberSpacing();
            return StrictMath.exp(Math.max(-200, -variance * sum * sum / 2));
        });
        int[] fromLowest = new int[points];
        Arrays.setAll(fromLowest, j -> ComplexMatrix.mode(j, points) + points / 2);
        return (row, column) -> bySum[fromLowest[row] + fromLowest[column]];
    }

    public void apply(ComplexMatrix matrix) {
        matrix.filter(forward, backward, blur);
        for (int count = 0; count < shrinkings; count++) {
            resample(matrix, resamplings.get(0));
            matrix.transpose();
            resample(matrix, resamplings.get(1));
            matrix.conjugate();
        }
    }

    /**
     * Takes f(x, x′) to f((1 − loss) x + shift · x′, x′). The stretching is two flights and two chirps, which are unitary
     * and need no interpolation.
     *
     * @param firstStrip the first flight times exp(ik · shift · x′), for the columns of the first strip
     * @param nextStrip for each row, the ratio of these factors from one strip to the next
     */
    private record Resampling(
            Field firstStrip, Field nextStrip, Field firstChirp, Field secondFlight, Field secondChirp) {}

    private Resampling resampling(double loss, double shift) {
        double stretch = 1 / (1 - loss);
        double flight = Math.sqrt(Math.abs(loss)) * grid.extent() / grid.largestWavenumber();
        double chirp = -loss / flight;
        Field firstStrip = new Field(points * WIDTH);
        for (int point = 0; point < points * WIDTH; point++) {
            double wavenumber = wavenumber(point / WIDTH);
            firstStrip.real()[point] = 1.0 / points;
            firstStrip.turn(point, wavenumber * (shift * offset(point % WIDTH) - flight * wavenumber / 2));
        }
        return new Resampling(
                firstStrip,
                phases(j -> wavenumber(j) * shift * WIDTH * grid.spacing(), 1),
                phases(j -> chirp * offset(j) * offset(j) / 2, 1),
                phases(j -> stretch * flight * wavenumber(j) * wavenumber(j) / 2, 1.0 / points),
                phases(j -> -chirp / stretch * offset(j) * offset(j) / 2, Math.sqrt(stretch)));
    }

    private void resample(ComplexMatrix matrix, Resampling resampling) {
        scratch.copy(resampling.firstStrip());
        for (Field strip : matrix.strips()) {
            matrix.forward(strip);
            Waves.multiply(strip, scratch);
            matrix.backward(strip);
            matrix.scaleRows(strip, resampling.firstChirp());
            matrix.forward(strip);
            matrix.scaleRows(strip, resampling.secondFlight());
            matrix.backward(strip);
            matrix.scaleRows(strip, resampling.secondChirp());
            matrix.scaleRows(scratch, resampling.nextStrip());
        }
    }

    private Field phases(IntToDoubleFunction angle, double size) {
        Field factors = new Field(points);
        for (int j = 0; j < points; j++) {
            factors.real()[j] = size;
            factors.turn(j, angle.applyAsDouble(j));
        }
        return factors;
    }

    private double offset(int index) {
        return (index - points / 2.0) * grid.spacing();
    }

    /** In the order of a transformed matrix. */
    private double wavenumber(int index) {
        return ComplexMatrix.mode(index, points) * grid.wavenumberSpacing();
    }
}
