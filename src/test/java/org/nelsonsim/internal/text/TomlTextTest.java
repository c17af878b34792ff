package org.nelsonsim.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.tomlj.TomlTable;

class TomlTextTest {
    @Test
    void blankAndCommentLinesAreCountedUpToTheirLimit() {
        String empty = "# it's \"\"\" a comment\r \t\r\n".repeat(250);

        TomlTable table = TomlText.parse("a = 1\n" + empty + "b = 2\n\n", "file");

        assertThat(table.inputPositionOf("b").line()).isEqualTo(502);
        assertThatThrownBy(() -> TomlText.parse("a = 1\n" + empty.repeat(15), "file"))
                .hasMessageStartingWith("file:502: this is past the limit of 500 blank or comment lines");
    }

    @Test
    void aValuePastTheLimitsStaysText() {
        String text = "1" + "\n".repeat(100_000);

        assertThat(TomlText.value(text)).isEqualTo(text);
    }

    @Test
    void aTableGivenByMistakeIsRefused() {
        assertThatThrownBy(() -> TomlText.parse("a = 1\n" + "0 1\n".repeat(100), "file"))
                .hasMessageStartingWith("file:2: not valid TOML");
        assertThatThrownBy(() -> TomlText.parse("0 1\n".repeat(250_000), "file"))
                .hasMessageStartingWith("file:10001: the file is past the limit of 10,000 lines");
    }

    @Test
    void aValueLeftOpenIsReportedInTheLastLine() {
        assertThatThrownBy(() -> TomlText.parse("a = [\n1,\n", "file")).hasMessageStartingWith("file:2: ");
    }
}
