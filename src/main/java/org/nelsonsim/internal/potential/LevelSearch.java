package org.nelsonsim.internal.potential;

import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.mesh.Lobatto;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Departure;

/**
 * Finds the lowest levels of a trap at rest, with no mean field, wherever they lie. Like {@link GroundStateSearch} it has
 * a mesh of its own. Positions and energies are those of the {@link RestingPotential}.
 */
public final class LevelSearch {
    /** An even grid of 1,024 points holds hardly more. */
    public static final int MOST_LEVELS = 640;

    private static final Lobatto RULE = new Lobatto(10);

    private final RestingPotential potential;
    private final Hamiltonian hamiltonian;
    private final Wells wells;
    private final GroundState ground;

    /** @throws InputException if the trap holds no state */
    public LevelSearch(RestingPotential potential) {
        this.potential = potential;
        Hamiltonian whole = potential.hamiltonian(OptionalDouble.empty(), false);
        hamiltonian = new Hamiltonian(
                whole.particle(), new Departure(0, Optional.empty(), Optional.of(potential)), 0, whole.width(), false);
        wells = new Wells(hamiltonian, potential.stiffness(), 0);
        ground = groundOf(hamiltonian);
    }

    /** With no mean field. */
    public GroundState ground() {
        return ground;
    }

    /** The lowest state in the setting's mean field. */
    public GroundState condensate(OptionalDouble transverseQuantum, boolean crossover) {
        return groundOf(potential.hamiltonian(transverseQuantum, crossover));
    }

    private GroundState groundOf(Hamiltonian terms) {
        GroundStateSearch search = new GroundStateSearch(terms, potential.stiffness(), 0);
        GroundState state = search.refined(search.nearestTo(0));
        RestingEnergy energy = new RestingEnergy(terms, state.mesh(), potential.stiffness(), 0);
        if (!(energy.chemicalPotential(state.values()) < potential.rim())) {
            throw terms.hasMeanField(0)
                    ? new InputException(
                            "system.waist",
                            "the well has no bound state for this condensate, which overfills it. Make the well deeper, or the repulsion weaker.")
                    : RestingPotential.noBoundState();
        }
        return state;
    }

    /** A typical energy, against which a gap is large or small. */
    public double scale() {
        return hamiltonian.energy();
    }

    /** About how many bound levels lie under an energy. It solves nothing. */
    public double estimateUnder(double energy) {
        return wells.levelsUnder(Math.min(energy, potential.rim()));
    }

    /** The lowest levels; fewer if no more are bound. */
    public Levels lowest(int count) {
        for (double spare = 1; ; spare = 2 * spare + 1) {
            double wanted = count + spare;
            double rise = scale();
            while (estimateUnder(ground.energy() + rise) < wanted && ground.energy() + rise < potential.rim()) {
                rise *= 2;
            }
            double ceiling = Bisection.first(
                    energy -> estimateUnder(energy) >= wanted, ground.energy() + scale(), ground.energy() + rise, 12);
            Levels levels = under(ceiling, count);
            if (levels.count() == count || ceiling >= potential.rim()) {
                return levels;
            }
        }
    }

    /** The bound levels under an energy, which is above the lowest; at most so many. */
    public Levels under(double energy, int most) {
        double limit = Math.min(energy, potential.rim());
        double ceiling = Math.min(Math.max(energy, ground.energy() + scale()), potential.rim());
        Mesh scanned = new Mesh(
                Sorted.union(wells.stretches(ceiling).stream()
                        .map(stretch -> PotentialScan.at(hamiltonian, stretch, 0))
                        .toArray(double[][]::new)),
                RULE);
        Mesh mesh = Decay.resolving(scanned, hamiltonian, hamiltonian.external(potential.stiffness(), 0), ceiling)
                .divided(element -> 2);
        for (int halving = 0; halving < 16 && mesh.elements() <= Decay.MOST_ELEMENTS; halving++) {
            Eigenproblem problem = new Eigenproblem(hamiltonian, mesh, potential.stiffness());
            int count = Math.max(1, Math.min(most, problem.countUnder(limit)));
            Levels levels = problem.lowest(count, ground.energy() - scale(), ceiling);
            Mesh finer = mesh.divided(element -> parts(levels, element));
            if (finer.elements() == mesh.elements()) {
                return levels;
            }
            mesh = finer;
        }
        throw new InputException(
                "system",
                "the trap's levels cannot be resolved within the limit of " + Digits.count(Decay.MOST_ELEMENTS)
                        + " elements. Smooth the potential, or take a colder state.");
    }

    private static int parts(Levels levels, int element) {
        double tail = levels.waves().stream()
                .mapToDouble(wave -> levels.mesh().tail(wave, element))
                .max()
                .orElseThrow();
        return tail < 1e-15 ? 1 : tail < 1e-10 ? 2 : 4;
    }
}
