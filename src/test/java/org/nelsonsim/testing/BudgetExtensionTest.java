package org.nelsonsim.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs small test classes, and reads the share that each of their tests was given. */
class BudgetExtensionTest {
    private static final double RATE = 0.01;
    private static final Queue<Double> SHARES = new ConcurrentLinkedQueue<>();

    /** Kolmogorov's interval on N values has the half-width √(ln(2/level)/2N), and a first level is 0.95 · share/2. */
    private static void note(StatisticalAssertions statistics) {
        String message = catchThrowable(() -> statistics.assertDistribution(new double[] {0}, x -> 0, 0.1))
                .getMessage();
        double margin = Double.parseDouble(message.replaceAll(".*within \\[\\S+, (\\S+)].*", "$1"));
        SHARES.add(4 * Math.exp(-2 * margin * margin) / 0.95);
    }

    private static List<Double> shares(Class<?> type, boolean parallel) {
        SHARES.clear();
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(type))
                                .filters(EngineFilter.includeEngines("junit-jupiter"))
                                .configurationParameter(
                                        "junit.jupiter.execution.parallel.enabled", String.valueOf(parallel))
                                .configurationParameter("junit.jupiter.execution.parallel.mode.default", "concurrent")
                                .build(),
                        listener);
        assertThat(listener.getSummary().getFailures())
                .extracting(failure -> failure.getException().toString())
                .isEmpty();
        return SHARES.stream().sorted().toList();
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Arguments.class,
                Inheriting.class,
                Implementing.class,
                Composed.class,
                Repeated.class,
                Prepared.class,
                Many.class
            })
    void theSharesAddUpToMostOfTheBudgetAndNoMoreOnAnyThreads(Class<?> type) {
        List<Double> shares = shares(type, false);

        // The message has six digits.
        assertThat(shares.stream().reduce(0.0, Double::sum)).isBetween(0.49 * RATE, 1.001 * RATE);
        assertThat(shares(type, true)).isEqualTo(shares);
    }

    @Test
    void repetitionsAndArgumentsAreHeldToOneLevel() {
        assertThat(shares(Repeated.class, false))
                .hasSize(10)
                .allSatisfy(share -> assertThat(share).isCloseTo(RATE / 10, within(1e-6)));
        assertThat(shares(Arguments.class, false).stream().distinct()).hasSize(1);
    }

    @FalseAlarmRate(RATE)
    @ParameterizedClass
    @MethodSource("twenty")
    static class Arguments {
        @Parameter
        int argument;

        static IntStream twenty() {
            return IntStream.range(0, 20);
        }

        @Test
        void test(StatisticalAssertions statistics) {
            note(statistics);
        }
    }

    abstract static class Base {
        @Nested
        class Inner {
            @Test
            void one(StatisticalAssertions statistics) {
                note(statistics);
            }

            @Test
            void other(StatisticalAssertions statistics) {
                note(statistics);
            }
        }
    }

    @FalseAlarmRate(RATE)
    static class Inheriting extends Base {}

    @FalseAlarmRate(RATE)
    interface Contract {
        @Test
        default void test(StatisticalAssertions statistics) {
            note(statistics);
        }
    }

    static class Implementing extends Base implements Contract {}

    @Retention(RetentionPolicy.RUNTIME)
    @FalseAlarmRate(RATE)
    @interface Statistical {}

    @Statistical
    static class Composed extends Base {}

    @FalseAlarmRate(RATE)
    static class Repeated {
        @RepeatedTest(10)
        void test(StatisticalAssertions statistics) {
            note(statistics);
        }
    }

    @FalseAlarmRate(RATE)
    static class Prepared {
        @BeforeEach
        void prepare(StatisticalAssertions statistics) {
            note(statistics);
        }

        @Test
        void one() {}

        @RepeatedTest(3)
        void other() {}
    }

    @FalseAlarmRate(RATE)
    static class Many {
        static IntStream many() {
            return IntStream.range(0, 100);
        }

        @ParameterizedTest
        @MethodSource("many")
        void test(int argument, StatisticalAssertions statistics) {
            note(statistics);
        }
    }
}
