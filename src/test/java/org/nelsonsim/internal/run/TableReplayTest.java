package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.protocol.Sampling;

class TableReplayTest {
    @ParameterizedTest
    @ValueSource(strings = {"phase-optimal", "work-optimal", "optical-tweezers", "rubidium-cooling", "quartic"})
    void theWholeTableIsFaithfulAndOneRowInFiftyIsNot(String example) {
        Plan plan = Plan.of(Runs.example(example), Set.of());
        TableReplay whole = new TableReplay(plan);
        List<Sampling.Row> rows = whole.rows();
        List<Sampling.Row> thinned = IntStream.range(0, rows.size())
                .filter(row -> row % 50 == 0 || row < 2 || row >= rows.size() - 2)
                .mapToObj(rows::get)
                .toList();

        assertThat(whole.isFaithful()).isTrue();
        assertThat(new TableReplay(plan, thinned).isFaithful()).isFalse();
    }
}
