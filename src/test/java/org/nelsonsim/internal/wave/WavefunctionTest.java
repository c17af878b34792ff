package org.nelsonsim.internal.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Significance;

class WavefunctionTest {
    private static final Particle PARTICLE = new Particle(1.3, 0.9, 1.7);

    private final Wavefunction wave = new Wavefunction(PARTICLE, new Grid(512, 16), 0.8, Kernel.fastest());
    private final Packet.Gaussian exact = new Packet.Gaussian(PARTICLE, new GaussianState(0.8, 0));

    WavefunctionTest() {
        for (Packet packet : List.of(wave, exact)) {
            packet.kick(0.4);
            packet.evolveFreely(0.7);
            packet.kick(-0.9);
        }
    }

    @Test
    void theGridFollowsTheExactMapOfAGaussian() {
        Observables seen = wave.observe(2, 0);
        Trap trap = PARTICLE.trap(1.1);

        assertThat(seen.norm()).isCloseTo(1, within(1e-12));
        assertThat(seen.variance()).isCloseTo(exact.state().variance(), within(1e-12));
        assertThat(seen.chirp()).isCloseTo(exact.state().chirp(PARTICLE), within(1e-12));
        assertThat(seen.energy()).isCloseTo(exact.state().energy(PARTICLE, 2), within(1e-11));
        assertThat(wave.fidelity(new Wavefunction(PARTICLE, wave.grid(), 1.1, Kernel.SCALAR)))
                .isCloseTo(exact.state().fidelity(PARTICLE, trap.groundState()), within(1e-12));
        assertThat(wave.excitation(trap))
                .isCloseTo(exact.state().excitation(PARTICLE, trap.groundState()), within(1e-11));
    }

    @Test
    void theDriftOnTheGridIsTheAnaloguesEvenFarOutInTheTails() {
        double slope = -PARTICLE.classicalStiffness(exact.state()) / PARTICLE.drag();
        DriftField field = new DriftField(wave);

        assertThat(field.drift()).isInstanceOf(Drift.Line.class);
        assertThat(field.osmotic().at(1))
                .isCloseTo(-PARTICLE.diffusion() / exact.state().variance(), within(1e-10));
        for (double position : new double[] {-40, -1.234, 0.5, 12}) {
            assertThat(field.drift().at(position)).isCloseTo(slope * position, within(1e-9));
            assertThat(field.table().at(position) / (slope * position)).isCloseTo(1, within(1e-4));
        }
    }

    @Test
    void aDriftThatIsNotStraightKeepsItsTable() {
        for (int j = 0; j < 512; j++) {
            double bump = 1 + 1e-4 * Math.cos(wave.grid().position(j));
            wave.values().real()[j] *= bump;
            wave.values().imaginary()[j] *= bump;
        }

        assertThat(new DriftField(wave).drift()).isInstanceOf(Drift.Table.class);
    }

    @Test
    void theCumulativeDistributionIsTheGaussians() {
        double width = Math.sqrt(exact.state().variance());
        for (double score : new double[] {-3, -0.77, 0, 1.3}) {
            assertThat(wave.density(wave.grid().spacing() / 4).below(score * width))
                    .isCloseTo(Significance.normalBelow(score), within(1e-8));
        }
    }
}
