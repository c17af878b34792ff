package org.nelsonsim.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each comparison allows four standard errors, a chance of 6e-5; a wrong case must lie beyond eight. */
class GeneralEquationTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final Sde BROWNIAN = Sde.of((t, x) -> 0, (t, x) -> 1);
    private static final Observer<Curve> MEAN = Observer.mean(0);

    private static Simulation small(Sde sde, int steps) {
        return Simulation.of(sde).until(1, steps).paths(10_000);
    }

    private static double distance(Estimate estimate, double exact) {
        return Math.abs(estimate.value() - exact) / estimate.standardError();
    }

    private static Estimate end(Simulation simulation, Observer<Curve> observer) {
        return simulation.run(observer).get(observer).last();
    }

    @Test
    void aNoiseMatrixAndACorrelationGiveTheirCovariance() {
        Sde matrix = Sde.of(2, 3, (t, x, a) -> {}, (t, x, b) -> {
            b[0][0] = 1;
            b[0][2] = 2;
            b[1][1] = 3;
            b[1][2] = 0.5;
        });
        Sde correlated = matrix.correlated(new double[][] {{1, -0.6, 0}, {-0.6, 1, 0}, {0, 0, 1}});
        Observer<Curve> covariance = Observer.covariance(0, 1);

        assertThat(distance(end(small(matrix, 4), covariance), 1)).isLessThan(4);
        assertThat(distance(end(small(correlated, 4), covariance), 1 - 1.8)).isLessThan(4);
        assertThat(distance(end(small(matrix, 4), covariance), 1 - 1.8)).isGreaterThan(8);
    }

    /** At strong order ½ the mean distance is about 0.37 √(dt/π) = 0.03, and at order 1 a small multiple of dt/10. */
    @ParameterizedTest
    @CsvSource({"EULER_MARUYAMA, 0.06", "HEUN, 0.06", "MILSTEIN, 0.01", "PLATEN, 0.01", "DRIFT_IMPLICIT, 0.01"})
    void stratonovichGrowthIsTheExponentialOfItsBrownianPath(Method method, double most) {
        Sde growth = Sde.of(1, 2, (t, x, a) -> {}, (t, x, b) -> {
                    b[0][0] = 0.3 * x[0];
                    b[0][1] = 0.4 * x[0];
                })
                .correlated(new double[][] {{1, 0.5}, {0.5, 1}});
        Observer<Curve> miss = Observer.mean((t, x) -> Math.abs(x[0] - Math.exp(0.3 * x[1] + 0.4 * x[2])));
        Function<Sde, Double> error =
                sde -> end(small(sde, 50).paths(500).from(1).method(method).withBrownianPath(), miss)
                        .value();

        assertThat(error.apply(growth.stratonovich())).isLessThan(most);
        // Itô's solution is smaller by the factor exp(−0.185).
        assertThat(error.apply(growth)).isGreaterThan(0.15);
    }

    @Test
    void aStratonovichRootComesBackFromItsWall() {
        // The solution is (0.1 + W)². Paths that stayed at the wall would have a mean under 0.2.
        Sde root = Sde.of((t, x) -> 0, (t, x) -> 2 * Math.sqrt(x)).between(0, 0, OPEN, Sde.Wall.CLIP);

        assertThat(distance(end(small(root.stratonovich(), 200).paths(2000).from(0.01), MEAN), 1.01))
                .isLessThan(4);
    }

    @Test
    void showingTheBrownianPathChangesNoPath() {
        Simulation plain = small(Sde.langevin(1, (t, q, f) -> f[0] = -q[0], 1, (t, q, b) -> b[0] = 1), 8)
                .method(Method.BAOAB);

        assertThat(end(plain.withBrownianPath(), MEAN)).isEqualTo(end(plain, MEAN));
        assertThat(distance(end(plain.withBrownianPath(), Observer.variance(2)), 1))
                .isLessThan(4);
    }

    @Test
    void baoabKeepsAnOscillatorsVarianceAtALongStep() {
        Simulation run = small(Sde.langevin(1, (t, q, f) -> f[0] = -q[0], 2, (t, q, b) -> b[0] = 2), 1)
                .until(30, 30);

        assertThat(distance(end(run.method(Method.BAOAB), Observer.variance(0)), 1))
                .isLessThan(4);
        assertThat(distance(end(run, Observer.variance(0)), 1)).isGreaterThan(8);
    }

    @Test
    void theImplicitSchemeSurvivesAStiffDrift() {
        Simulation stiff = small(Sde.of((t, x) -> -500 * x, (t, x) -> 10), 100).paths(2000);

        assertThat(distance(end(stiff.method(Method.DRIFT_IMPLICIT), Observer.variance(0)), 0.1))
                .isLessThan(4);
        assertThat(end(stiff, Observer.variance(0)).value()).isGreaterThan(1e9);
    }

    @Test
    void aReflectingWallIsExactInFourSteps() {
        double exact = 3 - Math.sqrt(2 / Math.PI);
        Sde reflected = BROWNIAN.between(0, -OPEN, 3, Sde.Wall.REFLECT);

        assertThat(distance(end(small(reflected, 4).from(3), MEAN), exact)).isLessThan(4);
        assertThat(distance(end(small(BROWNIAN, 4).from(3), MEAN), exact)).isGreaterThan(8);
    }

    @Test
    void aClippedComponentIsFreeButSeenWithinItsRange() {
        Sde clipped = Sde.of((t, x) -> 0 * Math.sqrt(x), (t, x) -> 1).between(0, 0, OPEN, Sde.Wall.CLIP);

        assertThat(distance(end(small(clipped, 4), MEAN), 1 / Math.sqrt(2 * Math.PI)))
                .isLessThan(4);
    }

    @Test
    void absorbingWallsAndStopsGiveTheGamblersRuin() {
        // Between −1 and ½ a path leaves above with the chance ⅔, after a mean time of ½.
        Observer<Observer.Passage> above = Observer.firstPassage((t, x) -> x[0] - 0.5);
        Observer<Observer.Passage> beyond = Observer.firstPassage((t, x) -> x[0] - 0.55);
        Observer<Estimate> time = Observer.integral((t, x) -> 1);
        Simulation free = small(BROWNIAN, 1).until(6, 120).paths(3000);
        Simulation walled = small(BROWNIAN.between(0, -1, 0.5, Sde.Wall.ABSORB), 1)
                .until(6, 120)
                .paths(3000);

        for (Simulation ending :
                List.of(walled, free.stoppingAt((t, x) -> x[0] - 0.5).stoppingAt((t, x) -> -1 - x[0]))) {
            Observations run = ending.withHalfStep().run(above, beyond, time, MEAN);
            assertThat(distance(run.get(above).share(), 2.0 / 3)).isLessThan(4);
            assertThat(distance(run.atHalfStep(above).share(), 2.0 / 3)).isLessThan(4);
            assertThat(distance(run.get(time), 0.5)).isLessThan(4);
            assertThat(distance(run.get(MEAN).last(), 0)).isLessThan(4);
            assertThat(run.get(beyond).share().value()).isZero();
            assertThat(run.strongError()).isBetween(0.0, 0.5);
        }
        assertThat(distance(free.run(above).get(above).share(), 2.0 / 3)).isGreaterThan(8);
    }

    @Test
    void aPathStopsOnACurvedLevel() {
        Sde plane = Sde.of(2, (t, x, a) -> {}, (t, x, b) -> Arrays.fill(b, 1e-6));
        Observer<Curve> radius = Observer.mean((t, x) -> Math.hypot(x[0], x[1]) * 1e6);
        Simulation run = small(plane, 1).until(8, 200).paths(500).stoppingAt((t, x) -> Math.hypot(x[0], x[1]) - 1e-6);

        assertThat(end(run, radius).value()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aSamplerGivesTheStartOnAnyThreads() {
        Simulation run = small(BROWNIAN, 2).fromSampler((random, x) -> x[0] = -2 * Math.log(1 - random.nextDouble()));
        Observer<Curve> variance = Observer.variance(0);

        assertThat(distance(end(run, variance), 4 + 1)).isLessThan(4);
        assertThat(distance(end(run.from(2), variance), 4 + 1)).isGreaterThan(8);
        assertThat(end(run.execution(new Execution(1, Kernel.SCALAR)), variance))
                .isEqualTo(end(run.execution(new Execution(3, Kernel.fastest())), variance));
    }

    @Test
    void theMaximumOfAWalkIsSpitzers() {
        Observer<Estimate> highest =
                Observer.ofPath(new double[1], (t, x, m) -> m[0] = Math.max(m[0], x[0]), m -> m[0]);
        double exact = 0;
        for (int k = 1; k <= 8; k++) {
            exact += 1 / Math.sqrt(2 * Math.PI * 8 * k);
        }
        Estimate found = small(BROWNIAN, 8).run(highest).get(highest);

        assertThat(distance(found, exact)).isLessThan(4);
        assertThat(distance(found, Math.sqrt(2 / Math.PI))).isGreaterThan(8);
    }

    @Test
    void aStoppedPathRemembersNoMore() {
        Observer<Estimate> last = Observer.ofPath(new double[1], (t, x, m) -> m[0] = t, m -> m[0]);
        Simulation run = small(Sde.of((t, x) -> 1, (t, x) -> 0), 10).paths(2).stoppingAt((t, x) -> x[0] - 0.35);

        assertThat(run.run(last).get(last).value()).isCloseTo(0.4, within(1e-12));
    }

    @Test
    void oneLongPathHasTheStationaryAverage() {
        // x² has the variance 2 and the correlation exp(−2t), so its average over T has the variance 2/T.
        Simulation run =
                Simulation.of(Sde.of((t, x) -> -x, (t, x) -> Math.sqrt(2))).until(50_000, 200_000);
        ToDoubleFunction<Method> miss = method -> {
            double[] sum = {0};
            run.method(method).follow((t, x) -> sum[0] += x[0] * x[0]);
            return Math.abs(sum[0] / 200_001 - 1) / Math.sqrt(2.0 / 50_000);
        };

        assertThat(miss.applyAsDouble(Method.DRIFT_IMPLICIT)).isLessThan(4);
        assertThat(miss.applyAsDouble(Method.EULER_MARUYAMA)).isGreaterThan(8);
    }

    @Test
    void onePathKeepsWithinItsWallsAndEndsAtItsStop() {
        List<Double> seen = new ArrayList<>();
        Simulation.of(BROWNIAN.between(0, 0, OPEN, Sde.Wall.REFLECT))
                .until(1000, 100_000)
                .stoppingAt((t, x) -> x[0] - 2)
                .follow((t, x) -> seen.add(x[0]));

        assertThat(seen).hasSizeBetween(3, 99_999).allMatch(x -> x >= 0);
        assertThat(seen.get(seen.size() - 1)).isCloseTo(2, within(1e-9));
    }

    @Test
    void badInputIsNamedWithARemedy() {
        Sde three = Sde.of(3, (t, x, a) -> {}, (t, x, b) -> {});
        Sde walled = three.between(1, 1, 2, Sde.Wall.REFLECT);

        assertThatThrownBy(() -> three.correlated(new double[][] {{1, 0.9, 0.9}, {0.9, 1, -0.9}, {0.9, -0.9, 1}}))
                .hasMessageContainingAll("motion 2", "not positive", "nearer to 0");
        assertThatThrownBy(() -> three.correlated(new double[][] {{1, 0.5, 0}, {0, 1, 0}, {0, 0, 1}}))
                .hasMessageContaining("symmetric");
        assertThatThrownBy(() -> small(walled, 1).run())
                .hasMessageContainingAll("component 1 starts at 0", "from 1 to 2");
        assertThatThrownBy(() ->
                        small(walled, 1).fromSampler((random, x) -> x[1] = 3).run())
                .hasMessageContainingAll("component 1 starts at 3", "sampler");
        assertThatThrownBy(() -> small(three, 1).method(Method.BAOAB).run()).hasMessageContaining("Sde.langevin");
        assertThatThrownBy(() -> small(BROWNIAN, 9)
                        .stoppingAt((t, x) -> Math.sqrt(x[0]) - 9)
                        .run())
                .hasMessageContainingAll("not a number", "by t = ");
    }

    @Test
    void aPathThatIsNotFiniteIsNamedAndTheRemedyWorks() {
        Sde explosive = Sde.of(2, (t, x, a) -> a[1] = x[1] * x[1], (t, x, b) -> b[0] = 1);
        UnaryOperator<Simulation> settings = run -> run.from(0, 1).until(4, 400).paths(10);

        assertThatThrownBy(() -> settings.apply(Simulation.of(explosive)).run())
                .hasMessageContainingAll("not finite in component 1 by t = 1.", "Wall.ABSORB");
        assertThatThrownBy(() -> settings.apply(Simulation.of(explosive)).follow((t, x) -> {}))
                .hasMessageContaining("not finite in component 1 by t = 1.");
        assertThat(end(
                                settings.apply(Simulation.of(explosive.between(1, -OPEN, 50, Sde.Wall.ABSORB))),
                                Observer.mean(1))
                        .value())
                .isEqualTo(50);
    }
}
