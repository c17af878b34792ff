package org.nelsonsim.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class QuadratureTest {
    @Test
    void theRuleIsHipparchussToTheLastBit() {
        GaussIntegrator rule = new GaussIntegratorFactory().legendreHighPrecision(5);

        assertThat(Quadrature.nodes(-1, 1))
                .isEqualTo(IntStream.range(0, 5)
                        .mapToObj(i -> new Quadrature.Node(rule.getPoint(i), rule.getWeight(i)))
                        .toList());
    }
}
