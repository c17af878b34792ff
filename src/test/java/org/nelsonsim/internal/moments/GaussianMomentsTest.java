package org.nelsonsim.internal.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.protocol.Knots;

class GaussianMomentsTest {
    private static PhaseGaussian end(HarmonicSystem system) {
        double duration = system.drive().duration();
        return new GaussianMoments(system, duration).after(duration);
    }

    private static DriveResponse.Reached response(HarmonicSystem system) {
        double duration = system.drive().duration();
        return new MomentResponse(system, TransitionHistory.of(system, duration))
                .follow(system.drive(), new double[] {duration})
                .get(0);
    }

    @Test
    void aBathGivesTheMasterEquationsValues() {
        HarmonicSystem system = HarmonicSystem.of(Systems.bath());
        PhaseGaussian end = end(system);
        assertThat(end.mean()).isCloseTo(-0.06677689, within(1e-8));
        assertThat(end.variance()).isCloseTo(4.062773, within(1e-6));
        assertThat(Overlap.of(end, system.target(), 1.3).fidelity()).isCloseTo(0.9395827, within(1e-7));
        assertThat(response(system).miss()).isCloseTo(1 - 0.9395827, within(1e-7));
        assertThat(new Analogue(system, TransitionHistory.of(system, 1.5), 1.3 / 1.4, 1.5).variance(1.5))
                .isCloseTo(end.variance(), within(1e-8));
    }

    @Test
    void inertiaHasBhattacharyyasFidelity() {
        HarmonicSystem system = HarmonicSystem.of(Systems.inertia());
        assertThat(end(system).variance()).isCloseTo(1.343996, within(1e-6));
        assertThat(Overlap.of(end(system), system.target(), 0).fidelity()).isCloseTo(0.9684108, within(1e-7));
        assertThat(response(system).miss()).isCloseTo(1 - 0.9684108, within(1e-7));
    }

    /** Against the textbook's formula, which is good away from 1, and against the leading term near 1. */
    @Test
    void theFidelityKeepsItsDigits() {
        PhaseGaussian one = new PhaseGaussian(0.3, -0.2, 2, 0.5, 1, 1.5);
        PhaseGaussian other = new PhaseGaussian(-0.1, 0.4, 1, -0.3, 3, 2.66);
        double determinant = 3 * 4 - 0.04;
        double delta = 4 * 1.5 * 2.66;
        double exponent = (4 * 0.16 + 2 * 0.2 * 0.4 * 0.6 + 3 * 0.36) / determinant / 2;
        assertThat(Overlap.of(one, other, 1).fidelity())
                .isCloseTo(
                        Math.exp(-exponent) * (Math.sqrt(determinant + delta) + Math.sqrt(delta)) / determinant,
                        within(1e-14));

        PhaseGaussian ground = new PhaseGaussian(0, 0, 1, 0, 0.25, 0);
        PhaseGaussian wider = new PhaseGaussian(0, 0, 1 + 1e-10, 0, 0.25 / (1 + 1e-10), 0);
        assertThat(Overlap.of(wider, ground, 1).lost()).isCloseTo(1e-20 / 8, withinPercentage(0.01));

        PhaseGaussian near =
                new PhaseGaussian(0.30001, -0.20002, 2.00003, 0.50001, 1, 2.00003 - 0.50001 * 0.50001 - 0.25);
        assertThat(Arrays.stream(Overlap.residual(near, one, 1))
                        .map(miss -> miss * miss)
                        .sum())
                .isCloseTo(Overlap.of(near, one, 1).lost(), withinPercentage(0.1));
    }

    @Test
    void aLongMoveArrives() {
        HarmonicSystem system = HarmonicSystem.of(Systems.transport(22_000, Bath.NONE));
        assertThat(Overlap.of(end(system), system.target(), 1).lost()).isLessThan(1e-14);
        assertThat(response(system).miss()).isLessThan(1e-11);
        assertThat(TransitionHistory.of(system, 99).after(99).mean()).isCloseTo(22_000, within(1e-7));
    }

    /** The least work with a free end is γd²/(T + 2γ/κ), from a centre that jumps at both ends. */
    @Test
    void draggingCostsItsClosedForm() {
        double speed = 3 / (1.5 + 1.3);
        Drive drive = new Drive(
                Knots.of(1.5),
                Systems.setting(2, 0),
                (piece, time) -> Systems.setting(2, piece == 0 ? speed * (time + 0.65) : 3),
                List.of());
        HarmonicSystem system = HarmonicSystem.of(Systems.inBath(new Body.Bead(1.3, 1), 0, drive));
        assertThat(new MomentCosts(system, new GaussianMoments(system, 1.5))
                        .classical()
                        .work())
                .isCloseTo(1.3 * 9 / 2.8, within(1e-10));
        assertThat(response(system).mean()).isCloseTo(1.5 * speed, within(1e-9));
    }
}
