package org.nelsonsim.internal.potential;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.BlockPotential;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.formula.PotentialFormula;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;

/**
 * The terms of V beyond the harmonic one, with the scales against which they are large or small.
 *
 * @param width a typical length: that of the Gaussian ansatz in the wider of the two traps
 * @param crossover whether the contact interaction levels off, as it does in a cigar-shaped condensate
 */
public record Hamiltonian(Particle particle, Departure departure, double duration, double width, boolean crossover) {
    /** A wall this high, in units of {@link #energy()}, lets the wave in by 1e-7 widths. A higher one is cut to it. */
    private static final double HIGHEST = 1e14;

    public static Hamiltonian of(Protocol protocol, Departure departure) {
        Particle particle = protocol.particle();
        Transition transition = protocol.transition();
        double first = departure.at(0).restingWidth(particle, transition.initial());
        double last = departure.at(protocol.duration()).restingWidth(particle, transition.target());
        return new Hamiltonian(
                particle, departure, protocol.duration(), Math.sqrt(Math.max(first * first, last * last)), false);
    }

    /** The same with the mean field of Muñoz Mateo and Delgado (Phys. Rev. A 77, 013617) in place of the cubic one. */
    public Hamiltonian withCrossover() {
        return new Hamiltonian(particle, departure, duration, width, true);
    }

    /** ħ²/2m. */
    public double kineticFactor() {
        return particle.hbar() * particle.diffusion();
    }

    /** A typical energy. */
    public double energy() {
        return kineticFactor() / (width * width);
    }

    /** The potential that the user added. In the hold it stays as it is at the end. */
    public double added(double position, double time) {
        if (departure.potential().isEmpty()) {
            return 0;
        }
        return checked(departure.potential().get().applyAsDouble(position, Math.min(time, duration)), position, time);
    }

    /** Fills {@code values} with the added potential at many positions. */
    public void added(double[] positions, double time, double[] values) {
        if (departure.potential().isEmpty()) {
            Arrays.fill(values, 0);
            return;
        }
        BlockPotential.of(departure.potential().get()).fill(positions, Math.min(time, duration), values);
        double highest = HIGHEST * energy();
        for (int j = 0; j < values.length; j++) {
            if (!(Math.abs(values[j]) <= highest)) {
                values[j] = checked(values[j], positions[j], time);
            }
        }
    }

    private double checked(double value, double position, double time) {
        if (Double.isNaN(value)) {
            throw new InputException(
                    "system.potential",
                    "system.potential is NaN at x = " + Digits.brief(position) + " and t = " + Digits.brief(time)
                            + ". Define it everywhere.");
        }
        return clipped(value);
    }

    private double clipped(double value) {
        double highest = HIGHEST * energy();
        return Math.max(-1e9 * highest, Math.min(highest, value));
    }

    /** Bounds on the added potential over a region, if it is a formula. */
    Optional<Interval> addedRange(Interval positions, Interval times) {
        if (departure.potential().orElse(null) instanceof RestingPotential resting) {
            Interval range = resting.range(positions);
            return Optional.of(new Interval(clipped(range.low()), clipped(range.high())));
        }
        return departure.potential().orElse(null) instanceof PotentialFormula formula
                ? Optional.of(formula.range(positions, times))
                        .map(range -> new Interval(clipped(range.low()), clipped(range.high())))
                : Optional.empty();
    }

    /** Whether the added potential may change in time. Of a lambda that is not known. */
    public boolean addedChanges() {
        return duration > 0
                && departure
                        .potential()
                        .filter(added -> !(added instanceof PotentialFormula formula) || formula.dependsOnTime())
                        .isPresent();
    }

    /** All of V that the wave has no say in, at one time. */
    public DoubleUnaryOperator external(double stiffness, double time) {
        double quartic = departure.at(time).quartic();
        return x -> x * x * (stiffness / 2 + quartic * x * x) + added(x, time);
    }

    public boolean hasMeanField(double time) {
        Interactions strengths = departure.at(time);
        return strengths.coupling() != 0 || strengths.hartree() != 0;
    }

    /** The crossover mean field over the cubic one, g|ψ|². */
    public double saturation(double cubicField) {
        return crossover ? saturation(cubicField, departure.transverseQuantum().orElseThrow()) : 1;
    }

    /** That ratio at a transverse quantum ħω⊥. */
    public static double saturation(double cubicField, double transverseQuantum) {
        return 2 / (1 + transverseRoot(cubicField, transverseQuantum));
    }

    /** The same ratio for the energy, which for the cubic field is g|ψ|⁴/2. */
    public double energySaturation(double cubicField) {
        return crossover
                ? energySaturation(cubicField, departure.transverseQuantum().orElseThrow())
                : 1;
    }

    /** That ratio at a transverse quantum ħω⊥. */
    public static double energySaturation(double cubicField, double transverseQuantum) {
        double root = transverseRoot(cubicField, transverseQuantum);
        return 4 * (2 * root + 1) / (3 * (1 + root) * (1 + root));
    }

    /** √(1 + 4aN|ψ|²). An attraction that would make it imaginary collapses the cloud. */
    private static double transverseRoot(double cubicField, double transverseQuantum) {
        return Math.sqrt(Math.max(0, 1 + 2 * cubicField / transverseQuantum));
    }

    /** The wave's own field at the points of a mesh, and its energy, from |ψ|² there. */
    public MeanField meanField(Mesh mesh, double[] density, double time) {
        Interactions strengths = departure.at(time);
        double[] field = new double[density.length];
        if (strengths.hartree() != 0) {
            // ∫|x − y| |ψ(y)|² dy has the slope 2 P(y < x) − 1.
            double[] below = mesh.antiderivative(density);
            double total = below[below.length - 1];
            double[] rise = mesh.antiderivative(mesh.map(i -> 2 * below[i] - total));
            double first = mesh.integrate(i -> density[i] * (mesh.position(i) - mesh.edge(0)));
            Arrays.setAll(field, i -> -strengths.hartree() / 2 * (first + rise[i]));
        }
        double energy = 0;
        for (int i = 0; i < field.length; i++) {
            double cubic = strengths.coupling() * density[i];
            // A mean field counts each pair twice.
            energy += mesh.weight(i) * density[i] * (field[i] + cubic * energySaturation(cubic)) / 2;
            field[i] += cubic * saturation(cubic);
        }
        return new MeanField(field, energy);
    }

    public record MeanField(double[] values, double energy) {}
}
