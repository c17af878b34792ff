package org.nelsonsim.optimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nelsonsim.Runs.costs;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Outcome;

class OptimalTest {
    private static final Transition DOUBLING = Transition.of(Particle.REDUCED, 1, 2);

    static List<Reference> rows() {
        return Reference.table("optimal");
    }

    @ParameterizedTest
    @MethodSource("rows")
    void matchesTheIndependentSolver(Reference row) {
        Transition transition = Transition.of(
                new Particle(row.get("hbar"), row.get("mass"), row.get("drag")),
                row.get("initial_variance"),
                row.get("final_variance"));
        Protocol protocol = Optimal.weighted(
                transition, Cost.valueOf(row.text("cost").toUpperCase(Locale.ROOT)), row.get("lambda"), row.get("mu"));
        Costs costs = costs(protocol);

        assertThat(protocol.drive().kicks()).isEmpty();
        assertThat(protocol.duration() / row.get("duration")).isCloseTo(1, within(1e-8));
        assertThat(costs.energy() / row.get("energy_cost")).isCloseTo(1, within(1e-8));
        assertThat(costs.phase() / row.get("phase_cost")).isCloseTo(1, within(1e-8));
        assertThat(costs.work() / row.get("classical_work")).isCloseTo(1, within(1e-8));
        assertThat(costs.roughness() / row.get("roughness")).isCloseTo(1, within(1e-8));
        assertThat(costs.stiffnessMin() / row.get("stiffness_min")).isCloseTo(1, within(1e-6));
        assertThat(costs.stiffnessMax() / row.get("stiffness_max")).isCloseTo(1, within(1e-6));
    }

    @Test
    void theWorkOptimumWithoutSmoothingHasALinearWidthAndTwoKicks() {
        Particle particle = new Particle(1.3, 0.9, 1.7);
        Protocol protocol = Optimal.weighted(Transition.of(particle, 1, 4), Cost.WORK, 2, 0);
        double duration = Math.sqrt(1.7 * 2);
        double speed = 1 / duration;

        assertThat(protocol.duration()).isCloseTo(duration, within(1e-12));
        assertThat(protocol.variance().after(duration / 2)).isCloseTo(2.25, within(1e-12));
        assertThat(protocol.stiffness().after(duration / 2))
                .isCloseTo(particle.trap(2.25).stiffness(), within(1e-10));
        assertThat(protocol.drive().kicks()).hasSize(2);
        assertThat(protocol.drive().kickAt(0)).isCloseTo(-0.9 * speed, within(1e-10));
        assertThat(protocol.drive().kickAt(protocol.duration())).isCloseTo(0.9 * speed / 2, within(1e-10));
        assertThat(costs(protocol).work())
                .isCloseTo(particle.diffusion() * 1.7 * Math.log(0.5) + 1.7 / duration, within(1e-10));
        assertThat(costs(protocol).roughness()).isNaN();
    }

    @Test
    void withoutSmoothingThePhaseOptimumMeetsItsBound() {
        Protocol protocol = Optimal.weighted(DOUBLING, Cost.PHASE, 10, 0);

        assertThat(costs(protocol).phase()).isCloseTo(DOUBLING.phaseBound(protocol.duration()), within(1e-11));
    }

    @Test
    void withoutSmoothingTheEnergyOptimumMeetsItsBoundOnceTheKicksAreCounted() {
        Protocol protocol = Optimal.weighted(DOUBLING, Cost.ENERGY, 10, 0);

        assertThat(protocol.drive().kicks()).hasSize(2);
        assertThat(costs(protocol).energy()).isCloseTo(DOUBLING.energyBound(protocol.duration()), within(1e-10));
    }

    @Test
    void aStrongCompressionWithMuchSmoothingConverges() {
        Protocol protocol = Optimal.weighted(Transition.of(Particle.REDUCED, 1, 0.1), Cost.PHASE, 1, 1);

        assertThat(Runs.design(Scenario.of(protocol)).verdict().outcome()).isEqualTo(Outcome.PASS);
    }

    /** The last layer would be thinner than the round-off of the time. */
    @Test
    void saysSoWhenItHasNotConverged() {
        assertThatThrownBy(() -> Optimal.weighted(Transition.of(Particle.REDUCED, 1, 1e4), Cost.ENERGY, 1000, 1e-20))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("not converged");
    }
}
