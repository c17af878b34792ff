import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.experiment.Experiment;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Curve;
import org.nelsonsim.sde.Histogram;
import org.nelsonsim.sde.Method;
import org.nelsonsim.sde.Observations;
import org.nelsonsim.sde.Observer;
import org.nelsonsim.sde.Sde;
import org.nelsonsim.sde.Simulation;
import org.nelsonsim.testing.FalseAlarmRate;
import org.nelsonsim.testing.StatisticalAssertions;
import org.nelsonsim.validate.Outcome;

@FalseAlarmRate(1e-3)
class ModelsTest {
    /** The model must pass with its own drift, and fail with one that is a fifth too strong. */
    private static void assertTells(DoubleConsumer model, String complaint) {
        model.accept(1);
        String message =
                assertThrows(AssertionError.class, () -> model.accept(1.2)).getMessage();
        System.out.println(message);
        assertTrue(message.startsWith(complaint) && message.contains("seed 1"), message);
    }

    @Test
    void geometricBrownianMotionHasItsExactMoments(StatisticalAssertions statistics) {
        assertTells(
                factor -> {
                    Observer<Curve> mean = Observer.mean(0);
                    Observer<Curve> variance = Observer.variance(0);
                    Observations run = Simulation.of(Sde.of((t, x) -> factor * 0.5 * x, (t, x) -> 0.3 * x))
                            .from(1)
                            .until(1, 500)
                            .method(Method.MILSTEIN)
                            .run(mean, variance);

                    statistics.assertMean(run.get(mean).last(), Math.exp(0.5), 0.02);
                    statistics.assertVariance(run.get(variance).last(), Math.E * Math.expm1(0.09), 0.1);
                },
                "Wrong mean");
    }

    /** ∫exp(−V) dx up to a position, for V = 2(x² − 1)². */
    private static double weight(double position) {
        double width = (position + 3) / 2000;
        return width
                * IntStream.range(0, 2000)
                        .mapToDouble(i -> -3 + (i + 0.5) * width)
                        .map(x -> Math.exp(-2 * (x * x - 1) * (x * x - 1)))
                        .sum();
    }

    @Test
    void aDoubleWellReachesBoltzmannsDistribution(StatisticalAssertions statistics) {
        assertTells(
                factor -> {
                    Observer<Histogram> histogram = Observer.histogram(0, -2, 2, 80);
                    Observations run = Simulation.of(
                                    Sde.of((t, x) -> -factor * 8 * x * (x * x - 1), (t, x) -> Math.sqrt(2)))
                            .until(2, 500)
                            .method(Method.HEUN)
                            .paths(300_000)
                            .run(histogram);

                    statistics.assertDistribution(run.get(histogram), x -> weight(x) / weight(3), 0.01);
                },
                "Wrong distribution");
    }

    @Test
    void anUnderdampedOscillatorSharesItsEnergyEqually(StatisticalAssertions statistics) {
        assertTells(
                factor -> {
                    Sde oscillator = Sde.of(
                            2,
                            (t, x, drift) -> {
                                drift[0] = x[1];
                                drift[1] = -factor * 4 * x[0] - x[1];
                            },
                            (t, x, noise) -> noise[1] = Math.sqrt(2));
                    Observer<Curve> position = Observer.variance(0);
                    Observer<Curve> velocity = Observer.variance(1);
                    Observations run = Simulation.of(oscillator)
                            .until(10, 500)
                            .method(Method.HEUN)
                            .paths(50_000)
                            .run(position, velocity);

                    statistics.assertVariance(run.get(position).last(), 0.25, 0.05);
                    statistics.assertVariance(run.get(velocity).last(), 1, 0.05);
                },
                "Wrong variance");
    }

    @Test
    void theWholeExperimentNeedsNoneOfTheCommandLinesLibraries() {
        Scenario scenario = Scenario.of(Protocols.polynomial(Transition.of(Particle.REDUCED, 1, 2), 1));

        assertEquals(Outcome.PASS, Experiment.run(scenario).verdict().outcome());
        assertThrows(ClassNotFoundException.class, () -> Class.forName("picocli.CommandLine"));
        assertThrows(ClassNotFoundException.class, () -> Class.forName("org.jfree.chart.JFreeChart"));
    }
}
