package org.nelsonsim.internal.potential;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.mesh.BandMatrix;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Newton;

/** The energy of a real state on a mesh, in a trap at rest, and the ways down to its minima. */
final class RestingEnergy {
    private static final double RESIDUAL = 1e-9;
    private static final int MOST_ITERATIONS = 3000;

    private final Hamiltonian hamiltonian;
    private final Mesh mesh;
    private final double time;
    private final BandMatrix kinetic;
    private final BandMatrix.Factors factors;

    /** Less its minimum, so that a large offset costs no digits. */
    private final double[] potential;

    private final double floor;

    RestingEnergy(Hamiltonian hamiltonian, Mesh mesh, double stiffness, double time) {
        this.hamiltonian = hamiltonian;
        this.mesh = mesh;
        this.time = time;
        kinetic = mesh.stiffness(hamiltonian.kineticFactor());
        factors = kinetic.factors();
        double[] external = mesh.sample(hamiltonian.external(stiffness, time));
        // Not the lowest value, which a narrow well can put far under any energy.
        floor = eigenvalue(external, 0);
        potential = mesh.map(i -> external[i] - floor);
    }

    /** By bisection on the number of eigenvalues under a level, which can miss none. */
    private double eigenvalue(double[] total, int index) {
        DoublePredicate above = level ->
                factors.of(mesh.map(i -> mesh.weight(i) * (total[i] - level))).negativeEigenvalues() > index;
        double lowest = Arrays.stream(total).min().orElseThrow();
        double reach = hamiltonian.energy() + 1e-12 * Math.abs(lowest);
        while (!above.test(lowest + reach)) {
            reach *= 4;
        }
        return Bisection.first(above, lowest, lowest + reach, 80);
    }

    /** Between the two lowest levels in the state's own field. */
    double gap(double[] state) {
        double[] total = total(state);
        return eigenvalue(total, 1) - eigenvalue(total, 0);
    }

    /** The lowest state with no mean field, by inverse iteration. Levels that round-off cannot tell apart share it evenly. */
    double[] linearGroundState() {
        double first = eigenvalue(potential, 0);
        double gap = eigenvalue(potential, 1) - first;
        double scale = hamiltonian.energy() + 1e-3 * Math.abs(floor);
        double shift = first - (gap > 1e-10 * scale ? gap / 30 : 1e-6 * scale);
        factors.of(mesh.map(i -> mesh.weight(i) * (potential[i] - shift)));
        double[] state = mesh.map(i -> 1);
        for (int iteration = 0; iteration < 16; iteration++) {
            state = normalised(factors.solve(weighted(state)));
        }
        double[] found = state;
        // In a symmetric potential it is even, and round-off must not choose between two wells.
        return isSymmetric() ? normalised(mesh.map(i -> found[i] + found[found.length - 1 - i])) : found;
    }

    boolean isSymmetric() {
        int last = mesh.size() - 1;
        return IntStream.rangeClosed(0, last / 2)
                .allMatch(i -> Math.abs(mesh.weight(i) / mesh.weight(last - i) - 1) < 1e-6
                        && Math.abs(potential[i] - potential[last - i])
                                < 1e-12 * (Math.abs(potential[i]) + Math.abs(floor) + 100 * hamiltonian.energy()));
    }

    double energy(double[] state) {
        return floor + aboveFloor(state);
    }

    private double aboveFloor(double[] state) {
        return kineticEnergy(state)
                + mesh.integrate(i -> potential[i] * state[i] * state[i])
                + meanField(state).energy();
    }

    double kineticEnergy(double[] state) {
        return hamiltonian.kineticFactor() * mesh.squaredSlope(state);
    }

    /** The eigenvalue of a stationary state. */
    double chemicalPotential(double[] state) {
        double[] total = total(state);
        return floor + kineticEnergy(state) + mesh.integrate(i -> total[i] * state[i] * state[i]);
    }

    private Hamiltonian.MeanField meanField(double[] state) {
        return hamiltonian.meanField(mesh, mesh.map(i -> state[i] * state[i]), time);
    }

    private double[] total(double[] state) {
        double[] field = meanField(state).values();
        return mesh.map(i -> potential[i] + field[i]);
    }

    /** (H − μ)ψ, times the weights. */
    private double[] gradient(double[] state) {
        double[] total = total(state);
        double[] bent = kinetic.times(state);
        double[] applied = mesh.map(i -> bent[i] + mesh.weight(i) * total[i] * state[i]);
        double chemical = Newton.dot(state, applied);
        return mesh.map(i -> applied[i] - chemical * mesh.weight(i) * state[i]);
    }

    /** The nearest minimum, by preconditioned conjugate gradients among the normalised states. */
    double[] descend(double[] start) {
        double[] state = normalised(start);
        double[] direction = new double[state.length];
        double[] earlier = direction;
        double earlierSquare = Double.POSITIVE_INFINITY;
        double residual = Double.NaN;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] gradient = gradient(state);
            double[] smoothed = preconditioned(state, gradient);
            double square = Newton.dot(gradient, smoothed);
            residual = Math.sqrt(Math.abs(square) / kineticEnergy(state));
            if (residual < RESIDUAL) {
                break;
            }
            double memory = Math.max(0, (square - Newton.dot(earlier, smoothed)) / earlierSquare);
            double[] kept = combined(direction, -Newton.dot(weighted(state), direction), state);
            direction = combined(mesh.map(i -> -smoothed[i]), memory, kept);
            if (!(Newton.dot(gradient, direction) < 0)) {
                direction = mesh.map(i -> -smoothed[i]);
            }
            state = alongLine(state, direction, Newton.dot(gradient, direction));
            earlier = gradient;
            earlierSquare = square;
        }
        if (!(residual < 1e3 * RESIDUAL)) {
            throw new ConvergenceException(
                    "the stationary state at t = " + Digits.brief(time)
                            + " has not converged: its residual is " + Digits.brief(residual, 2)
                            + ". That can happen where a mean field just begins to break a symmetry. Change its strength a little.");
        }
        return Arrays.stream(state).map(Math::abs).toArray();
    }

    /** Divides by a positive matrix that is close to the energy's second derivative, and keeps the norm. */
    private double[] preconditioned(double[] state, double[] gradient) {
        double[] total = total(state);
        double motion = kineticEnergy(state);
        double chemical = motion + mesh.integrate(i -> total[i] * state[i] * state[i]);
        double repulsion = 2 * Math.max(0, hamiltonian.departure().at(time).coupling());
        // A repulsion of long range leaves no mode softer than the plasma frequency.
        double plasma = Math.sqrt(8
                * hamiltonian.kineticFactor()
                * Math.max(0, hamiltonian.departure().at(time).hartree())
                * mesh.integrate(i -> state[i] * state[i] * state[i] * state[i]));
        factors.of(mesh.map(i -> mesh.weight(i)
                * (Math.max(0, total[i] - chemical) + repulsion * state[i] * state[i] + motion + plasma)));
        double[] normal = weighted(state);
        double[] smoothed = factors.solve(gradient);
        double[] outwards = factors.solve(normal);
        return combined(smoothed, -Newton.dot(normal, smoothed) / Newton.dot(normal, outwards), outwards);
    }

    /** The secant's step on the slope, which keeps its digits where the energy no longer does. */
    private double[] alongLine(double[] state, double[] direction, double slope) {
        double probe = 1e-5 / Math.sqrt(Newton.dot(weighted(direction), direction));
        double bend = (Newton.dot(gradient(normalised(combined(state, probe, direction))), direction) - slope) / probe;
        double length = bend > 0 ? Math.min(-slope / bend, 5e4 * probe) : 3e4 * probe;
        while (length > probe && aboveFloor(normalised(combined(state, length, direction))) > aboveFloor(state)) {
            length /= 2;
        }
        return normalised(combined(state, length, direction));
    }

    private double[] combined(double[] one, double factor, double[] other) {
        return mesh.map(i -> one[i] + factor * other[i]);
    }

    private double[] weighted(double[] state) {
        return mesh.map(i -> mesh.weight(i) * state[i]);
    }

    private double[] normalised(double[] state) {
        double norm = Math.sqrt(Newton.dot(weighted(state), state));
        return mesh.map(i -> state[i] / norm);
    }
}
