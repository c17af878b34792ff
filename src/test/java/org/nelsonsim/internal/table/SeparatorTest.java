package org.nelsonsim.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeparatorTest {
    @ParameterizedTest
    @EnumSource(names = {"TAB", "SEMICOLON", "BAR", "COMMA"})
    void emptyCellsKeepTheirPlaces(Separator separator) {
        String symbol = List.of("\t", ";", "|", " ", ",").get(separator.ordinal());

        assertThat(separator.split(String.join(symbol, "", " 1 ", "", "#2", "")))
                .containsExactly("", "1", "", "#2", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5", "\"1.5\""})
    void aRowMayHaveMoreCellsThanFastCsvAllowsByDefault(String cell) {
        assertThat(Separator.COMMA.split(String.join(",", Collections.nCopies(20_000, cell))))
                .hasSize(20_000)
                .containsOnly("1.5");
    }
}
