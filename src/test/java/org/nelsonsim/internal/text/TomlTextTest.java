package org.nelsonsim.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

class TomlTextTest {
    /** The library alone would take years. */
    @Test
    void aLongRunOfIdleLinesIsReadAndCounted() {
        String idle = "# it's \"\"\" a comment\n\n \t\r\n".repeat(30_000);

        TomlText.Document document = TomlText.parse("a = [\n" + idle + "1]\n" + idle + "b = 2\n" + idle, "file");

        assertThat(document.lines().applyAsInt(document.table().inputPositionOf("b")))
                .isEqualTo(180_003);
        assertThatThrownBy(() -> TomlText.parse(idle + "b = = 2\n", "file")).hasMessageStartingWith("file:90001: ");
    }

    @Test
    void droppingThemChangesNoValue() {
        List<String> pieces = List.of("\n", "\n\n", "\n#", "#", " ", "'", "\"", "'''", "\"\"\"", "\\", "x");
        SplittableRandom random = new SplittableRandom(1);
        int valid = 0;
        for (int i = 0; i < 20_000; i++) {
            String quote = pieces.get(random.nextInt(5, 9));
            String inside = random.ints(random.nextInt(6), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            String text = "a = " + quote + inside + quote + "\n\n#\nb = '''\n\n#'''\n";
            TomlParseResult whole = Toml.parse(text);
            TomlParseResult shortened = Toml.parse(Statements.of(text).text());

            assertThat(shortened.hasErrors()).as(text).isEqualTo(whole.hasErrors());
            if (!whole.hasErrors()) {
                assertThat(shortened.toMap()).as(text).isEqualTo(whole.toMap());
                valid++;
            }
        }
        assertThat(valid).isGreaterThan(2000);
    }

    @Test
    void aLongTableIsRefusedAtItsFirstLineAndALongValueIsRead() {
        assertThatThrownBy(() -> TomlText.parse("a = 1\n" + "0 1\n".repeat(250_000), "file"))
                .hasMessageStartingWith("file:2: ");
        TomlTable table = TomlText.parse(
                        "a = [\n" + "1,\n".repeat(100) + "]\nb = '''\n" + "x\n".repeat(300) + "'''\nc = {\n"
                                + IntStream.range(0, 1000)
                                        .mapToObj(i -> "k" + i + " = 1,\n")
                                        .collect(Collectors.joining())
                                + "}\n",
                        "file")
                .table();

        assertThat(table.getArray("a").size()).isEqualTo(100);
        assertThat(table.getString("b")).hasSize(600);
        assertThat(table.getTable("c").size()).isEqualTo(1000);
    }
}
