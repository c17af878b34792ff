package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.Examples;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.report.RunReport;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.scheme.StepTerms;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** A kind of system, a route, a check and a scheme that are all defined here, with no change to the product. */
class NewSystemTest {
    /** Takes the drift at the end of the step, by one correction of an Euler–Maruyama guess. */
    private record BackwardDrift() implements Integrator {
        @Override
        public int weakOrder() {
            return 1;
        }

        @Override
        public Step step(Equation equation, double time, double dt) {
            return (state, noise) -> {
                StepTerms terms = StepTerms.of(equation, time, dt, state, noise);
                double[] x = state.component(0);
                for (int i = 0; i < state.paths(); i++) {
                    x[i] += terms.drift()[0][i] * dt + terms.noise()[0][i] * terms.increments()[0][i];
                }
                double[][] atEnd = noise.scratch(StepTerms.FREE_SLOT, 1);
                equation.drift(time + dt, state, atEnd);
                for (int i = 0; i < state.paths(); i++) {
                    x[i] += (atEnd[0][i] - terms.drift()[0][i]) * dt;
                }
            };
        }
    }

    /** Dry friction: dx = −sign(x) dt + √2 dW. At rest its density is exp(−|x|)/2, whose variance is 2. */
    private record DryFriction(double force) implements Equation {
        @Override
        public int components() {
            return 1;
        }

        @Override
        public int motions() {
            return 1;
        }

        @Override
        public List<NoiseEntry> noiseEntries() {
            return NoiseEntry.diagonal(1);
        }

        @Override
        public void drift(double time, State state, double[][] drift) {
            Arrays.setAll(drift[0], i -> -force * Math.signum(state.component(0)[i]));
        }

        @Override
        public void noise(double time, State state, double[][] noise) {
            Arrays.fill(noise[0], Math.sqrt(2));
        }
    }

    private record SlidingRoute(Timeline timeline, double force) implements RoutePlan {
        private static final int PATHS = 8192;
        private static final int STEPS = 1500;

        @Override
        public RouteName name() {
            return new RouteName("sliding", "sliding ensemble", true);
        }

        @Override
        public double pathSteps() {
            return PATHS * (STEPS + 1);
        }

        @Override
        public void run(RunContext context, Results into) {
            Step step = new BackwardDrift().step(new DryFriction(force), 0, timeline.last() / STEPS);
            long[] records = LongStream.range(0, timeline.size())
                    .map(record -> record * STEPS / (timeline.size() - 1))
                    .toArray();
            PositionStatistics found = context.simulate(
                    "sliding",
                    new Ensemble<>(
                            LinearStep.gaussian(2),
                            Collections.nCopies(STEPS, step),
                            PATHS,
                            Streams.of(1, RandomStream.LANGEVIN, STEPS + 1),
                            new PositionRecording(records, List.of(), 0)));
            double[] variance = IntStream.range(0, timeline.size())
                    .mapToDouble(found::variance)
                    .toArray();
            // Laplace's density has a kurtosis of 6.
            double[] error = Arrays.stream(variance)
                    .map(value -> value * Math.sqrt(5.0 / PATHS))
                    .toArray();
            into.add(new RouteResult(name(), Map.of(Series.VARIANCE, variance, Series.VARIANCE_ERROR, error)));
        }
    }

    /** One test at the run's own false-alarm rate of 1e-3. The step's bias, of order dt = 0.01, is allowed for. */
    private record RestsAtTwo(double alarmShare) implements Criterion {
        @Override
        public List<Check> judge(Results results) {
            RouteResult route = results.lastGiving(Series.VARIANCE).orElseThrow();
            int end = results.timeline().end();
            Family family = new Family(results.scenario().validation().falseAlarmRate(), alarmShare, 1);
            Significance found = Significance.ofEstimate(
                    route.get(Series.VARIANCE).orElseThrow()[end],
                    Range.of(2).widened(0.04),
                    route.get(Series.VARIANCE_ERROR).orElseThrow()[end]);
            return List.of(new Check(
                    "sliding.rest",
                    Group.AGREEMENT,
                    family.outcome(found),
                    found.score(),
                    family.threshold(),
                    family.corrected(found),
                    15,
                    "The block rests with a variance of 2."));
        }
    }

    private record SlidingBlock(Scenario scenario, double force, List<Criterion> criteria) implements Model {
        @Override
        public Timeline timeline() {
            return new Timeline(Sorted.even(0, 15, 10), 10);
        }

        @Override
        public List<RoutePlan> routes() {
            return List.of(new SlidingRoute(timeline(), force));
        }

        @Override
        public List<Study> studies() {
            return List.of(results -> Optional.of(new StudyResult() {
                @Override
                public List<Fact> facts(Units units) {
                    return List.of(new Fact("friction", "dry"));
                }
            }));
        }

        @Override
        public Set<Group> required(List<Check> checks) {
            return Set.of(Group.AGREEMENT);
        }

        @Override
        public List<Object> givens() {
            return List.of(scenario, new Appearance(List.of(), "", Optional.empty(), Optional.empty(), "density", 4));
        }

        @Override
        public List<Integer> fingerprints() {
            return List.of(Double.hashCode(force));
        }
    }

    private static final ScenarioFile FILE = Examples.read("quench", "validation.require=[agreement]");

    private static PlannedRun planned(double force) {
        return new PlannedRun(new SlidingBlock(FILE.scenario(), force, List.of(new RestsAtTwo(1))));
    }

    private static String text(Content content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        content.writeTo(bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    @Test
    void itRunsAndAppearsInTheReport() throws IOException {
        FinishedRun result = planned(1).run(Execution.automatic());
        RunReport report = new RunReport(result, FILE);
        Map<String, Content> page = report.page(true);

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(report.text()).containsPattern("routes +sliding").containsPattern("friction +dry");
        assertThat(text(report.data().get("series.csv"))).contains("sliding_variance,sliding_error");
        assertThat(text(report.data().get("result.json"))).contains("sliding.rest");
        assertThat(text(page.get("report.html"))).contains("The block rests with a variance of 2.");
        assertThat(page).containsKey("figures/variance.png");
    }

    @Test
    void itsCheckCatchesAWrongForce() {
        assertThat(planned(1.2).run(Execution.automatic()).verdict().outcome()).isEqualTo(Outcome.FAIL);
    }

    @Test
    void itResumesToTheSameBytes() throws IOException {
        PlannedRun planned = planned(1);
        InterruptionTest.Cutter often = new InterruptionTest.Cutter((long) planned.pathSteps() / 4, Long.MAX_VALUE);
        FinishedRun resumed = often.finish(planned);

        assertThat(often.cuts).isGreaterThanOrEqualTo(2);
        assertThat(often.steps.get()).isEqualTo((long) planned.pathSteps());
        assertThat(text(new RunReport(resumed, FILE).data().get("series.csv")))
                .isEqualTo(text(new RunReport(planned.run(Execution.automatic()), FILE)
                        .data()
                        .get("series.csv")));
    }

    @Test
    void criteriaCannotClaimMoreThanTheWholeFalseAlarmRate() {
        assertThatThrownBy(() -> new PlannedRun(
                        new SlidingBlock(FILE.scenario(), 1, List.of(new RestsAtTwo(0.6), new RestsAtTwo(0.6)))))
                .hasMessageContaining("120%");
    }
}
