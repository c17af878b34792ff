package org.nelsonsim.internal.wave;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.kernel.WaveKernel;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.sde.Kernel;

/** ψ on an even grid, evolved by a split operator. */
public final class Wavefunction implements Packet, Wave {
    private final Splitting splitting;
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
        this(particle, grid, Stationary.harmonic(grid, variance, 0), Splitting.STRANG, kernel);
    }

    /** A real state in a harmonic trap. */
    public Wavefunction(Particle particle, Grid grid, double[] amplitudes, Splitting splitting, Kernel kernel) {
        this(particle, grid, amplitudes, Optional.empty(), splitting, kernel);
    }

    /** A real state under terms beyond the harmonic one. */
    public Wavefunction(Hamiltonian hamiltonian, Grid grid, double[] amplitudes, Kernel kernel) {
        this(
                hamiltonian.particle(),
                grid,
                amplitudes,
                Optional.of(new Potential(hamiltonian, grid)),
                Splitting.STRANG,
                kernel);
    }

    private Wavefunction(
            Particle particle,
            Grid grid,
            double[] amplitudes,
            Optional<Potential> potential,
            Splitting splitting,
            Kernel kernel) {
        this.splitting = splitting;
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
    public void advance(DoubleUnaryOperator stiffness, double from, double to, long count, long taken, long until) {
        splitting.advance(this, stiffness, from, to, count, taken, until);
    }

    @Override
    public DoubleFunction<Drift> driftTable() {
        return new NodalDrift(this)::table;
    }

    @Override
    public void applyPotential(double time, double length) {
        potential.ifPresent(terms -> terms.apply(values, time, length));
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
        chirp.multiply(
                values,
                -impulse * grid.spacing() * grid.spacing() / (2 * particle.hbar()),
                grid.centre() / grid.spacing());
    }

    @Override
    public void evolveFreely(double time) {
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
        chirp.multiply(scratch, -particle.diffusion() * time * grid.wavenumberSpacing() * grid.wavenumberSpacing(), 0);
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

    @Override
    public Observables observe(double stiffness, double time) {
        Field slope = slopes();
        double norm = 0;
        double first = 0;
        double second = 0;
        double current = 0;
        double moment = 0;
        double kinetic = 0;
        for (int j = 0; j < grid.points(); j++) {
            double offset = grid.offset(j);
            double probability = values.squared(j);
            double flow = values.real()[j] * slope.imaginary()[j] - values.imaginary()[j] * slope.real()[j];
            norm += probability;
            first += probability * offset;
            second += probability * offset * offset;
            current += flow;
            moment += offset * flow;
            kinetic += slope.squared(j);
        }
        double shift = first / norm;
        double variance = second / norm - shift * shift;
        double squares = second + grid.centre() * (2 * first + grid.centre() * norm);
        double[] probabilities = values.squares();
        double fourth = 0;
        for (int j = 0; j < grid.points(); j++) {
            double square = (grid.offset(j) - shift) * (grid.offset(j) - shift) / variance;
            fourth += probabilities[j] * square * square;
        }
        return new Observables(
                norm,
                grid.centre() + shift,
                variance,
                fourth / norm,
                (moment - shift * current) / (2 * norm * variance),
                kinetic / norm,
                (particle.hbar() * particle.diffusion() * kinetic + stiffness * squares / 2) / norm
                        + potential
                                .map(terms -> terms.energy(time, probabilities))
                                .orElse(0.0));
    }

    @Override
    public double fidelity(Wave other) {
        double[] target = ((Wavefunction) other).values.real();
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

    @Override
    public double[] residual(Wave target) {
        return values.orthogonalTo(((Wavefunction) target).values.real(), j -> 1);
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

    @Override
    public Density density(double spacing) {
        int refinement = (int) Math.min(16, Math.max(1, Math.ceil(grid.spacing() / spacing)));
        double[] density = new double[grid.points() * refinement];
        for (int part = 0; part < refinement; part++) {
            Field field = part == 0 ? values : shifted(grid.spacing() * part / refinement);
            for (int j = 0; j < grid.points(); j++) {
                density[j * refinement + part] = field.squared(j) / grid.spacing();
            }
        }
        return new Density(grid.span().low(), grid.spacing() / refinement, density);
    }

    @Override
    public WaveSamples samples() {
        return new WaveSamples(grid.position(0), grid.spacing(), 0, List.of(values));
    }
}
