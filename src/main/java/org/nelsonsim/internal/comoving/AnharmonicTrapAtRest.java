package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.potential.LevelSearch;
import org.nelsonsim.internal.potential.Levels;
import org.nelsonsim.internal.potential.RestingPotential;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;

/** The stationary states of any trap, from its levels on a mesh. */
final class AnharmonicTrapAtRest implements TrapAtRest {
    /** The share of a mixed state that may lie above a finite well's rim. It is left out. */
    private static final double MOST_UNBOUND = 0.01;

    /** Round-off mixes levels that are closer than this share of a typical energy. */
    private static final double LEAST_GAP = 1e-8;

    private final Body.Quantum body;
    private final boolean meanField;
    private final String table;
    private final RestingPotential potential;
    private final LevelSearch search;
    private final Map<Integer, Levels> found = new HashMap<>();

    /** @param table of the scenario, which an error blames */
    AnharmonicTrapAtRest(Body.Quantum body, TrapPotential trap, TrapSetting setting, String table) {
        this.body = body;
        this.table = table;
        meanField = setting.hasMeanField();
        potential = new RestingPotential(trap, setting, body.particle());
        search = new LevelSearch(potential);
    }

    @Override
    public double levels(RestingState state) {
        if (state instanceof RestingState.Level level) {
            return level.number() + 1;
        }
        return state instanceof RestingState.Occupation given
                ? Math.min(HarmonicMixture.levels(given.quanta()), boundLevels() + 1)
                : 1 + search.estimateUnder(search.ground().energy() + DEPTH * thermalEnergy(state));
    }

    double boundLevels() {
        return Double.isFinite(potential.rim()) ? search.estimateUnder(potential.rim()) : Double.POSITIVE_INFINITY;
    }

    private double thermalEnergy(RestingState state) {
        return state instanceof RestingState.Thermal thermal
                ? thermal.thermalEnergy()
                : body.bath().thermalEnergy();
    }

    GroundState ground() {
        return meanField ? search.condensate(body.transverseQuantum(), body.crossover()) : search.ground();
    }

    @Override
    public Mixture state(RestingState state) {
        if (state.equals(RestingState.GROUND)) {
            GroundState ground = ground();
            return mixture(ground.mesh(), List.of(ground.values()), new double[] {1}, ground.energy());
        }
        refuseMeanField();
        if (state instanceof RestingState.Level level) {
            return level(level.number());
        }
        if (state instanceof RestingState.Occupation given) {
            return occupied(given.quanta());
        }
        double thermalEnergy = thermalEnergy(state);
        refuseUnbound(StrictMath.exp((search.ground().energy() - potential.rim()) / thermalEnergy));
        TrapAtRest.affordable(levels(state));
        Levels levels = search.under(search.ground().energy() + DEPTH * thermalEnergy, Integer.MAX_VALUE);
        return mixture(levels, gibbs(levels, thermalEnergy));
    }

    private void refuseMeanField() {
        if (meanField) {
            throw new InputException(
                    table,
                    "a mean field describes a condensate in its ground state alone. Remove the level, the temperature or the occupation.");
        }
    }

    private void refuseUnbound(double share) {
        if (share > MOST_UNBOUND) {
            throw new InputException(
                    table,
                    "the " + table + " well is too shallow for so warm a state: about " + Digits.brief(100 * share, 2)
                            + "% of it would not be bound. Take a colder state, or a deeper well.");
        }
    }

    private Levels lowest(int count) {
        return found.computeIfAbsent(count, search::lowest);
    }

    private Mixture level(int number) {
        Levels levels = lowest(TrapAtRest.affordable(number + 1) + 1);
        if (levels.count() <= number) {
            throw new InputException(
                    table + ".level",
                    "level " + number + " is not bound: the highest level of the " + table + " well is "
                            + (levels.count() - 1) + ". Take a lower level, or a deeper well.");
        }
        double[] energies = levels.energies();
        int step = levels.symmetric() ? 2 : 1;
        for (int other : new int[] {number - step, number + step}) {
            if (other >= 0 && other < energies.length) {
                refuseDegenerate(Math.abs(energies[other] - energies[number]));
            }
        }
        return mixture(levels.mesh(), List.of(levels.waves().get(number)), new double[] {1}, energies[number]);
    }

    private void refuseDegenerate(double gap) {
        if (gap < LEAST_GAP * search.scale()) {
            throw new InputException(
                    table,
                    "the " + table
                            + " state is not defined, for two of the trap's levels are equal to within round-off. Give a temperature, or tilt the potential.");
        }
    }

    private Mixture occupied(double quanta) {
        for (int count = TrapAtRest.affordable(levels(new RestingState.Occupation(quanta))) + 2; ; count += count / 2) {
            Levels levels = lowest(count);
            double[] energies = levels.energies();
            double span = energies[energies.length - 1] - energies[0] + search.scale();
            double thermalEnergy = Bisection.first(trial -> meanLevel(gibbs(levels, trial)) >= quanta, 0, 1e3 * span);
            if (levels.count() < count || energies[count - 1] - energies[0] > (DEPTH - 3) * thermalEnergy) {
                refuseUnbound(StrictMath.exp((energies[0] - potential.rim()) / thermalEnergy));
                refuseDegenerate(thermalEnergy);
                return mixture(levels, gibbs(levels, thermalEnergy));
            }
            TrapAtRest.affordable(count);
        }
    }

    private static double meanLevel(double[] populations) {
        return IntStream.range(0, populations.length)
                .mapToDouble(n -> n * populations[n])
                .reduce(0, Double::sum);
    }

    private static double[] gibbs(Levels levels, double thermalEnergy) {
        double[] energies = levels.energies().clone();
        // Round-off may have swapped two that are equal.
        Arrays.sort(energies);
        return TrapAtRest.normalised(Arrays.stream(energies)
                .map(energy -> StrictMath.exp((energies[0] - energy) / thermalEnergy))
                .toArray());
    }

    /** These populations, on the levels from 0 up. */
    Mixture populated(double[] populations) {
        refuseMeanField();
        Levels levels = lowest(populations.length);
        refuseUnbound(Arrays.stream(populations).skip(levels.count()).reduce(0, Double::sum));
        return mixture(levels, TrapAtRest.normalised(Arrays.copyOf(populations, levels.count())));
    }

    /** The mean energy of populations on the levels from 0 up. A level that is not bound counts at the rim. */
    double energy(double[] populations) {
        if (populations.length == 1) {
            return potential.offset() + ground().energy();
        }
        double[] energies = lowest(populations.length).energies();
        return potential.offset()
                + IntStream.range(0, populations.length)
                        .mapToDouble(n -> populations[n] * (n < energies.length ? energies[n] : potential.rim()))
                        .reduce(0, Double::sum);
    }

    /** The lowest bound levels, with equal populations. */
    Mixture bound(int most) {
        Levels levels = boundLevels() + 2 < most ? search.under(potential.rim(), most) : lowest(most);
        double[] equal = new double[levels.count()];
        Arrays.fill(equal, 1.0 / equal.length);
        return mixture(levels, equal);
    }

    private Mixture mixture(Levels levels, double[] populations) {
        return mixture(levels.mesh(), levels.waves(), populations, Newton.dot(populations, levels.energies()));
    }

    private Mixture mixture(Mesh mesh, List<double[]> waves, double[] populations, double energy) {
        return new MeshMixture(
                mesh, waves, populations, potential.origin(), body.particle().hbar(), potential.offset() + energy);
    }
}
