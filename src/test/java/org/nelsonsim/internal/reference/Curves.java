package org.nelsonsim.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.ReferenceSolution.Curve;

/** Assertions on a route's curves. Each holds the value to its stated error, and that error to 1e-4. */
final class Curves {
    private Curves() {}

    static double normal(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }

    static Curve curve(ReferenceSolution solution, String name) {
        assertThat(solution.curves()).containsKey(name);
        return Objects.requireNonNull(solution.curves().get(name));
    }

    static void assertEnd(ReferenceSolution solution, String name, double exact) {
        assertEnd(solution, name, exact, 0);
    }

    /** @param rounding of a value that is known to a few digits only */
    static void assertEnd(ReferenceSolution solution, String name, double exact, double rounding) {
        Curve curve = curve(solution, name);
        int end = curve.mean().length - 1;
        assertThat(curve.mean()[end]).as(name).isCloseTo(exact, within(curve.error()[end] + rounding));
        assertThat(curve.error()[end]).as("error of " + name).isLessThan(1e-4 * Math.abs(exact));
    }

    static void assertCurve(ReferenceSolution solution, String name, double[] times, DoubleUnaryOperator exact) {
        Curve curve = curve(solution, name);
        for (int i = 0; i < times.length; i++) {
            assertThat(curve.mean()[i])
                    .as(name + " at " + times[i])
                    .isCloseTo(exact.applyAsDouble(times[i]), within(curve.error()[i] + 1e-15));
        }
        assertEnd(solution, name, exact.applyAsDouble(times[times.length - 1]));
    }

    static void assertMeanTime(ReferenceSolution solution, String name, double exact, double rounding) {
        ReferenceSolution.MeanTime time = curve(solution, name).meanTime().orElseThrow();
        assertThat(time.value()).isCloseTo(exact, within(time.error() + rounding));
        assertThat(time.error()).isLessThan(1e-4 * exact);
    }

    /** Where a route cannot resolve a problem, it has no curve, or an error that covers the truth. */
    static void assertNotMisleading(ReferenceSolution solution, String name, double exact) {
        Curve curve = solution.curves().get(name);
        int end = curve == null ? 0 : curve.mean().length - 1;
        assertThat(curve == null || Math.abs(curve.mean()[end] - exact) <= curve.error()[end])
                .as(name)
                .isTrue();
    }
}
