package org.nelsonsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nelsonsim.Runs.costs;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.optimal.Cost;
import org.nelsonsim.optimal.Optimal;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.sde.Kernel;

class PhysicsPropertiesTest {
    private static Arbitrary<Double> decades(double from, double to) {
        return Arbitraries.doubles().between(from, to).ofScale(3).map(power -> Math.pow(10, power));
    }

    @Provide
    Arbitrary<Double> moderate() {
        return decades(-0.5, 0.5);
    }

    @Provide
    Arbitrary<Double> anySize() {
        return decades(-20, 20);
    }

    @Provide
    Arbitrary<Double> wiggle() {
        return Arbitraries.doubles().between(-1, 1).ofScale(3);
    }

    @Provide
    Arbitrary<Transition> transitions() {
        return Combinators.combine(
                        moderate(),
                        moderate(),
                        moderate(),
                        moderate(),
                        decades(-0.7, 0.7).filter(ratio -> Math.abs(ratio - 1) > 0.05))
                .as((hbar, mass, drag, variance, ratio) ->
                        Transition.of(new Particle(hbar, mass, drag), variance, variance * ratio));
    }

    private static double naturalTime(Transition transition) {
        return 1 / transition.initial().angularFrequency();
    }

    /** The same ends, with the variance times 1 + size · (4τ(1 − τ))³ · (1 + tilt · (2τ − 1)), and the time stretched. */
    private static Protocol perturbed(Protocol protocol, double size, double tilt, double stretch) {
        Particle particle = protocol.particle();
        double duration = protocol.duration() * stretch;
        return Bridge.fromVariance(protocol.transition(), Knots.of(duration), (piece, time) -> {
            double own = Math.min(protocol.duration(), time / stretch);
            double variance = protocol.variance().on(0, own);
            double classical = protocol.classicalStiffness().on(0, own);
            double rate = particle.varianceRate(variance, classical);
            double acceleration =
                    -2 * (protocol.classicalRate().on(0, own) * variance + classical * rate) / particle.drag();
            UnivariateDerivative2 tau = new UnivariateDerivative2(time / duration, 1 / duration, 0);
            UnivariateDerivative2 bump = tau.multiply(tau.negate().add(1))
                    .multiply(4)
                    .pow(3)
                    .multiply(tau.multiply(2 * tilt).add(1 - tilt))
                    .multiply(size)
                    .add(1);
            UnivariateDerivative2 product = new UnivariateDerivative2(
                            variance, rate / stretch, acceleration / (stretch * stretch))
                    .multiply(bump);
            return new Motion(product.getValue(), product.getFirstDerivative(), product.getSecondDerivative());
        });
    }

    @Property(seed = "1", tries = 30)
    void theBridgeLeadsThereAndBack(
            @ForAll("transitions") Transition transition,
            @ForAll("moderate") double duration,
            @ForAll("wiggle") double size) {
        Protocol given =
                perturbed(Protocols.polynomial(transition, duration * naturalTime(transition)), 0.3 * size, 0.5, 1);
        Protocol there = Bridge.fromStiffness(transition, given.stiffness(), List.of());
        Protocol back = Bridge.fromClassicalStiffness(transition, there.classicalStiffness(), there.classicalRate());
        double scale = Math.max(-costs(given).stiffnessMin(), costs(given).stiffnessMax());

        for (double time : Sorted.even(0, given.duration(), 7)) {
            assertThat(there.variance().after(time) / given.variance().after(time))
                    .isCloseTo(1, within(1e-8));
            assertThat(back.stiffness().after(time)).isCloseTo(given.stiffness().after(time), within(1e-7 * scale));
        }
    }

    @Property(seed = "2", tries = 12)
    void rescaledUnitsGiveTheRescaledAnswer(
            @ForAll("anySize") double length,
            @ForAll("anySize") double time,
            @ForAll("anySize") double mass,
            @ForAll("anySize") double drag) {
        Particle particle = new Particle(mass * length * length / time, mass / 2, drag);
        EnsembleSettings few = new EnsembleSettings(OptionalLong.of(1024), 1, Scheme.HEUN, OptionalDouble.empty());
        FinishedRun reduced = PlannedRun.run(Scenario.of(Protocols.ramp(Transition.of(Particle.REDUCED, 1, 2), 1))
                .with(few));
        FinishedRun scaled = PlannedRun.run(
                Scenario.of(Protocols.ramp(Transition.of(particle, length * length, 2 * length * length), time))
                        .with(few));

        for (Route route : Route.values()) {
            assertThat(scaled.variance(route).orElseThrow()[150] / (length * length))
                    .as(route.title())
                    .isCloseTo(reduced.variance(route).orElseThrow()[150], within(1e-7));
        }
        assertThat(scaled.fidelity()).isCloseTo(reduced.fidelity(), within(1e-8));
        assertThat(scaled.costs().energy() / particle.hbar())
                .isCloseTo(reduced.costs().energy(), within(1e-9));
        assertThat(scaled.costs().work() / (drag * particle.diffusion()))
                .isCloseTo(reduced.costs().work(), within(1e-9));
    }

    @Property(seed = "3", tries = 20)
    void theDragDropsOut(@ForAll("transitions") Transition transition, @ForAll("anySize") double drag) {
        Transition other = Transition.of(
                new Particle(transition.particle().hbar(), transition.particle().mass(), drag),
                transition.initial().variance(),
                transition.target().variance());
        double epsilon = 0.2 * naturalTime(transition);
        Protocol one = Protocols.smoothStep(transition, epsilon, epsilon, 3 * epsilon);
        Protocol two = Protocols.smoothStep(other, epsilon, epsilon, 3 * epsilon);

        assertThat(two.stiffness().after(epsilon))
                .isCloseTo(
                        one.stiffness().after(epsilon),
                        within(1e-8 * transition.initial().stiffness()));
        assertThat(two.drive().kickAt(0) / one.drive().kickAt(0)).isCloseTo(1, within(1e-10));
        assertThat(costs(two).phase() / costs(one).phase()).isCloseTo(1, within(1e-9));
    }

    @Property(seed = "4", tries = 30)
    void theNormIsConserved(
            @ForAll("transitions") Transition transition,
            @ForAll("wiggle") double kick,
            @ForAll("moderate") double flight) {
        double variance = transition.initial().variance();
        Wavefunction wave = new Wavefunction(
                transition.particle(), new Grid(128, 12 * Math.sqrt(variance)), variance, Kernel.fastest());
        for (int step = 0; step < 200; step++) {
            wave.kick(kick * (step % 3));
            wave.evolveFreely(flight / (1 + step % 2));
        }

        assertThat(wave.observe(1, 0).norm()).isCloseTo(1, within(1e-10));
    }

    @Property(seed = "5", tries = 40)
    void noProtocolBeatsTheTwoBounds(
            @ForAll("transitions") Transition transition,
            @ForAll("moderate") double duration,
            @ForAll("wiggle") double size,
            @ForAll("wiggle") double tilt) {
        Protocol protocol =
                perturbed(Protocols.polynomial(transition, duration * naturalTime(transition)), 0.3 * size, tilt, 1);

        assertThat(costs(protocol).phase()).isGreaterThan(transition.phaseBound(protocol.duration()));
        assertThat(costs(protocol).energy()).isGreaterThan(transition.energyBound(protocol.duration()));
    }

    @Property(seed = "6", tries = 30)
    void aPerturbedOptimumCostsMore(
            @ForAll("transitions") Transition transition,
            @ForAll Cost cost,
            @ForAll("moderate") double lambda,
            @ForAll("wiggle") double tilt) {
        double mu = 0.1;
        Protocol optimum = Optimal.weighted(transition, cost, lambda, mu);
        ToDoubleFunction<Protocol> objective = protocol -> {
            Costs costs = costs(protocol);
            double weighted = cost == Cost.ENERGY
                    ? 4 * costs.energy() / transition.particle().mass()
                    : cost == Cost.PHASE ? costs.phase() : 2 * costs.work();
            return 2 * protocol.duration() + lambda * weighted + mu * costs.roughness();
        };
        double least = objective.applyAsDouble(optimum);

        // Both signs, and so small that a slope of the objective would outweigh its curvature.
        for (double size : new double[] {-3e-4, 3e-4}) {
            assertThat(objective.applyAsDouble(perturbed(optimum, size * transition.logRatio(), tilt, 1)))
                    .isGreaterThan(least);
            assertThat(objective.applyAsDouble(perturbed(optimum, 0, 0, 1 + size)))
                    .isGreaterThan(least);
        }
    }
}
