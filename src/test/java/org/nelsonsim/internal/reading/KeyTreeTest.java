package org.nelsonsim.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.internal.units.Dimension;

class KeyTreeTest {
    private final KeyTree tree = KeyTree.of(List.of(
            Key.plain("title"),
            Key.quantity("protocol.center", Dimension.TIME),
            Key.quantity("camera.center", Dimension.LENGTH),
            Key.plain("parameters.*"),
            Key.plain("state.*.drift"),
            Key.plain("state.*.noise"),
            Key.plain("state.*.noise.*")));

    @Test
    void oneNameHasADimensionForEachTable() {
        assertThat(tree.key("protocol.center").flatMap(Key::dimension)).contains(Dimension.TIME);
        assertThat(tree.key("camera.center").flatMap(Key::dimension)).contains(Dimension.LENGTH);
        assertThat(tree.key("parameters.center").orElseThrow().dimension()).isEmpty();
        assertThat(Keys.dimension("protocol.center")).contains(Dimension.TIME);
        assertThat(Keys.dimension("system.center")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "parameters.sigma, false",
        "state.x, true",
        "state.x.drift, false",
        "state.x.noise, false",
        "state.x.noise, true",
        "state.x.noise.w1, false"
    })
    void aStarStandsForAnyName(String path, boolean givenAsTable) {
        assertThatCode(() -> tree.check(path, givenAsTable)).doesNotThrowAnyException();
        assertThat(givenAsTable ? tree.isTable(path) : tree.key(path).isPresent())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state.x.dirft  | unknown key "dirft" in [state.x]. Did you mean "drift"?
            protocol.drift | unknown key "drift" in [protocol]. Move it to [state.NAME].
            center         | unknown key "center" at the top. Move it to [camera] or [protocol].
            camera.title   | unknown key "title" in [camera]. Move it to the top, above all tables.
            stat.x.drift   | unknown table "stat". Did you mean "state"?
            state.x        | state.x must be a table. Write [state.x] on a line of its own, and its keys below.
            """)
    void anUnknownPathIsRefusedWithARemedy(String path, String message) {
        assertThatThrownBy(() -> tree.check(path, false)).hasMessage(message);
    }

    @Test
    void aKeyCannotBeListedTwice() {
        assertThatThrownBy(() -> KeyTree.of(List.of(Key.plain("a.b"), Key.quantity("a.b", Dimension.TIME))))
                .hasMessageContaining("a.b is listed twice");
    }
}
