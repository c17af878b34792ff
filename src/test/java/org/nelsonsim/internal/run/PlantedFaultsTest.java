package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nelsonsim.scenario.Route.LANGEVIN;
import static org.nelsonsim.scenario.Route.NELSON;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Significance;
import org.nelsonsim.validate.Verdict;

/** Each fault goes into a run of the default size and seed. The test prints the checks that catch it. */
class PlantedFaultsTest {
    private static final Scenario SCENARIO = Runs.example("phase-optimal");
    private static final Protocol PROTOCOL = SCENARIO.protocol();
    private static final Bench BENCH = new Bench(SCENARIO);

    private static void assertCaught(String fault, Verdict verdict, String... checks) {
        List<String> failed = Runs.named(verdict, Outcome.FAIL);
        System.out.println("| " + fault + " | " + String.join(", ", failed) + " |");

        assertThat(verdict.outcome()).isEqualTo(Outcome.FAIL);
        assertThat(failed).contains(checks);
    }

    private static Verdict withDiffusion(Route route, double factor) {
        return BENCH.judge(Map.of(
                route,
                BENCH.changed(
                        route,
                        (index, step) -> index < 0
                                ? step
                                : new LinearStep(step.decay(), step.shift(), step.amplitude() * Math.sqrt(factor)))));
    }

    private static Verdict withStiffness(Schedule.Shape shape) {
        Schedule stiffness = new Schedule(PROTOCOL.knots(), shape)
                .holding(time -> PROTOCOL.transition().target().stiffness());
        return PlannedRun.run(SCENARIO.with(PROTOCOL.withDrive(new QuantumDrive(stiffness, List.of()))))
                .verdict();
    }

    @Test
    void withNoFaultTheBenchPasses() {
        assertThat(withDiffusion(NELSON, 1).outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void noiseOfRootD() {
        assertCaught("noise of √D for √(2D)", withDiffusion(LANGEVIN, 0.5), "langevin.variance");
    }

    @Test
    void diffusionOffByFivePercent() {
        assertCaught("D 5% too large", withDiffusion(NELSON, 1.05), "nelson.variance");
        assertCaught("D 5% too small", withDiffusion(LANGEVIN, 0.95), "langevin.variance");
    }

    @Test
    void theSignOfTheChirpInTheBridge() {
        // κ̄ = γ(D/s − ṡ/2s) becomes γ(D/s + ṡ/2s).
        Schedule misprinted = PROTOCOL.classicalStiffness()
                .combine(PROTOCOL.variance(), (classical, variance) -> 2 / variance - classical);
        Protocol protocol = new Protocol(
                PROTOCOL.transition(), PROTOCOL.drive(), misprinted, PROTOCOL.classicalRate(), PROTOCOL.variance());

        assertCaught(
                "the sign of α in the bridge",
                PlannedRun.run(SCENARIO.with(protocol)).verdict(),
                "variance-ermakov");
    }

    @Test
    void noRateTermInTheStiffness() {
        Verdict verdict = withStiffness((piece, time) -> PROTOCOL.particle()
                .stiffness(
                        PROTOCOL.variance().on(piece, time),
                        PROTOCOL.classicalStiffness().on(piece, time),
                        0));

        assertCaught("no dκ̄/dt term in κ", verdict, "variance-ermakov", "fidelity.end");
    }

    @Test
    void driftWithoutItsCurrent() {
        assertCaught(
                "drift without its current part",
                new Bench(SCENARIO, DriftField::osmotic).judge(Map.of()),
                "nelson.variance");
    }

    @Test
    void driftWithoutItsOsmosis() {
        assertCaught(
                "drift without its osmotic part",
                new Bench(SCENARIO, DriftField::current).judge(Map.of()),
                "nelson.variance");
    }

    @Test
    void everyBlockOnOneStream() {
        Streams streams = BENCH.sound(LANGEVIN).streams();

        assertCaught(
                "every block on one stream",
                BENCH.judge(Map.of(LANGEVIN, BENCH.on(LANGEVIN, block -> streams.seedOf(0)))),
                "langevin.blocks");
    }

    @Test
    void bothEnsemblesOnOneStream() {
        assertCaught(
                "both ensembles on one stream",
                BENCH.judge(
                        Map.of(NELSON, BENCH.on(NELSON, BENCH.sound(LANGEVIN).streams()))),
                "langevin-nelson.independence");
    }

    @Test
    void aUniformStartWithTheRightVariance() {
        Step uniform = (state, noise) -> {
            double[] positions = state.component(0);
            noise.fill(positions, 1);
            Arrays.setAll(positions, i -> Math.sqrt(3) * (2 * Significance.normalBelow(positions[i]) - 1));
        };

        assertCaught(
                "a uniform start with the right variance",
                BENCH.judge(Map.of(NELSON, BENCH.changed(NELSON, (index, step) -> index < 0 ? uniform : step))),
                "nelson.distribution");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aKickDropped(int kept) {
        Protocol work = Runs.example("work-optimal").protocol();
        Protocol protocol = work.withDrive(
                new QuantumDrive(work.stiffness(), List.of(work.drive().kicks().get(kept))));

        assertCaught(
                "the " + (kept == 0 ? "last" : "first") + " kick dropped",
                PlannedRun.run(SCENARIO.with(protocol)).verdict(),
                "variance-wave",
                "fidelity.end");
    }

    @Test
    void theProtocolShiftedByFivePercent() {
        double delay = 0.05 * PROTOCOL.duration();
        Knots knots = Knots.of(PROTOCOL.duration(), delay);
        Protocol late = Bridge.fromStiffness(
                PROTOCOL.transition(),
                Schedule.of(knots, time -> PROTOCOL.stiffness().after(Math.max(0, time - delay))),
                List.of());
        Ensemble<PositionStatistics> lateEnsemble = BENCH.changed(LANGEVIN, new BiFunction<>() {
            private final Iterator<TimeGrid.Span> spans =
                    BENCH.ensembles().grid().iterator();

            @Override
            public Step apply(Integer index, LinearStep step) {
                if (index < 0) {
                    return step;
                }
                TimeGrid.Span span = spans.next();
                return Integrator.eulerMaruyama()
                        .relax(
                                time -> PROTOCOL.classicalStiffness().after(Math.max(0, time - delay)),
                                span.from(),
                                span.to(),
                                1);
            }
        });

        assertCaught(
                "κ shifted by 5% of the duration",
                withStiffness((piece, time) ->
                        late.stiffness().until(PROTOCOL.duration()).applyAsDouble(time)),
                "variance-ermakov");
        assertCaught(
                "the same shift in one ensemble only",
                BENCH.judge(Map.of(LANGEVIN, lateEnsemble)),
                "langevin.variance");
        assertCaught(
                "the same shift on every route",
                PlannedRun.run(SCENARIO.with(late)).verdict(),
                "fidelity.end");
    }

    @Test
    void bohmianPaths() {
        Bench bohm = new Bench(SCENARIO, DriftField::current);
        Verdict verdict = bohm.judge(Map.of(
                NELSON,
                bohm.changed(
                        NELSON, (index, step) -> index < 0 ? step : new LinearStep(step.decay(), step.shift(), 0))));

        assertCaught("Bohmian paths", verdict, "nelson.covariance");
        assertThat(Runs.check(verdict, "nelson.variance").outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void aConstantForce() {
        assertCaught(
                "a small constant force",
                BENCH.judge(Map.of(
                        LANGEVIN,
                        BENCH.changed(
                                LANGEVIN, (index, step) -> new LinearStep(step.decay(), 1e-4, step.amplitude())))),
                "langevin.mean");
    }

    @Test
    void onePathLost() {
        Step losing = (state, noise) -> state.component(0)[7] = Double.NaN;

        assertCaught(
                "a path in each block lost to NaN",
                BENCH.judge(Map.of(LANGEVIN, BENCH.changed(LANGEVIN, (index, step) -> index == 500 ? losing : step))),
                "langevin.finite");
    }
}
