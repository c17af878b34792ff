package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.internal.study.TableReplay;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.scenario.Scenario;

class TableReplayTest {
    @ParameterizedTest
    @ValueSource(strings = {"phase-optimal", "work-optimal", "optical-tweezers", "rubidium-cooling", "quartic"})
    void theWholeTableIsFaithfulAndOneRowInFiftyIsNot(String example) {
        Scenario scenario = Runs.example(example);
        TableReplay whole = Bench.replay(scenario, Sampling.rows(scenario.protocol()));
        List<Sampling.Row> rows = whole.rows();
        List<Sampling.Row> thinned = IntStream.range(0, rows.size())
                .filter(row -> row % 50 == 0 || row < 2 || row >= rows.size() - 2)
                .mapToObj(rows::get)
                .toList();

        assertThat(whole.isFaithful()).isTrue();
        assertThat(Bench.replay(scenario, thinned).isFaithful()).isFalse();
    }
}
