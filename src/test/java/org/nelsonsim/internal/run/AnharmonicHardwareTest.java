package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.study.StationaryStates;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** The hardware studies of a wave, against the harmonic trap's own, with part of the stiffness typed as a potential. */
class AnharmonicHardwareTest {
    private static final String SHORTCUT =
            Runs.EXPANSION + "type = \"polynomial\"\nduration = 1\n[record]\nhold = 1\npoints = 21\nhold_points = 10\n";

    private static FinishedRun run(String... overrides) {
        return Runs.design(Runs.scenario(SHORTCUT, overrides));
    }

    @Test
    void aNegligibleQuarticTermLeavesTheCostsTheRobustnessAndThePlayback() {
        FinishedRun harmonic = run("export.rate=20", "export.per_volt=0.125", "export.bandwidth=2");
        FinishedRun wave = run("export.rate=20", "export.per_volt=0.125", "export.bandwidth=2", "system.quartic=1e-12");

        assertThat(wave.found(StationaryStates.class)).isPresent();
        assertThat(wave.costs().energy()).isCloseTo(harmonic.costs().energy(), withinPercentage(1e-3));
        assertThat(wave.costs().phase()).isCloseTo(harmonic.costs().phase(), withinPercentage(2e-3));
        for (Robustness.Fault fault : List.of(Robustness.Fault.GAIN, Robustness.Fault.TIMING)) {
            // An estimate has two digits.
            assertThat(wave.found(Robustness.class).orElseThrow().limit(fault))
                    .isCloseTo(harmonic.found(Robustness.class).orElseThrow().limit(fault), withinPercentage(5));
        }
        assertThat(wave.found(Playback.class).orElseThrow().miss())
                .isGreaterThan(1e-5)
                .isCloseTo(harmonic.found(Playback.class).orElseThrow().miss(), within(1e-6));
    }

    @Test
    void theEnergyCostHasTheKicks() {
        String kicked =
                Runs.EXPANSION + "type = \"optimal\"\ncost = \"work\"\nduration = 1\n[record]\nhold = 0\npoints = 41\n";
        Scenario scenario = Runs.scenario(kicked);

        assertThat(scenario.protocol().drive().kicks()).isNotEmpty();
        assertThat(Runs.design(Runs.scenario(kicked, "system.quartic=1e-12"))
                        .costs()
                        .energy())
                .isCloseTo(Runs.costs(scenario.protocol()).energy(), withinPercentage(1e-3));
    }

    @Test
    void aWaveformThatIsTooSlowFailsPlayback() {
        FinishedRun result = run("system.quartic=1e-6", "export.rate=2", "export.per_volt=0.125");

        assertThat(result.verdict().of(Group.ARRIVAL)).contains(Outcome.PASS);
        assertThat(Runs.check(result.verdict(), "playback.fidelity").outcome()).isEqualTo(Outcome.FAIL);
    }

    @Test
    void aBoxAtRestCostsItsLowestLevelForTheDuration() {
        FinishedRun result = Runs.design(Runs.scenario("""
                [system]
                potential = "1e12*step(abs(x)-1)"
                [initial]
                stiffness = 1e-4
                [final]
                stiffness = 1e-4
                [protocol]
                type = "quench"
                duration = 0.1
                [record]
                hold = 0
                points = 5
                [export]
                rate = 50
                per_volt = 1e-4
                """));
        Particle particle = result.scenario().protocol().particle();
        double level = particle.hbar() * particle.hbar() * Math.PI * Math.PI / (8 * particle.mass());

        assertThat(result.costs().energy()).isCloseTo(0.1 * level, withinPercentage(0.01));
        assertThat(result.found(Playback.class).orElseThrow().miss()).isLessThan(1e-8);
    }

    @Test
    void theTimingStretchesATypedPotentialWithTheStiffness() {
        String still =
                "[initial]\nstiffness = 1\n[final]\nstiffness = 1\n[protocol]\ntype = \"ramp\"\n[record]\nhold = 0\npoints = 11\n";
        Function<Double, FinishedRun> pushed = duration -> Runs.design(Runs.scenario(
                still, "protocol.duration=" + duration, "system.potential=\"0.3*x*sin(pi*t/" + duration + ")^2\""));

        assertThat(pushed.apply(2.0).found(Robustness.class).orElseThrow().miss(Robustness.Fault.TIMING, 0.25))
                .isGreaterThan(0.01)
                .isCloseTo(1 - pushed.apply(2.5).fidelity(), within(2e-5));
    }
}
