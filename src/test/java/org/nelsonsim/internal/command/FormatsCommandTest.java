package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from validation/inputs/formats/write.py. */
class FormatsCommandTest {
    private static final Path FILES = Path.of("validation/inputs/formats").toAbsolutePath();
    private static final String TRAPS = "system.kind = 'classical'\ninitial.stiffness = 1\nfinal.stiffness = 0.25\n";

    @TempDir
    Path folder;

    @EnabledIf("org.nelsonsim.Runs#slowTests")
    @ParameterizedTest
    @ValueSource(strings = {"same-single.npy", "same-struct.mat", "same-matrix-7.3.mat", "same-pandas.xlsx"})
    void checkGivesTheResultOfTheCsv(String name) throws IOException {
        assertThat(checked(name)).isEqualTo(checked("same.csv"));
    }

    @Test
    void checkTakesTheDatasetThatItsMessageLists() throws IOException {
        assertThat(check("several.npz").err()).contains("--dataset", "\"t,x\" (41 x 2)");
        assertThat(checked("several.npz", "--dataset=t,x")).isEqualTo(checked("same.csv"));
    }

    @Test
    void aProtocolIsTheSameFromAnArray() throws IOException {
        assertThat(designed("several.npz", "dataset = 't,x'")).isEqualTo(designed("same.csv", ""));
    }

    private Invocation check(String name, String... flags) throws IOException {
        Path scenario =
                Files.writeString(folder.resolve("bead.toml"), TRAPS + "protocol = {type = 'ramp', duration = 1}\n");
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "check",
                                scenario,
                                "--data",
                                FILES.resolve(name),
                                "--no-figures",
                                "--out",
                                folder.resolve(name)),
                        Stream.of(flags))
                .toArray());
    }

    private String checked(String name, String... flags) throws IOException {
        Invocation check = check(name, flags);
        assertThat(check.exit()).as(check.err()).isNotEqualTo(2);
        return Files.readString(folder.resolve(name).resolve("result.json"));
    }

    private String designed(String name, String key) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("table.toml"),
                TRAPS + "[protocol]\ntype = 'table'\nquantity = 'stiffness'\ncolumn = 'x'\nfile = '"
                        + FILES.resolve(name) + "'\n" + key);
        Invocation design = Invocation.of("design", scenario, "--no-figures", "--out", folder.resolve(name));
        assertThat(design.exit()).as(design.err()).isNotEqualTo(2);
        return Files.readString(folder.resolve(name).resolve("protocol.csv"));
    }
}
