package org.nelsonsim.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.nelsonsim.sde.Observer.Passage;
import org.nelsonsim.testing.FalseAlarmRate;
import org.nelsonsim.testing.StatisticalAssertions;
import org.nelsonsim.validate.Significance;

@FalseAlarmRate(1e-3)
class FirstPassageTest {
    private static final Simulation BROWNIAN = Simulation.of(Sde.of((t, x) -> 0, (t, x) -> 1));

    /** By reflection, a Brownian path reaches 1 by t = 1 twice as often as it ends beyond. */
    private static final double REACHES_ONE = 2 * Significance.normalBelow(-1);

    @Test
    void theManualsGrowthDoublesAsOftenAsTheExactLawSays(StatisticalAssertions statistics) {
        Observer<Passage> doubling = Observer.firstPassage((t, x) -> x[0] - 2);
        Observations run = Simulation.of(Sde.of((t, x) -> 0.1 * x, (t, x) -> 0.4 * x))
                .from(1)
                .until(1, 100)
                .method(Method.MILSTEIN)
                .withHalfStep()
                .run(doubling);
        System.out.println(run.get(doubling).share() + ", step error " + run.stepError(doubling, Passage::share));

        statistics.assertMean(run.get(doubling).share(), 0.090562, 0.006);
    }

    @Test
    void oneStepIsExactForAStraightBarrierInAnyDirection(StatisticalAssertions statistics) {
        // 0.6·W₁ + 0.8·W₂ is a Brownian motion. It meets the line 1 − t by t = 1 with the chance Φ(0) + e²Φ(−2).
        Sde plane = Sde.of(2, (t, x, drift) -> {}, (t, x, noise) -> {
            noise[0] = 6e-10;
            noise[1] = 8e-10;
        });
        Observer<Passage> fixed = Observer.firstPassage((t, x) -> x[0] - x[1] - 1e-9);
        Observer<Passage> moving = Observer.firstPassage((t, x) -> 1e9 * (x[0] + x[1]) - (1 - t));
        Observations run = Simulation.of(plane).until(1, 1).run(fixed, moving);

        statistics.assertMean(run.get(fixed).share(), REACHES_ONE, 0.01);
        statistics.assertMean(run.get(moving).share(), 0.5 + Math.exp(2) * Significance.normalBelow(-2), 0.01);
    }

    @Test
    void theMeanTimeToLeaveAnIntervalIsItsHalfWidthSquared(StatisticalAssertions statistics) {
        Observer<Passage> leaving = Observer.firstPassage((t, x) -> x[0] * x[0] - 1);
        Observations run = BROWNIAN.until(12, 600).paths(20_000).withHalfStep().run(leaving);

        // Without the bridge the time is late by 2 · 0.5826 √dt = 0.16.
        statistics
                .allowingBias(run.stepError(leaving, Passage::time))
                .assertMean(run.get(leaving).time(), 1, 0.12);
    }

    @Test
    void theStepErrorCoversALevelThatTheBridgeCannotFind() {
        Observer<Passage> jump = Observer.firstPassage((t, x) -> x[0] < 1 ? -1 : 1);
        Observations run = BROWNIAN.until(1, 25).withHalfStep().run(jump);

        // The error is 0.05 ± 0.0015 and its estimate ± 0.0015, so 0.2 is over four standard errors. Order 1 gives
        // 0.55.
        assertThat(run.stepError(jump, Passage::share)
                        / (REACHES_ONE - run.get(jump).share().value()))
                .isCloseTo(1, within(0.2));
    }

    @Test
    void withoutNoiseTheTimeIsInterpolatedAndAStartBeyondTheLevelPassesAtOnce() {
        Observer<Passage> ahead = Observer.firstPassage((t, x) -> x[0] - 0.33);
        Observer<Passage> behind = Observer.firstPassage((t, x) -> x[0] + 1);
        Observations run = Simulation.of(Sde.of((t, x) -> 1, (t, x) -> 0))
                .until(1, 4)
                .paths(2)
                .run(ahead, behind);

        assertThat(run.get(ahead).time().value()).isCloseTo(0.33, within(1e-12));
        assertThat(run.get(behind).time().value()).isZero();
    }

    @Test
    void theCrossingsDependOnNeitherThreadsNorOtherObservers() {
        Observer<Passage> passage = Observer.firstPassage((t, x) -> x[0] - 1);
        Simulation small = BROWNIAN.until(1, 5).paths(5000);

        assertThat(small.execution(new Execution(1, Kernel.SCALAR)).run(passage).get(passage))
                .isEqualTo(small.execution(new Execution(3, Kernel.VECTOR))
                        .run(Observer.firstPassage((t, x) -> -x[0] - 1), passage)
                        .get(passage));
    }
}
