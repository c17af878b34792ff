package org.nelsonsim.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClaimsTest {
    private static Claims.Comparison comparison(double... ratios) {
        return new Claims.Comparison(new double[] {1, 2, 3}, ratios);
    }

    @Test
    void numbersAgreeOnlyToTheDigitsPrinted() {
        assertThat(Claims.agreement(0.25, 0.254)).isEqualTo("They agree.");
        assertThat(Claims.agreement(0.25, 0.5)).isEqualTo("They differ by 0.25.");
        assertThat(Claims.agreement(0.25, Double.NaN)).doesNotContain("agree");
    }

    @Test
    void onlyAShorterProtocolIsFasterThanRelaxation() {
        assertThat(Claims.againstRelaxation(1.8, 2)).contains("is faster than");
        assertThat(Claims.againstRelaxation(2.1, 2)).contains("is no faster than");
    }

    @Test
    void thePrintedDurationsMayLieOnEitherSide() {
        assertThat(Claims.durations(0.24, 0.15)).contains("15% to 24% above");
        assertThat(Claims.durations(-0.24, -0.15)).contains("15% to 24% below");
        assertThat(Claims.durations(-0.1, 0.2)).contains("10% below to 20% above");
        assertThat(Claims.durations(-0.001, 0.002)).contains("within 0.5% of");
    }

    @Test
    void anOptimumThatLosesItsLeadHasACrossover() {
        assertThat(comparison(0.5, 0.9, 1.1).range()).isEqualTo("below 2.5");
        assertThat(comparison(0.5, 0.9, 1.1).judgement())
                .isEqualTo("They agree. At longer durations it costs up to 10% more.");
    }

    @Test
    void anOptimumThatAlwaysLeadsIsNotSaidToCostMore() {
        assertThat(comparison(0.5, 0.6, 0.7).range()).isEqualTo("at all durations compared, up to 3");
        assertThat(comparison(0.5, 0.6, 0.7).judgement()).isEqualTo("They agree.");
    }

    @Test
    void anOptimumThatStartsDearerContradictsThePaper() {
        assertThat(comparison(1.2, 0.9, 0.8).crossover()).isEmpty();
        assertThat(comparison(1.2, 0.9, 0.8).range()).startsWith("not at the shortest");
        assertThat(comparison(1.2, 0.9, 0.8).judgement()).isEqualTo("They differ. It costs up to 20% more.");
    }

    @Test
    void onlyAGapIsExplainedAndAMissingDurationIsNoAgreement() {
        assertThat(Claims.explanation(0.001, -0.002)).isEmpty();
        assertThat(Claims.explanation(0.001, 0.2)).contains("may explain");
        assertThat(Claims.durations(Double.NaN)).doesNotContain("within");
    }
}
