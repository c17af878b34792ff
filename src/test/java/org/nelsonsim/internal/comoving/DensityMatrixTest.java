package org.nelsonsim.internal.comoving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.sde.Kernel;

class DensityMatrixTest {
    private static final Particle PARTICLE = new Particle(1.3, 0.7, 1);
    private static final RestingState OF_BATH = new RestingState.OfBath();
    private static final Bath WARM = new Bath(0.4, 2.5, 0.05 * 1.3 * Math.sqrt(0.9 / 0.7));

    private static TrapSetting setting(double stiffness, double position, double quartic) {
        return new TrapSetting(stiffness, position, new Interactions(quartic, 0, 0), new double[0], 0);
    }

    private static TrapSystem ramp(
            Particle particle,
            Bath bath,
            TrapPotential trap,
            TrapSetting from,
            TrapSetting to,
            double time,
            RestingState rest) {
        Drive drive = new Drive(
                Knots.of(time),
                from,
                (piece, t) -> piece > 0
                        ? to
                        : to.withStiffness(from.stiffness() + (to.stiffness() - from.stiffness()) * t / time)
                                .withPosition(from.position() + (to.position() - from.position()) * t / time),
                List.of());
        return new TrapSystem(
                new Body.Quantum(particle, bath, OptionalDouble.empty(), false), trap, drive, to, rest, rest);
    }

    private static TrapSystem bath(Bath bath, double weight) {
        return ramp(
                PARTICLE,
                bath,
                RestingStatesTest.potential(0, weight, ""),
                setting(0.9, 0, 0),
                setting(0.4, 0.8, 0),
                1.5,
                OF_BATH);
    }

    private static DensityMatrix passed(TrapSystem system, Grid grid, int steps) {
        DensityMatrix state =
                new DensityMatrix(system, RestingStates.of(system).start(), new Space(grid, false), Kernel.VECTOR);
        state.advance(system.drive(), 0, 0, system.drive().duration(), steps);
        return state;
    }

    private static double moment(GridState state, int power, double about) {
        double[] density = state.diagonal().density();
        return IntStream.range(0, density.length)
                        .mapToDouble(j -> density[j]
                                * Math.pow(
                                        state.frame().position() + state.grid().position(j) - about, power))
                        .sum()
                * state.grid().spacing();
    }

    private static double mean(GridState state) {
        return moment(state, 1, 0);
    }

    private static double variance(GridState state) {
        return moment(state, 2, mean(state));
    }

    @Test
    void meetsTheMomentEquationsAtOrderFour() {
        TrapSystem system = bath(WARM, 0.21);
        Grid grid = new Grid(128, 18);
        DensityMatrix state = passed(system, grid, 16);
        assertThat(mean(state)).isCloseTo(-0.06677689, within(1e-7));
        assertThat(variance(state)).isCloseTo(4.062773, within(2e-6));
        assertThat(state.fidelity(RestingStates.of(system).target())).isCloseTo(0.9395827, within(2e-7));
        assertThat(moment(state, 0, 0)).isCloseTo(1, within(1e-11));
        double coarse = variance(passed(system, grid, 4));
        double middle = variance(passed(system, grid, 8));
        assertThat((coarse - middle) / (middle - variance(state))).isBetween(15.0, 17.0);
    }

    /** Strong friction in a cold bath makes D_x and the chirp large. */
    @Test
    void theBathsOwnStateRests() {
        TrapSetting trap = setting(0.9, 4e3, 0);
        TrapSystem system =
                ramp(PARTICLE, new Bath(3, 0.6, 0.2), RestingStatesTest.potential(0, 5, ""), trap, trap, 0.5, OF_BATH);
        Mixture start = RestingStates.of(system).start();
        DensityMatrix state = passed(system, new Grid(64, 11), 16);
        assertThat(state.fidelity(start)).isCloseTo(1, within(1e-8));
        assertThat(variance(state) / start.variance()).isCloseTo(1, within(1e-6));
        assertThat(state.energy(trap)).isCloseTo(start.energy(), within(1e-5));
        GridState.Diagonal diagonal = state.diagonal();
        double diffusion = 1.3 * 1.3 * 3 / (16 * 0.7 * 0.6);
        for (int j = 0; j < 64; j++) {
            assertThat(diagonal.current()[j]).isCloseTo(diffusion * diagonal.slope()[j], within(1e-6));
        }
    }

    @Test
    void heatingAloneRaisesTheEnergyAtItsRate() {
        TrapSetting trap = setting(0.9, 0, 0);
        TrapSystem system =
                ramp(PARTICLE, new Bath(0, 0, 0.3), TrapPotential.HARMONIC, trap, trap, 2, RestingState.GROUND);
        assertThat(passed(system, new Grid(64, 11), 32).energy(trap))
                .isCloseTo(RestingStates.of(system).start().energy() + 0.6, within(1e-6));
    }

    @Test
    void meetsTheWarmQuarticTrap() {
        TrapSystem system = ramp(
                Particle.REDUCED,
                new Bath(0.3, 1.5, 0),
                TrapPotential.HARMONIC,
                setting(0.5, 0, 0.02),
                setting(0.125, 0, 0.02),
                1,
                OF_BATH);
        DensityMatrix state = passed(system, new Grid(64, 10), 20);
        Mixture target = RestingStates.of(system).target();
        assertThat(variance(state)).isCloseTo(2.141867, within(2e-5));
        assertThat(state.fidelity(target)).isCloseTo(0.9871242, within(1e-5));
        assertThat(Arrays.stream(state.residual(target)).map(x -> x * x).sum())
                .isCloseTo(2 - 2 * Math.sqrt(state.fidelity(target)), within(1e-8));
    }

    @Test
    void meetsANumberBasisInALopsidedTrapAndStaysPositive() {
        TrapSetting trap = setting(0.9, 0, 0);
        RestingState first = new RestingState.Level(1);
        Bath bath = new Bath(0.5, 0.8, 0);
        Mixture start = RestingStates.of(ramp(PARTICLE, bath, TrapPotential.HARMONIC, trap, trap, 1, first))
                .start();
        TrapSystem system =
                ramp(PARTICLE, bath, RestingStatesTest.potential(0, 0.2, "0.03*x^3+0.01*x^4"), trap, trap, 1, first);
        DensityMatrix state = new DensityMatrix(system, start, new Space(new Grid(64, 10), false), Kernel.VECTOR);
        state.advance(system.drive(), 0, 0, 1, 20);
        double[] powers = {0.2, 0.45, 0.03, 0.01};
        NumberBasis other = new NumberBasis(1.3, 0.7, 0.9, 1);
        other.advance(powers, 0.5, 0.8, 1, 100);
        assertThat(mean(state)).isCloseTo(other.mean(), within(1e-6));
        assertThat(variance(state)).isCloseTo(other.variance(), within(1e-6));
        assertThat(state.energy(trap)).isCloseTo(other.energy(powers), within(1e-6));
        assertThat(state.fidelity(start)).isCloseTo(other.population(1), within(1e-6));
        for (int level = 0; level < 40; level++) {
            Mixture probe = RestingStates.of(
                            ramp(PARTICLE, bath, TrapPotential.HARMONIC, trap, trap, 1, new RestingState.Level(level)))
                    .start();
            assertThat(state.probabilityIn(probe))
                    .isGreaterThan(-1e-13)
                    .isCloseTo(other.population(level), within(1e-6));
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.slow", matches = "true")
    void withNoBathItIsTheWaveThroughKicksAndLoss() {
        for (boolean absorbing : new boolean[] {false, true}) {
            TrapSystem system = ramp(
                    Particle.REDUCED,
                    Bath.NONE,
                    RestingStatesTest.potential(absorbing ? 4 : 12, 0.02, ""),
                    setting(0.5, 0, 0),
                    setting(0.4, absorbing ? 15 : 1, 0),
                    4,
                    RestingState.GROUND);
            RestingStates states = RestingStates.of(system);
            Space space = new Space(new Grid(absorbing ? 128 : 64, absorbing ? 24 : 12), absorbing);
            GridState matrix = new DensityMatrix(system, states.start(), space, Kernel.VECTOR);
            GridState wave = new TravellingWaves(system, states.start(), space, Kernel.fastest());
            for (GridState state : List.of(matrix, wave)) {
                state.advance(system.drive(), 0, 0, 4, 40);
                state.kick(0.2, 0.5);
                state.advance(system.drive(), 1, 4, 8, 40);
            }
            Mixture bound = states.bound().orElseThrow();
            assertThat(matrix.fidelity(states.target())).isCloseTo(wave.fidelity(states.target()), within(1e-5));
            assertThat(matrix.probabilityIn(bound)).isCloseTo(wave.probabilityIn(bound), within(1e-4));
            assertThat(moment(matrix, 0, 0)).isCloseTo(moment(wave, 0, 0), within(absorbing ? 1e-3 : 1e-9));
            assertThat(moment(matrix, 0, 0) < 0.99).isEqualTo(absorbing);
        }
    }

    /** The routes must agree to 1e-4, and each of these is ten times farther from the moment equations. */
    @Test
    void plantedFaultsInTheMasterEquationShow() {
        Mixture start = RestingStates.of(bath(WARM, 0.21)).start();
        Bath noPositionDiffusion = new Bath(0.4, 1e6, WARM.heating() + 0.4 * (2.5 - 1e6));
        Bath reversedFriction = new Bath(-0.4, -2.5, WARM.heating());
        for (TrapSystem faulty :
                List.of(bath(noPositionDiffusion, 0.21), bath(reversedFriction, 0.21), bath(WARM, 0))) {
            DensityMatrix state = new DensityMatrix(faulty, start, new Space(new Grid(128, 18), false), Kernel.VECTOR);
            state.advance(faulty.drive(), 0, 0, 1.5, 6);
            assertThat(Math.max(Math.abs(variance(state) / 4.062773 - 1), Math.abs(mean(state) + 0.06677689) / 2))
                    .isGreaterThan(1e-3);
        }
    }

    /** The variance of 1e6 normal paths has a relative error of √(2e-6). Four of those are passed once in 16,000. */
    @Test
    @EnabledIfSystemProperty(named = "nelson.slow", matches = "true")
    void nelsonsDriftNeedsThePositionsDiffusion() {
        double limit = 4 * Math.sqrt(2e-6);
        assertThat(Math.abs(pathsVariance(WARM) / 4.062773 - 1)).isLessThan(limit);
        assertThat(Math.abs(pathsVariance(new Bath(0, 0, 1)) / 4.062773 - 1)).isGreaterThan(limit);
    }

    /** By Heun's scheme, under the true state and the drift that one bath's D_x gives. */
    private static double pathsVariance(Bath believed) {
        TrapSystem system = bath(WARM, 0.21);
        Mixture start = RestingStates.of(system).start();
        GridProblem problem = new GridProblem(
                ramp(PARTICLE, believed, TrapPotential.HARMONIC, system.last(), system.last(), 1, RestingState.GROUND));
        DensityMatrix state = new DensityMatrix(system, start, new Space(new Grid(128, 18), false), Kernel.VECTOR);
        SplittableRandom random = new SplittableRandom(1);
        double[] paths = new double[1_000_000];
        Arrays.setAll(paths, i -> Math.sqrt(start.variance()) * random.nextGaussian());
        double dt = 0.075;
        double noise = Math.sqrt(2 * PARTICLE.diffusion() * dt);
        for (int step = 0; step < 20; step++) {
            Drift before = FrameDrift.of(problem, state).apply(dt);
            state.advance(system.drive(), 0, step * dt, (step + 1) * dt, 1);
            Drift after = FrameDrift.of(problem, state).apply(dt);
            for (int i = 0; i < paths.length; i++) {
                double drift = before.at(paths[i]);
                double guess = paths[i] + drift * dt + noise * random.nextGaussian();
                paths[i] = guess + (after.at(guess) - drift) * dt / 2;
            }
        }
        return Arrays.stream(paths).map(x -> x * x).average().orElseThrow();
    }
}
