package org.nelsonsim.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.testing.FalseAlarmRate;
import org.nelsonsim.testing.StatisticalAssertions;
import org.nelsonsim.validate.OrderFit;
import org.nelsonsim.validate.Significance;

@FalseAlarmRate(1e-3)
class SimulationTest {
    private static final Simulation GEOMETRIC =
            Simulation.of(Sde.of((t, x) -> 0.1 * x, (t, x) -> 0.5 * x)).from(1);

    @ParameterizedTest
    @CsvSource({"EULER_MARUYAMA, 0.5", "MILSTEIN, 1"})
    void strongOrdersOnGeometricBrownianMotion(Method method, double order, StatisticalAssertions statistics) {
        int[] counts = {16, 32, 64, 128, 256};
        double[] errors = Arrays.stream(counts)
                .mapToDouble(count -> GEOMETRIC
                        .method(method)
                        .until(1, count)
                        .paths(20_000)
                        .withHalfStep()
                        .run()
                        .strongError())
                .toArray();
        double[] steps = Arrays.stream(counts).mapToDouble(count -> 1.0 / count).toArray();
        System.out.println("strong order of " + method + ": " + OrderFit.of(steps, errors));

        statistics.assertOrder(steps, errors, order, 0.1);
    }

    @Test
    void everyObserverMatchesAnExactResult(StatisticalAssertions statistics) {
        // From its equilibrium, dx = −x dt + √2 dW keeps variance 1 and has covariance exp(−t). y is a free Brownian
        // motion.
        Sde sde = Sde.of(2, (t, x, drift) -> drift[0] = -x[0], (t, x, noise) -> {
            noise[0] = Math.sqrt(2);
            noise[1] = 1;
        });
        Observer<Curve> variance = Observer.variance(0);
        Observer<Curve> fourth = Observer.mean((t, x) -> x[0] * x[0] * x[0] * x[0]);
        Observer<Curve> memory = Observer.covarianceWithStart(0);
        Observer<Curve> cross = Observer.covariance(0, 1);
        Observer<Histogram> histogram = Observer.histogram(0, -4, 4, 80);
        Observer<Estimate> integral = Observer.integral((t, x) -> x[1] * x[1]);
        Observer<Observer.Passage> passage = Observer.firstPassage((t, x) -> x[1] - 1);
        Observations run = Simulation.of(sde)
                .spread(1, 0)
                .method(Method.HEUN)
                .until(1, 100)
                .recording(10)
                .run(variance, fourth, memory, cross, histogram, integral, passage);

        statistics.assertVarianceCurve(run.get(variance), t -> 1, 0.05);
        statistics.assertMean(run.get(fourth).last(), 3, 0.3);
        statistics.assertMean(run.get(memory).last(), Math.exp(-1), 0.03);
        statistics.assertMean(run.get(cross).last(), 0, 0.03);
        statistics.assertDistribution(run.get(histogram), Significance::normalBelow, 0.02);
        statistics.assertMean(run.get(integral), 0.5, 0.02);
        statistics.assertMean(run.get(passage).share(), 2 * Significance.normalBelow(-1), 0.02);
    }

    @Test
    void theHalfStepShowsTheStepsError() {
        Observer<Curve> mean = Observer.mean(0);
        Observations run = Simulation.of(Sde.of((t, x) -> -x, (t, x) -> 0))
                .from(1)
                .until(1, 50)
                .paths(2)
                .withHalfStep()
                .run(mean);

        assertThat(run.stepError(mean, Curve::last)
                        / (Math.exp(-1) - run.get(mean).last().value()))
                .isCloseTo(1, within(0.01));
    }

    @Test
    void theBitsDependOnTheSeedAloneAndKeptPathsAreTheEnsembles() {
        Observer<Curve> variance = Observer.variance(0);
        Observer<double[][]> paths = Observer.paths(0, 5000);
        Simulation small = GEOMETRIC.until(1, 10).recording(5).paths(2500);
        Observations run = small.execution(new Execution(1, Kernel.SCALAR)).run(variance, paths);

        assertThat(small.execution(new Execution(7, Kernel.VECTOR))
                        .run(variance)
                        .get(variance))
                .isEqualTo(run.get(variance));
        assertThat(small.seed(2).run(variance).get(variance).last().value())
                .isNotEqualTo(run.get(variance).last().value());
        assertThat(Estimate.varianceOf(Arrays.stream(run.get(paths))
                                .mapToDouble(path -> path[5])
                                .toArray())
                        .value())
                .isCloseTo(run.get(variance).last().value(), within(1e-13));
    }

    @Test
    void milsteinSolvesItosEquationWhenANoiseDependsOnAnotherComponent(StatisticalAssertions statistics) {
        // x = ∫y dW₁ is symmetric, since W₁ is independent of y.
        Sde sde = Sde.of(2, (t, x, drift) -> {}, (t, x, noise) -> {
            noise[0] = x[1];
            noise[1] = 1;
        });
        Observer<Curve> third = Observer.mean((t, x) -> x[0] * x[0] * x[0]);
        Observations run = Simulation.of(sde)
                .method(Method.MILSTEIN)
                .until(1, 10)
                .paths(400_000)
                .run(third);

        statistics.assertMean(run.get(third).last(), 0, 0.1);
    }

    @Test
    void anObserverOfAMissingComponentIsRefusedByName() {
        for (Observer<?> observer : List.of(
                Observer.mean(1),
                Observer.variance(-1),
                Observer.covariance(0, 1),
                Observer.covarianceWithStart(1),
                Observer.histogram(1, 0, 1, 10),
                Observer.paths(1, 10))) {
            assertThatThrownBy(() -> GEOMETRIC.run(observer))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("only component 0");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noThreadRunsOnAfterALambdaHasThrown(boolean callerThrows) {
        Thread caller = Thread.currentThread();
        CyclicBarrier allInside = new CyclicBarrier(3);
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        AtomicBoolean thrown = new AtomicBoolean();
        AtomicInteger finished = new AtomicInteger();
        Sde sde = Sde.of(
                (t, x) -> {
                    if (seen.add(Thread.currentThread())) {
                        assertThatCode(allInside::await).doesNotThrowAnyException();
                        if ((Thread.currentThread() == caller) == callerThrows && !thrown.getAndSet(true)) {
                            throw new IllegalStateException("planted");
                        }
                        assertThatCode(() -> Thread.sleep(100)).doesNotThrowAnyException();
                        finished.incrementAndGet();
                    }
                    return 0;
                },
                (t, x) -> 1);

        assertThatThrownBy(() -> Simulation.of(sde)
                        .until(1, 1)
                        .execution(new Execution(3, Kernel.SCALAR))
                        .run())
                .hasMessage("planted");
        assertThat(finished).hasValue(2);
    }

    @Test
    void aPathThatBlowsUpIsNeverDropped() {
        assertThatThrownBy(() -> Simulation.of(Sde.of((t, x) -> Math.sqrt(x), (t, x) -> 1))
                        .paths(10)
                        .run())
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("not finite");
    }
}
