package org.nelsonsim.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignificanceTest {
    @Test
    void theVarianceTestIsTheChiSquaredOne() {
        // The 97.5% and 2.5% points of χ² with 10 degrees of freedom are 20.4832 and 3.24697.
        assertThat(Significance.ofVariance(2.04832, Range.of(1), 10).pValue()).isCloseTo(0.05, within(1e-6));
        assertThat(Significance.ofVariance(0.324697, Range.of(1), 10).score()).isCloseTo(-1.959964, within(1e-5));
        assertThat(Significance.varianceRatioAt(1.959964, 10)).isCloseTo(2.04832, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {9_999_999, 1e7, 1e12})
    void itHoldsForAnyNumberOfPaths(double degrees) {
        double ratio = Significance.varianceRatioAt(5, degrees);

        assertThat((ratio - 1) / Math.sqrt(2 / degrees)).isCloseTo(5, within(0.004));
        assertThat(Significance.ofVariance(ratio, Range.of(1), degrees).score()).isCloseTo(5, within(1e-4));
    }

    @Test
    void onlyWhatTheBiasCannotExplainCounts() {
        assertThat(Significance.ofEstimate(1.4, new Range(1, 1.5), 0.01).pValue())
                .isEqualTo(1);
        assertThat(Significance.ofEstimate(0.97, new Range(1, 1.5), 0.01).score())
                .isCloseTo(-3, within(1e-12));
    }

    @Test
    void aTestThatCannotBeComputedIsTheWorstAndFails() {
        List<Significance> tests =
                List.of(Significance.ofScore(9), Significance.ofVariance(Double.NaN, Range.of(1), 10));

        assertThat(Family.worst(tests)).isEqualTo(1);
        assertThat(new Family(1e-3, 1, 2).outcome(tests.get(1))).isEqualTo(Outcome.FAIL);
    }

    @Test
    void aRequiredGroupWithNoCheckCannotPass() {
        List<Check> checks = List.of(Check.exact("one", Group.AGREEMENT, Outcome.PASS, 0, 1, 0, ""));

        assertThat(new Verdict(checks, Set.of(Group.AGREEMENT)).outcome()).isEqualTo(Outcome.PASS);
        assertThat(new Verdict(checks, Set.of(Group.values())).outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(Outcome.INCONCLUSIVE.and(Outcome.FAIL)).isEqualTo(Outcome.FAIL);
    }
}
