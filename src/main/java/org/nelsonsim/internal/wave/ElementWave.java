package org.nelsonsim.internal.wave;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.mesh.BandMatrix;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.physics.Particle;

/**
 * ψ on spectral elements, for a potential with walls, kinks or narrow features. An even grid would need their finest
 * spacing everywhere, and a split step the square of it. Here each step is implicit: Padé's (2, 2) approximant of
 * exp(−iH dt/ħ), or with a mean field Crank and Nicolson's, with H taken in the middle of the step.
 */
public final class ElementWave implements Wave {
    /** The real and imaginary part of each r in the factors (r − z)/(r + z) of exp(−z). */
    private static final double[][] PADE = {{3, Math.sqrt(3)}, {3, -Math.sqrt(3)}};

    private static final double[] CRANK_NICOLSON = {2, 0};

    private static final int MOST_EVEN_POINTS = 1 << 15;

    private final Hamiltonian hamiltonian;
    private final Mesh mesh;
    private final BandMatrix.Factors factors;
    private final Field values;
    private final Field diagonal;
    private final Field solution;
    private final Field guess;
    private final double spacing;
    private List<Mesh.Probe> evenPoints = List.of();
    private double[] added = {};
    private double addedTime = Double.NaN;

    /** A stationary state. The drift and the density are given on even points of this spacing. */
    public ElementWave(Hamiltonian hamiltonian, Mesh mesh, GroundState state, double spacing) {
        this.hamiltonian = hamiltonian;
        this.mesh = mesh;
        this.spacing = Math.max(spacing, length() / MOST_EVEN_POINTS);
        factors = mesh.stiffness(hamiltonian.kineticFactor()).factors();
        double[] start = mesh.map(i -> state.at(mesh.position(i)));
        double norm = Math.sqrt(mesh.integrate(i -> start[i] * start[i]));
        values = new Field(mesh.map(i -> start[i] / norm), new double[start.length]);
        diagonal = new Field(start.length);
        solution = new Field(start.length);
        guess = new Field(start.length);
    }

    private double length() {
        return mesh.edge(mesh.elements()) - mesh.edge(0);
    }

    @Override
    public Particle particle() {
        return hamiltonian.particle();
    }

    @Override
    public void kick(double impulse) {
        for (int i = 0; i < mesh.size(); i++) {
            values.turn(
                    i,
                    -impulse
                            * mesh.position(i)
                            * mesh.position(i)
                            / (2 * particle().hbar()));
        }
    }

    @Override
    public void advance(DoubleUnaryOperator stiffness, double from, double to, long count, long taken, long until) {
        double dt = (to - from) / (double) count;
        for (long step = taken; step < until; step++) {
            double middle = from + ((double) step + 0.5) * dt;
            double[] external = external(stiffness.applyAsDouble(middle), middle);
            double kinetic = hamiltonian.kineticFactor() * squaredSlope();
            if (hamiltonian.hasMeanField(middle)) {
                guess.copy(values);
                apply(CRANK_NICOLSON, centred(total(external, middle), kinetic), dt, guess);
                apply(CRANK_NICOLSON, centred(total(external, middle), kinetic), dt, values);
            } else {
                double[] centred = centred(external, kinetic);
                apply(PADE[0], centred, dt, values);
                apply(PADE[1], centred, dt, values);
            }
        }
    }

    private double[] external(double stiffness, double time) {
        double when = hamiltonian.addedChanges() ? Math.min(time, hamiltonian.duration()) : 0;
        if (when != addedTime) {
            added = mesh.sample(x -> hamiltonian.added(x, when));
            addedTime = when;
        }
        double quartic = hamiltonian.departure().at(time).quartic();
        double[] external = added.clone();
        for (int i = 0; i < external.length; i++) {
            double square = mesh.position(i) * mesh.position(i);
            external[i] += square * (stiffness / 2 + quartic * square);
        }
        return external;
    }

    /** With the field of the mean density over the step, as far as its end is guessed. */
    private double[] total(double[] external, double time) {
        double[] density = new double[external.length];
        for (int i = 0; i < density.length; i++) {
            density[i] = (values.squared(i) + guess.squared(i)) / 2;
        }
        double[] total = hamiltonian.meanField(mesh, density, time).values();
        for (int i = 0; i < total.length; i++) {
            total[i] += external[i];
        }
        return total;
    }

    /** The approximants are best near 0, so the state's own energy is taken out. That changes the overall phase alone. */
    private double[] centred(double[] potential, double kinetic) {
        double energy = kinetic;
        for (int i = 0; i < potential.length; i++) {
            energy += mesh.weight(i) * potential[i] * values.squared(i);
        }
        for (int i = 0; i < potential.length; i++) {
            potential[i] -= energy;
        }
        return potential;
    }

    private double squaredSlope() {
        return mesh.squaredSlope(values.real()) + mesh.squaredSlope(values.imaginary());
    }

    /** Multiplies a wave by (r − z)/(r + z) with z = iH dt/ħ, which is 2s/(s + H) − 1 with s = −irħ/dt. */
    private void apply(double[] root, double[] potential, double dt, Field wave) {
        double real = root[1] * particle().hbar() / dt;
        double imaginary = -root[0] * particle().hbar() / dt;
        for (int i = 0; i < potential.length; i++) {
            double weight = mesh.weight(i);
            diagonal.real()[i] = weight * (potential[i] + real);
            diagonal.imaginary()[i] = weight * imaginary;
            solution.real()[i] = 2 * weight * (real * wave.real()[i] - imaginary * wave.imaginary()[i]);
            solution.imaginary()[i] = 2 * weight * (real * wave.imaginary()[i] + imaginary * wave.real()[i]);
        }
        factors.of(diagonal.real(), diagonal.imaginary()).solve(solution.real(), solution.imaginary());
        for (int i = 0; i < potential.length; i++) {
            // The floor keeps subnormal numbers, which are slow, out of the walls.
            wave.real()[i] = solution.real()[i] - wave.real()[i] + 1e-100;
            wave.imaginary()[i] = solution.imaginary()[i] - wave.imaginary()[i] + 1e-100;
        }
    }

    @Override
    public Observables observe(double stiffness, double time) {
        double[] density = mesh.map(values::squared);
        double norm = mesh.integrate(i -> density[i]);
        double mean = mesh.integrate(i -> density[i] * mesh.position(i)) / norm;
        double[] squares = mesh.map(i -> (mesh.position(i) - mean) * (mesh.position(i) - mean));
        double variance = mesh.integrate(i -> density[i] * squares[i]) / norm;
        Field slopes = new Field(mesh.slopes(values.real()), mesh.slopes(values.imaginary()));
        double current = mesh.integrate(i -> (mesh.position(i) - mean)
                * (values.real()[i] * slopes.imaginary()[i] - values.imaginary()[i] * slopes.real()[i]));
        double[] external = external(stiffness, time);
        double kinetic = squaredSlope();
        return new Observables(
                norm,
                mean,
                variance,
                mesh.integrate(i -> density[i] * squares[i] * squares[i]) / (norm * variance * variance),
                current / (2 * norm * variance),
                kinetic / norm,
                (hamiltonian.kineticFactor() * kinetic + mesh.integrate(i -> density[i] * external[i])) / norm
                        + hamiltonian.meanField(mesh, density, time).energy());
    }

    @Override
    public double fidelity(Wave target) {
        double[] goal = ((ElementWave) target).values.real();
        double real = mesh.integrate(i -> goal[i] * values.real()[i]);
        double imaginary = mesh.integrate(i -> goal[i] * values.imaginary()[i]);
        return Math.min(1, (real * real + imaginary * imaginary) / mesh.integrate(values::squared));
    }

    @Override
    public double[] residual(Wave target) {
        return values.orthogonalTo(((ElementWave) target).values.real(), mesh::weight);
    }

    /** The probability in a stretch. */
    public double probabilityIn(Interval stretch) {
        return mesh.integrate(i -> stretch.contains(mesh.position(i)) ? values.squared(i) : 0);
    }

    /** The probability in the two highest terms of an element, which is small where it resolves the wave. */
    public double tail(int element) {
        return mesh.tail(values.real(), element) + mesh.tail(values.imaginary(), element);
    }

    private Field onEvenPoints() {
        if (evenPoints.isEmpty()) {
            evenPoints = IntStream.rangeClosed(0, (int) (length() / spacing))
                    .mapToObj(j -> mesh.probe(mesh.edge(0) + j * spacing))
                    .toList();
        }
        Field even = new Field(evenPoints.size());
        int[] occupied = values.reliable(NodalDrift.RELIABLE / 100);
        int first = (int) ((mesh.position(occupied[0]) - mesh.edge(0)) / spacing);
        int last = Math.min(evenPoints.size() - 1, 1 + (int) ((mesh.position(occupied[1]) - mesh.edge(0)) / spacing));
        for (int j = first; j <= last; j++) {
            even.real()[j] = evenPoints.get(j).read(values.real());
            even.imaginary()[j] = evenPoints.get(j).read(values.imaginary());
        }
        return even;
    }

    @Override
    public Density density(double wanted) {
        double[] density = new double[(int) (length() / spacing) + 1];
        Arrays.setAll(density, onEvenPoints()::squared);
        return new Density(mesh.edge(0), spacing, density);
    }

    /** From differences of ψ, whose sum is right across a feature that is narrower than the spacing. */
    @Override
    public DoubleFunction<Drift> driftTable() {
        Field even = onEvenPoints();
        int[] reliable = even.reliable(NodalDrift.RELIABLE);
        double diffusion = particle().diffusion();
        double[] drift = new double[reliable[1] - reliable[0]];
        for (int i = 0; i < drift.length; i++) {
            int j = reliable[0] + i;
            double real = even.real()[j + 1] + even.real()[j];
            double imaginary = even.imaginary()[j + 1] + even.imaginary()[j];
            double riseReal = even.real()[j + 1] - even.real()[j];
            double riseImaginary = even.imaginary()[j + 1] - even.imaginary()[j];
            double inverse = 1 / (real * real + imaginary * imaginary + 1e-250);
            double a = (riseReal * real + riseImaginary * imaginary) * inverse;
            double b = (riseImaginary * real - riseReal * imaginary) * inverse;
            // With z = a + ib, ln ψ rises by 2 artanh z, which is 2z + 2z³/3 to fourth order.
            drift[i] = 4 * diffusion / spacing * (a + b + (a * a * a - b * b * b) / 3 + a * b * (a - b));
        }
        // A value more at each end keeps the table flat beyond them.
        return dt -> {
            double most = NodalDrift.fastest(diffusion, dt);
            double[] table = new double[drift.length + 2];
            for (int i = 0; i < table.length; i++) {
                double value = drift[Math.max(0, Math.min(drift.length, i) - 1)];
                table[i] = value > most ? most : value < -most ? -most : value;
            }
            return new Drift.Table(mesh.edge(0) + (reliable[0] - 0.5) * spacing, spacing, table);
        };
    }

    @Override
    public void exchange(Archive archive) {
        archive.fill(values.real());
        archive.fill(values.imaginary());
    }

    @Override
    public WaveSamples samples() {
        Field even = onEvenPoints();
        double root = Math.sqrt(spacing);
        Arrays.setAll(even.real(), j -> root * even.real()[j]);
        Arrays.setAll(even.imaginary(), j -> root * even.imaginary()[j]);
        return new WaveSamples(mesh.edge(0), spacing, 0, List.of(even));
    }
}
