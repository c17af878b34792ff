package org.nelsonsim.internal.potential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.mesh.Lobatto;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Interactions;

/**
 * Finds the lowest stationary state, wherever it lies. It has a mesh of its own over every well that could hold the
 * state, so it does not depend on the wave's grid. With an attraction it also tries starts that break any symmetry.
 */
public record GroundStateSearch(Hamiltonian hamiltonian, double stiffness, double time) {
    private static final Lobatto RULE = new Lobatto(10);

    /** A gap under this share of the kinetic energy is worth a note. In a harmonic trap the share is 4. */
    private static final double NEARLY_AS_LOW = 0.2;

    private static final int MOST_STARTS = 8;

    /** Of states that are equally low it takes the one nearest to a position, and then the one to the right. */
    public GroundState nearestTo(double position) {
        Wells wells = new Wells(hamiltonian, stiffness, time);
        Interactions strengths = hamiltonian.departure().at(time);
        double bound = wells.groundBound();
        double margin = hamiltonian.energy()
                + Math.abs(strengths.coupling()) / (8 * hamiltonian.width())
                + Math.max(0, -strengths.hartree()) * hamiltonian.width() / 2;
        for (int round = 0; round < 24; round++, margin *= 2) {
            double ceiling = bound + margin;
            Mesh mesh = Decay.resolving(
                    new Mesh(
                            Sorted.union(wells.stretches(ceiling).stream()
                                    .map(stretch -> PotentialScan.at(hamiltonian, stretch, time))
                                    .toArray(double[][]::new)),
                            RULE),
                    hamiltonian,
                    screened(wells, ceiling, margin),
                    ceiling);
            if (mesh.elements() > Pieces.MOST) {
                break;
            }
            refuseSingularWell(mesh, ceiling);
            // Where the state is rough for its mesh, the cause may be local, or the ceiling too low.
            for (int halving = 0; halving < 10 && mesh.elements() <= Decay.MOST_ELEMENTS; halving++) {
                RestingEnergy energy = new RestingEnergy(hamiltonian, mesh, stiffness, time);
                GroundState state = lowest(mesh, energy, wells, ceiling, position);
                if (energy.chemicalPotential(state.values()) > ceiling) {
                    break;
                }
                if (state.isResolved()) {
                    return state;
                }
                Mesh finer = mesh.divided(element -> state.mesh().tail(state.values(), element) < 1e-15 ? 1 : 2);
                if (finer.elements() == mesh.elements()) {
                    break;
                }
                mesh = finer;
            }
        }
        throw new InputException(
                "system",
                "the stationary state at t = " + Digits.brief(time) + " cannot be resolved within the limit of "
                        + Digits.count(Pieces.MOST)
                        + " elements. The potential has too much fine structure or is singular, or the interaction is too strong.");
    }

    /** About the potential that the state feels. A repulsion fills the wells, so its cloud is smooth however deep they are. */
    private DoubleUnaryOperator screened(Wells wells, double ceiling, double margin) {
        DoubleUnaryOperator bare = hamiltonian.external(stiffness, time);
        if (!hamiltonian.hasMeanField(time) || attracts()) {
            return bare;
        }
        double filled = ceiling - Math.sqrt(2 * stiffness * hamiltonian.kineticFactor());
        return x -> {
            double value = bare.applyAsDouble(x);
            return Math.max(value - wells.relief(x), Math.min(value + margin, filled));
        };
    }

    private boolean attracts() {
        Interactions strengths = hamiltonian.departure().at(time);
        return strengths.coupling() < 0 || strengths.hartree() < 0;
    }

    /** In a well that no element is short enough for, the state would be set by the mesh and not by the potential. */
    private void refuseSingularWell(Mesh mesh, double ceiling) {
        DoubleUnaryOperator potential = hamiltonian.external(stiffness, time);
        for (int element = 0; element < mesh.elements(); element++) {
            double middle = mesh.edge(element) + mesh.length(element) / 2;
            if (mesh.length(element) < 1e-8 * hamiltonian.width()
                    && potential.applyAsDouble(middle)
                            < Math.min(
                                    ceiling,
                                    potential.applyAsDouble(middle + hamiltonian.width())
                                            - 1e4 * hamiltonian.energy())) {
                throw new InputException(
                        "system.potential",
                        "the potential has a singular well near x = " + Digits.brief(middle, 4)
                                + ", with no lowest state. Soften it, as with -1/sqrt(x^2 + 0.01) in place of -1/abs(x).");
            }
        }
    }

    /** The same state on a mesh with three times the elements, none of whose inner points is the same. */
    public GroundState refined(GroundState state) {
        Mesh mesh = state.mesh().divided(element -> 3);
        RestingEnergy energy = new RestingEnergy(hamiltonian, mesh, stiffness, time);
        double[] values = hamiltonian.hasMeanField(time)
                ? energy.descend(mesh.map(i -> state.at(mesh.position(i))))
                : energy.linearGroundState();
        return new GroundState(mesh, values, energy.energy(values), state.resolvedEnergy(), state.rival());
    }

    private GroundState lowest(Mesh mesh, RestingEnergy energy, Wells wells, double ceiling, double position) {
        List<GroundState> found = minima(mesh, energy, wells, ceiling).stream()
                .map(values -> new GroundState(mesh, values, energy.energy(values), ceiling, Optional.empty()))
                .sorted(Comparator.comparingDouble(GroundState::energy))
                .toList();
        double scale = energy.kineticEnergy(found.get(0).values());
        double equal = found.get(0).energy() + 1e-9 * scale;
        double right = position + 1e-3 * found.get(0).width();
        GroundState best = found.stream()
                .filter(state -> state.energy() <= equal)
                .min(Comparator.comparingDouble(state -> Math.abs(state.centre() - right)))
                .orElseThrow();
        Optional<GroundState.Rival> rival = found.stream()
                .filter(other -> mesh.integrate(i -> other.values()[i] * best.values()[i]) < 0.9999)
                .findFirst()
                .map(other -> new GroundState.Rival(
                        Math.max(0, other.energy() - best.energy()),
                        OptionalDouble.of(other.centre()),
                        other.energy() <= equal && Math.abs(other.width() / best.width() - 1) < 1e-4))
                .filter(other -> other.gap() < NEARLY_AS_LOW * scale)
                .or(() -> Optional.of(energy.gap(best.values()))
                        .filter(gap -> gap < NEARLY_AS_LOW * scale)
                        .map(gap -> new GroundState.Rival(gap, OptionalDouble.empty(), false)));
        return new GroundState(mesh, best.values(), best.energy(), ceiling, rival);
    }

    /** With no attraction the energy is convex in the density, and has one minimum. */
    private List<double[]> minima(Mesh mesh, RestingEnergy energy, Wells wells, double ceiling) {
        double[] linear = energy.linearGroundState();
        if (!hamiltonian.hasMeanField(time)) {
            return List.of(linear);
        }
        double[] potential = mesh.sample(hamiltonian.external(stiffness, time));
        double[] spread =
                mesh.map(i -> Math.sqrt(Math.max(0, ceiling - potential[i] + wells.relief(mesh.position(i)) / 2)));
        if (!attracts()) {
            return List.of(energy.descend(spread));
        }
        List<double[]> starts = new ArrayList<>(List.of(linear));
        GroundState plain = new GroundState(mesh, linear, 0, ceiling, Optional.empty());
        double width = Math.min(1 / plain.wavenumber() / 2, hamiltonian.width());
        for (double centre : Sorted.union(
                wells.bottoms(ceiling, MOST_STARTS),
                new double[] {plain.centre() - plain.width(), plain.centre() + plain.width()})) {
            starts.add(mesh.map(i -> {
                double distance = (mesh.position(i) - centre) / (2 * width);
                return spread[i] * StrictMath.exp(-Math.min(100, distance * distance));
            }));
        }
        return starts.stream().map(energy::descend).toList();
    }
}
