package org.nelsonsim.internal.comoving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Knots;

class RestingStatesTest {
    private static final Particle PARTICLE = new Particle(1.3, 0.7, 1);
    private static final Body.Quantum BODY = new Body.Quantum(PARTICLE, Bath.NONE, OptionalDouble.empty(), false);
    private static final RestingState SAME = new RestingState.SamePopulations();

    static TrapPotential potential(double waist, double weight, String typed) {
        return new TrapPotential(
                waist > 0 ? OptionalDouble.of(waist) : OptionalDouble.empty(),
                weight,
                typed.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new FormulaParser(typed, List.of("x", "t"), "key").parse()),
                List.of());
    }

    private static RestingStates states(
            Body body, TrapPotential potential, TrapSetting first, TrapSetting last, RestingState start) {
        Drive drive = new Drive(Knots.of(1), first, (piece, time) -> last, List.of());
        return RestingStates.of(new TrapSystem(body, potential, drive, last, start, SAME));
    }

    private static RestingStates states(TrapPotential potential, double stiffness, RestingState start) {
        return states(BODY, potential, setting(stiffness, 0), setting(stiffness, 0), start);
    }

    private static TrapSetting setting(double stiffness, double position) {
        return new TrapSetting(stiffness, position, Interactions.NONE, new double[0], 0);
    }

    private static double fidelity(Mixture one, Mixture other) {
        Grid grid = new Grid(512, one.reach().length());
        Frame frame = new Frame(one.mean() + 0.1, 0.3);
        return Uhlmann.of(one.wavesOn(grid, frame), one.populations(), other, grid, frame)
                .fidelity();
    }

    @Test
    void theMeshGivesTheHarmonicStatesFarFromTheOriginAndUnderGravity() {
        for (RestingState start : List.of(
                RestingState.GROUND,
                new RestingState.Level(7),
                new RestingState.Thermal(2.5),
                new RestingState.Occupation(0.3))) {
            TrapSetting first = setting(0.9, 3e4);
            TrapSetting last = setting(0.4, -2);
            RestingStates exact = states(BODY, potential(0, 30, ""), first, last, start);
            RestingStates found = states(BODY, potential(0, 30, "0"), first, last, start);
            for (List<Mixture> pair :
                    List.of(List.of(exact.start(), found.start()), List.of(exact.target(), found.target()))) {
                Mixture one = pair.get(0);
                Mixture other = pair.get(1);
                assertThat(other.mean()).isCloseTo(one.mean(), within(1e-9));
                assertThat(other.variance() / one.variance()).isCloseTo(1, within(2e-9));
                assertThat(other.energy()).isCloseTo(one.energy(), within(1e-8));
                assertThat(fidelity(one, other)).isCloseTo(1, within(1e-9));
                assertThat(other.largestWavenumber() / one.largestWavenumber()).isBetween(0.85, 1.15);
                assertThat(other.reach().length() / one.reach().length()).isBetween(0.85, 1.15);
            }
            assertThat(found.unexcitedEnergy()).isCloseTo(exact.unexcitedEnergy(), within(1e-8));
            assertThat(found.levels() / exact.levels()).isBetween(0.9, 8.1);
        }
    }

    /** The levels of −U/cosh²(x) are −(ħ²/2m)(λ − n)², with U = (ħ²/2m) λ(λ + 1). */
    @Test
    void findsEveryBoundLevelOfPoeschlAndTellersWell() {
        double factor = 1.3 * 1.3 / 1.4;
        // The typed term replaces the Gaussian well, which is 25 deep.
        TrapPotential well = potential(10, 0, "25*(exp(-x^2/50)-1) - " + factor * 4.3 * 5.3 + "/cosh(x)^2");
        for (int level : new int[] {0, 3, 4}) {
            assertThat(states(well, 1, new RestingState.Level(level)).start().energy())
                    .isCloseTo(-factor * (4.3 - level) * (4.3 - level), within(1e-9));
        }
        assertThat(states(well, 1, RestingState.GROUND).bound().orElseThrow().populations())
                .hasSize(5);
        assertThatThrownBy(() -> states(well, 1, new RestingState.Level(5)).start())
                .hasMessageContaining("level 5 is not bound");
    }

    @Test
    void aTiltedWellHoldsItsOwnStatesOrIsRefused() {
        RestingStates tilted = states(potential(10, 1, ""), 1, new RestingState.Thermal(0.8));
        assertThat(tilted.start().mean()).isBetween(-1.3, -1.0);
        assertThat(tilted.bound().orElseThrow().populations().length).isBetween(8, 16);
        assertThat(states(potential(10, 0, "x"), 1, new RestingState.Thermal(0.8))
                        .start()
                        .variance())
                .isCloseTo(tilted.start().variance(), within(1e-8));
        // The steepest slope of the well is 5/√e = 3.03.
        for (double weight : new double[] {3, 3.1, -50}) {
            assertThatThrownBy(() -> states(potential(10, weight, ""), 1, RestingState.GROUND))
                    .hasMessageContaining("no bound state");
        }
        for (RestingState warm : List.of(new RestingState.Thermal(10), new RestingState.Occupation(30))) {
            assertThatThrownBy(() -> states(potential(10, 0, ""), 1, warm).start())
                    .hasMessageContaining("too shallow");
        }
    }

    /** As the well narrows, its one level tends to that of a delta function, −m · area²/2ħ². */
    @Test
    void aShallowWellHasOneLevel() {
        RestingStates shallow = states(potential(0.5, 0, ""), 1, RestingState.GROUND);
        double area = Math.sqrt(Math.PI / 32) / 8;
        assertThat((1 / 16.0 - shallow.start().energy()) / (0.7 * area * area / (2 * 1.3 * 1.3)))
                .isBetween(0.97, 1.0);
        assertThat(shallow.bound().orElseThrow().populations()).hasSize(1);
    }

    @Test
    void aDegenerateDoubleWellKeepsItsParities() {
        TrapPotential wells = potential(0, 0, "300*exp(-x^2/2)");
        Mixture even = states(wells, 1, RestingState.GROUND).start();
        Mixture odd = states(wells, 1, new RestingState.Level(1)).start();
        assertThat(odd.energy()).isCloseTo(even.energy(), within(1e-9));
        assertThat(odd.mean()).isCloseTo(0, within(1e-9));
        assertThat(fidelity(even, odd)).isCloseTo(0, within(1e-12));
        Mixture cold = states(wells, 1, new RestingState.Thermal(0.01)).start();
        assertThat(fidelity(even, cold)).isCloseTo(0.5, within(1e-8));
        Mixture tilted = states(potential(0, 1e-3, "300*exp(-x^2/2)"), 1, new RestingState.Level(1))
                .start();
        assertThat(tilted.mean()).isGreaterThan(3);
    }

    @Test
    void findsADeeperWellFarAwayAndANarrowOne() {
        TrapPotential far = potential(0, 0, "-2000*exp(-(x-60)^2/8)");
        assertThat(states(far, 1, new RestingState.Thermal(5)).start().mean()).isBetween(59.5, 60.0);
        // Level 0 is in the spike, which is nearly a delta function, and level 1 in the trap.
        TrapPotential narrow = potential(0, 0, "-1e5*exp(-((x-7.3)/1e-4)^2)");
        assertThat(states(narrow, 1, RestingState.GROUND).start().mean()).isCloseTo(7.3, within(0.01));
        assertThat(states(narrow, 1, new RestingState.Level(1)).start().energy())
                .isCloseTo(0.65 * Math.sqrt(1 / 0.7), within(1e-9));
    }

    @Test
    void aHotStateSaysSoBeforeAnyWork() {
        for (String typed : List.of("", "0")) {
            RestingStates hot = states(potential(0, 0, typed), 0.7, new RestingState.Thermal(1300));
            assertThat(hot.levels()).isCloseTo(25_000, within(100.0));
            assertThatThrownBy(() -> hot.start().populations()).hasMessageContaining("limit of 640");
        }
    }

    /** The cigar of 5,000 atoms of rubidium 87. */
    @Test
    void findsACondensateInTheCrossover() {
        double hbar = 1.054571817e-34;
        double mass = 86.909180527 * 1.66053906660e-27;
        double quantum = hbar * 2 * Math.PI * 235.8;
        double frequency = 2 * Math.PI * 22.2;
        Interactions field = new Interactions(0, 2 * quantum * 100 * 5.29177210903e-11 * 5000, 0);
        TrapSetting trap = new TrapSetting(mass * frequency * frequency, 1e-3, field, new double[0], 0);
        Body body = new Body.Quantum(new Particle(hbar, mass, 1), Bath.NONE, OptionalDouble.of(quantum), true);
        Mixture cloud = states(body, potential(0, 9.81 * mass, ""), trap, trap, RestingState.GROUND)
                .target();
        assertThat(cloud.variance() / 3.38441e-11).isCloseTo(1, within(1e-4));
        assertThat(cloud.mean()).isCloseTo(1e-3 - 9.81 / frequency / frequency, within(1e-13));
    }

    @Test
    void fidelityAndResidualAreThoseOfTwoGaussians() {
        for (double[] quanta : new double[][] {{1e-9, 0.5}, {2, 1}, {1, 1.0001}, {1e-7, 1e-12}}) {
            double stiffness = quanta[1] == 1 ? 0.5 : 0.9;
            Mixture one = states(potential(0, 0, ""), 0.9, new RestingState.Occupation(quanta[0]))
                    .start();
            double apart = quanta[1] == 1 ? 0.7 : 1e-4;
            Mixture other = states(
                            potential(0, apart * stiffness, ""), stiffness, new RestingState.Occupation(quanta[1]))
                    .start();
            double position = one.variance() + other.variance();
            double sum = position * 0.7 * (0.9 * one.variance() + stiffness * other.variance());
            double delta = 4 * Math.pow(1.3, 4) * quanta[0] * (quanta[0] + 1) * quanta[1] * (quanta[1] + 1);
            double exact = Math.exp(-apart * apart / position / 2)
                    * (Math.sqrt(1.3 * 1.3 * sum + delta) + Math.sqrt(delta))
                    / sum;
            Grid grid = new Grid(256, 30);
            Frame frame = new Frame(0.2, -0.4);
            Uhlmann pair = Uhlmann.of(one.wavesOn(grid, frame), one.populations(), other, grid, frame);
            assertThat(pair.fidelity()).isCloseTo(exact, within(1e-8));
            assertThat(Arrays.stream(pair.residual()).map(x -> x * x).sum())
                    .isCloseTo(2 - 2 * Math.sqrt(pair.fidelity()), within(2e-9));
        }
    }
}
