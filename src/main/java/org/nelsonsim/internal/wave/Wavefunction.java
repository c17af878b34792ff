package org.nelsonsim.internal.wave;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.kernel.WaveKernel;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.sde.Kernel;

/** ψ on a grid. It changes as it evolves, and belongs to one thread. */
public final class Wavefunction implements Packet, Stored {
    private final Particle particle;
    private final Grid grid;
    private final Fourier fourier;
    private final Field values;
    private final Field slopes;
    private final Field scratch;
    private final Chirp chirp;
    private final double[] flight;
    private final double[] derivative;
    private final Optional<Potential> potential;
    private double flightTime = Double.NaN;
    private double[] highPass = {};

    /** The ground state with this variance. */
    public Wavefunction(Particle particle, Grid grid, double variance, Kernel kernel) {
        this(particle, grid, Stationary.harmonic(grid, variance, 0), Optional.empty(), kernel);
    }

    /** A real state, which feels a potential beyond the harmonic one if it is given any. */
    public Wavefunction(
            Particle particle, Grid grid, double[] amplitudes, Optional<Potential> potential, Kernel kernel) {
        this.potential = potential;
        this.particle = particle;
        this.grid = grid;
        int points = grid.points();
        WaveKernel loops = Kernels.of(kernel == Kernel.VECTOR).waves();
        fourier = new Fourier(points, loops);
        chirp = new Chirp(loops);
        values = new Field(amplitudes.clone(), new double[points]);
        slopes = new Field(points);
        scratch = new Field(points);
        flight = fourier.matrices();
        derivative = fourier.matrices();
        // The lowest wavenumber has no partner, and would make the derivative of a real field complex.
        for (int j = 1; j < points; j++) {
            scratch.imaginary()[j] = (j - points / 2.0) * grid.wavenumberSpacing();
        }
        fourier.prepare(scratch, derivative);
    }

    @Override
    public void feel(double time, double length) {
        potential.ifPresent(terms -> {
            double[] external = terms.external(time);
            double[] field = terms.meanField(time, probabilities());
            for (int j = 0; j < external.length; j++) {
                SinCos turn = FastMath.sinCos(-(external[j] + field[j]) * length / particle.hbar());
                double real = values.real()[j];
                values.real()[j] = real * turn.cos() - values.imaginary()[j] * turn.sin();
                values.imaginary()[j] = real * turn.sin() + values.imaginary()[j] * turn.cos();
            }
        });
    }

    private double[] probabilities() {
        double[] probabilities = new double[grid.points()];
        Arrays.setAll(probabilities, values::squared);
        return probabilities;
    }

    private boolean isOuter(int index) {
        return index < grid.points() / 8 || index >= grid.points() - grid.points() / 8;
    }

    /** The probability in the outer quarter of the grid. */
    public double positionSpill() {
        return IntStream.range(0, grid.points())
                .filter(this::isOuter)
                .mapToDouble(values::squared)
                .reduce(0, Double::sum);
    }

    /** The probability in the outer quarter of its wavenumbers. */
    public double momentumSpill() {
        if (highPass.length == 0) {
            Arrays.setAll(scratch.real(), j -> isOuter(j) ? 1 : 0);
            Arrays.fill(scratch.imaginary(), 0);
            highPass = fourier.matrices();
            fourier.prepare(scratch, highPass);
        }
        scratch.copy(values);
        fourier.apply(highPass, scratch);
        return IntStream.range(0, grid.points()).mapToDouble(scratch::squared).reduce(0, Double::sum);
    }

    @Override
    public void kick(double impulse) {
        chirp.multiply(values, -impulse * grid.spacing() * grid.spacing() / (2 * particle.hbar()));
    }

    @Override
    public void fly(double time) {
        // Steps that differ by round-off share their matrices.
        if (!(Math.abs(time - flightTime) <= 1e-10 * time)) {
            prepareFlight(time);
        }
        fourier.apply(flight, values);
    }

    private void prepareFlight(double time) {
        flightTime = time;
        Arrays.fill(scratch.real(), 1);
        Arrays.fill(scratch.imaginary(), 0);
        chirp.multiply(scratch, -particle.diffusion() * time * grid.wavenumberSpacing() * grid.wavenumberSpacing());
        fourier.prepare(scratch, flight);
    }

    @Override
    public void exchange(Archive archive) {
        archive.fill(values.real());
        archive.fill(values.imaginary());
        // The next flight may share these matrices, so they decide its last bits.
        double time = archive.number(flightTime);
        if (archive.loading() && !Double.isNaN(time)) {
            prepareFlight(time);
        }
    }

    public Grid grid() {
        return grid;
    }

    @Override
    public Particle particle() {
        return particle;
    }

    Field values() {
        return values;
    }

    /** ψ', in a field that the next call overwrites. */
    Field slopes() {
        slopes.copy(values);
        fourier.apply(derivative, slopes);
        return slopes;
    }

    /** ψ(x + distance), by Fourier interpolation. */
    Field shifted(double distance) {
        for (int j = 0; j < grid.points(); j++) {
            scratch.setPhase(j, (j - grid.points() / 2.0) * grid.wavenumberSpacing() * distance);
        }
        double[] matrices = fourier.matrices();
        fourier.prepare(scratch, matrices);
        Field shifted = new Field(grid.points());
        shifted.copy(values);
        fourier.apply(matrices, shifted);
        return shifted;
    }

    /** The averages of the state, and its energy in a trap of this stiffness at this time. */
    public Observables observe(double stiffness, double time) {
        Field slope = slopes();
        double norm = 0;
        double first = 0;
        double second = 0;
        double current = 0;
        double kinetic = 0;
        for (int j = 0; j < grid.points(); j++) {
            double position = grid.position(j);
            double probability = values.squared(j);
            norm += probability;
            first += probability * position;
            second += probability * position * position;
            current += position * (values.real()[j] * slope.imaginary()[j] - values.imaginary()[j] * slope.real()[j]);
            kinetic += slope.squared(j);
        }
        double mean = first / norm;
        double energy = (particle.hbar() * particle.diffusion() * kinetic + stiffness * second / 2) / norm;
        double variance = second / norm - mean * mean;
        double[] probabilities = probabilities();
        double fourth = 0;
        for (int j = 0; j < grid.points(); j++) {
            double square = (grid.position(j) - mean) * (grid.position(j) - mean) / variance;
            fourth += probabilities[j] * square * square;
        }
        // A mean field counts each pair twice.
        energy += potential
                .map(terms -> Newton.dot(probabilities, terms.external(time))
                        + Newton.dot(probabilities, terms.meanField(time, probabilities)) / 2)
                .orElse(0.0);
        return new Observables(norm, mean, variance, fourth / norm, current / (2 * second), kinetic / norm, energy);
    }

    /** The overlap probability with a real state on the same grid. */
    public double fidelity(Wavefunction other) {
        double[] target = other.values.real();
        double real = 0;
        double imaginary = 0;
        double norm = 0;
        for (int j = 0; j < target.length; j++) {
            real += target[j] * values.real()[j];
            imaginary += target[j] * values.imaginary()[j];
            norm += values.squared(j);
        }
        return Math.min(1, (real * real + imaginary * imaginary) / norm);
    }

    /** The mean number of quanta in a trap, as ‖aψ‖², which cannot round to less than 0. */
    public double excitation(Trap trap) {
        Field slope = slopes();
        double sum = 0;
        for (int j = 0; j < grid.points(); j++) {
            double restoring = grid.position(j) / (2 * trap.variance());
            double real = restoring * values.real()[j] + slope.real()[j];
            double imaginary = restoring * values.imaginary()[j] + slope.imaginary()[j];
            sum += real * real + imaginary * imaginary;
        }
        return sum * trap.variance();
    }

    /** |ψ|² at {@code refinement} times as many points as the grid has. */
    public Density density(int refinement) {
        double[] density = new double[grid.points() * refinement];
        for (int part = 0; part < refinement; part++) {
            Field field = part == 0 ? values : shifted(grid.spacing() * part / refinement);
            for (int j = 0; j < grid.points(); j++) {
                density[j * refinement + part] = field.squared(j) / grid.spacing();
            }
        }
        return new Density(-grid.extent(), grid.spacing() / refinement, density);
    }

    /** Averages over a wavefunction; {@code chirp} is α. */
    public record Observables(
            double norm,
            double mean,
            double variance,
            double kurtosis,
            double chirp,
            double wavenumberSquare,
            double energy) {
        public static final Observables BLANK = new Observables(0, 0, 0, 0, 0, 0, 0);

        public Observables exchanged(Archive archive) {
            return new Observables(
                    archive.number(norm),
                    archive.number(mean),
                    archive.number(variance),
                    archive.number(kurtosis),
                    archive.number(chirp),
                    archive.number(wavenumberSquare),
                    archive.number(energy));
        }
    }
}
