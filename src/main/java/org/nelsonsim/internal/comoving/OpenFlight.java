package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.List;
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
final class OpenFlight {
    /** The most Γt of one shrinking. Its shears then carry nothing farther than a tenth of the grid. */
    static final double MOST_FRICTION = 0.02;

    private final Grid grid;
    private final int points;
    private final double remaining;
    private final double coasting;
    private final double momentumDiffusion;
    private final Field forward;
    private final Field backward;

    /** For each sum of two wavenumbers, from the lowest. */
    private final double[] blur;

    private final double[] weights;
    private final Field scratch;
    private final int shrinkings;
    private final List<Resampling> resamplings;

    OpenFlight(Grid grid, Particle particle, Bath bath, double time) {
        this.grid = grid;
        points = grid.points();
        weights = new double[points];
        scratch = new Field(points);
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
        blur = new double[2 * points];
        Arrays.setAll(blur, j -> {
            double sum = (j - points) * grid.wavenumberSpacing();
            return StrictMath.exp(Math.max(-200, -variance * sum * sum / 2));
        });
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

    void apply(ComplexMatrix matrix) {
        int half = points / 2;
        matrix.forward();
        matrix.transpose();
        matrix.forward();
        matrix.scale(backward, forward, row -> {
            int lowest = row ^ half;
            System.arraycopy(blur, lowest + half, weights, 0, half);
            System.arraycopy(blur, lowest, weights, half, half);
            return weights;
        });
        matrix.backward();
        matrix.transpose();
        matrix.backward();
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
     * @param shift exp(ik · shift · x′) for the least wavenumber k
     */
    private record Resampling(
            Field shift, Field firstFlight, Field firstChirp, Field secondFlight, Field secondChirp) {}

    private Resampling resampling(double loss, double shift) {
        double stretch = 1 / (1 - loss);
        double flight = Math.sqrt(Math.abs(loss)) * grid.extent() / grid.largestWavenumber();
        double chirp = -loss / flight;
        return new Resampling(
                phases(j -> grid.wavenumberSpacing() * shift * offset(j), 1),
                phases(j -> -flight * wavenumber(j) * wavenumber(j) / 2, 1.0 / points),
                phases(j -> chirp * offset(j) * offset(j) / 2, 1),
                phases(j -> stretch * flight * wavenumber(j) * wavenumber(j) / 2, 1.0 / points),
                phases(j -> -chirp / stretch * offset(j) * offset(j) / 2, Math.sqrt(stretch)));
    }

    private void resample(ComplexMatrix matrix, Resampling resampling) {
        matrix.forward();
        scratch.copy(resampling.shift());
        for (int mode = 1; mode <= points / 2; mode++) {
            if (mode < points / 2) {
                Waves.multiply(matrix.row(mode), scratch);
            }
            Waves.conjugateInPlace(scratch);
            Waves.multiply(matrix.row(points - mode), scratch);
            Waves.conjugateInPlace(scratch);
            Waves.multiply(scratch, resampling.shift());
        }
        matrix.scaleRows(resampling.firstFlight());
        matrix.backward();
        matrix.scaleRows(resampling.firstChirp());
        matrix.forward();
        matrix.scaleRows(resampling.secondFlight());
        matrix.backward();
        matrix.scaleRows(resampling.secondChirp());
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

    /** In the order of a Fourier transform. */
    private double wavenumber(int index) {
        return (index < points / 2 ? index : index - points) * grid.wavenumberSpacing();
    }
}
