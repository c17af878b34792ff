package org.nelsonsim.internal.potential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
                + Math.abs(strengths.hartree()) * hamiltonian.width() / 2;
        for (int round = 0; round < 24; round++, margin *= 2) {
            double ceiling = bound + margin;
            Mesh mesh = Decay.resolving(
                    new Mesh(
                            Sorted.union(wells.stretches(ceiling).stream()
                                    .map(stretch -> PotentialScan.at(hamiltonian, stretch, time))
                                    .toArray(double[][]::new)),
                            RULE),
                    hamiltonian,
                    hamiltonian.external(stiffness, time),
                    ceiling);
            if (mesh.elements() > Pieces.MOST) {
                break;
            }
            // Where the state is rough for its mesh, the cause may be local, or the ceiling too low.
            for (int halving = 0; halving < 6 && mesh.elements() <= Decay.MOST_ELEMENTS; halving++) {
                RestingEnergy energy = new RestingEnergy(hamiltonian, mesh, stiffness, time);
                GroundState state = lowest(mesh, energy, wells.bottoms(ceiling, MOST_STARTS), ceiling, position);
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

    /** The same state on a mesh with three times the elements, none of whose inner points is the same. */
    public GroundState refined(GroundState state) {
        Mesh mesh = state.mesh().divided(element -> 3);
        RestingEnergy energy = new RestingEnergy(hamiltonian, mesh, stiffness, time);
        double[] values = hamiltonian.hasMeanField(time)
                ? energy.descend(mesh.map(i -> state.at(mesh.position(i))))
                : energy.linearGroundState();
        return new GroundState(mesh, values, energy.energy(values), state.resolvedEnergy(), state.rival());
    }

    private GroundState lowest(Mesh mesh, RestingEnergy energy, double[] bottoms, double ceiling, double position) {
        List<GroundState> found = minima(mesh, energy, bottoms, ceiling).stream()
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
    private List<double[]> minima(Mesh mesh, RestingEnergy energy, double[] bottoms, double ceiling) {
        double[] linear = energy.linearGroundState();
        if (!hamiltonian.hasMeanField(time)) {
            return List.of(linear);
        }
        double[] potential = mesh.sample(hamiltonian.external(stiffness, time));
        double[] spread = mesh.map(i -> Math.sqrt(Math.max(0, ceiling - potential[i])));
        Interactions strengths = hamiltonian.departure().at(time);
        if (strengths.coupling() >= 0 && strengths.hartree() >= 0) {
            return List.of(energy.descend(spread));
        }
        List<double[]> starts = new ArrayList<>(List.of(linear));
        GroundState plain = new GroundState(mesh, linear, 0, ceiling, Optional.empty());
        double width = Math.min(1 / plain.wavenumber() / 2, hamiltonian.width());
        for (double centre :
                Sorted.union(bottoms, new double[] {plain.centre() - plain.width(), plain.centre() + plain.width()})) {
            starts.add(mesh.map(i -> {
                double distance = (mesh.position(i) - centre) / (2 * width);
                return spread[i] * StrictMath.exp(-Math.min(100, distance * distance));
            }));
        }
        return starts.stream().map(energy::descend).toList();
    }
}
