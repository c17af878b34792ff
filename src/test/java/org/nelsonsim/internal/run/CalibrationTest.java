package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Seeds 1, 2, 3 and so on of a correct scenario. Each assertion here is wrong by chance once in a thousand. */
class CalibrationTest {
    private static final int SEEDS = Runs.FULL ? 2000 : 150;
    private static final double RATE = 0.05;
    private static final int PATHS = 10_000;

    private static final Scenario SCENARIO = Runs.example("phase-optimal", "validation.false_alarm_rate=" + RATE);

    private static Scenario seeded(Scenario scenario, long seed) {
        return scenario.with(
                new EnsembleSettings(OptionalLong.of(PATHS), seed, Scheme.EULER_MARUYAMA, OptionalDouble.empty()));
    }

    @Test
    void falseAlarmsStayUnderTheStatedRateAndTheRawPValuesAreUniform() {
        int failures = 0;
        Map<Route, double[]> raw =
                new EnumMap<>(Map.of(Route.LANGEVIN, new double[SEEDS], Route.NELSON, new double[SEEDS]));
        for (int seed = 1; seed <= SEEDS; seed++) {
            FinishedRun result = PlannedRun.run(seeded(SCENARIO, seed));
            assertThat(result.verdict().outcome()).isNotEqualTo(Outcome.INCONCLUSIVE);
            failures += result.verdict().outcome() == Outcome.FAIL ? 1 : 0;
            for (Check check : result.verdict().checks()) {
                assertThat(check.pValue() < RATE).isEqualTo(check.outcome() == Outcome.FAIL);
            }
            for (EnsembleRun run : result.ensembles()) {
                Range discrete = Range.of(run.forecast().orElseThrow().schemeVariance()[result.end()]);
                raw.get(run.route().listed().orElseThrow())[seed - 1] = Significance.ofVariance(
                                run.statistics().variance(result.end()), discrete, PATHS - 1)
                        .pValue();
            }
        }
        System.out.printf("false alarms: %d of %d, bound %d%n", failures, SEEDS, Runs.most(SEEDS, RATE));

        assertThat(failures).isLessThanOrEqualTo(Runs.most(SEEDS, RATE));
        raw.forEach((route, values) -> {
            System.out.printf("uniformity of the raw p-values, %s: p = %.3f%n", route, uniformity(values));
            assertThat(uniformity(values)).isGreaterThan(1e-3);
            assertThat(uniformity(
                            Arrays.stream(values).map(value -> value * value).toArray()))
                    .as("skewed on purpose")
                    .isLessThan(1e-3);
        });
    }

    private static double uniformity(double[] values) {
        return KolmogorovSmirnovTest.withDefaults().test(values, value -> value).getPValue();
    }

    @ParameterizedTest
    @CsvSource({"1, false", "-1, false", "1, true", "-1, true"})
    void anErrorOfTheSizeOfTheResolutionIsCaughtNineTimesInTen(int sign, boolean atOneTimeOnly) {
        EnsembleRun sound = PlannedRun.run(seeded(SCENARIO, 0)).ensembles().get(0);
        double factor = 1 + sign * sound.resolution();
        Bench bench = new Bench(seeded(SCENARIO, 0));
        int last = (int) bench.ensembles().grid().steps() - 1;
        // Wider by the same factor at every time; or only at the last one.
        Ensemble<PositionStatistics> wrong = bench.changed(
                Route.LANGEVIN,
                (index, step) -> !atOneTimeOnly || index == last
                        ? new LinearStep(
                                step.decay() * (atOneTimeOnly ? Math.sqrt(factor) : 1),
                                0,
                                step.amplitude() * Math.sqrt(factor))
                        : step);

        int caught = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            PositionStatistics statistics = new Ensemble<>(
                            wrong.start(),
                            wrong.steps(),
                            PATHS,
                            Streams.of(seed, RandomStream.LANGEVIN, last + 2),
                            wrong.recording())
                    .simulate(ExecutionOptions.of(Execution.automatic()));
            Results results = new Results(bench.model());
            results.add(EnsembleRun.ofGaussian(Route.LANGEVIN, statistics, bench.ensembles()));
            caught += new EnsembleAgreement().judge(results).get(0).outcome() == Outcome.FAIL ? 1 : 0;
        }
        System.out.printf(
                "variance off by %+.2f%% %s: caught %d of %d, bound %d%n",
                100 * (factor - 1),
                atOneTimeOnly ? "at one time" : "throughout",
                caught,
                SEEDS,
                Runs.least(SEEDS, 0.9));

        assertThat(caught).isGreaterThanOrEqualTo(Runs.least(SEEDS, 0.9));
    }
}
