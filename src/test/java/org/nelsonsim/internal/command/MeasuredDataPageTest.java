package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.reading.Examples;

/** Follows docs/measured-data.md as a newcomer would, and compares what its commands print with what the page shows. */
class MeasuredDataPageTest {
    private static final Path PAGE = Path.of("docs", "measured-data.md");

    @TempDir
    private Path folder;

    private Invocation type(String command, String... more) throws IOException {
        String[] parts = command.split(" > ");
        Invocation call = Invocation.of(Stream.concat(
                        Stream.of(parts[0].split(" +"))
                                .skip(1)
                                .map(word -> word.startsWith("bead-trace.") && parts.length == 1
                                        ? folder.resolve(word)
                                        : word),
                        parts.length == 1
                                ? Stream.concat(Stream.of("--out", folder.resolve("out")), Stream.of(more))
                                : Stream.empty())
                .toArray());
        assertThat(call.err()).isEmpty();
        if (parts.length > 1) {
            Files.writeString(folder.resolve(parts[1]), call.out());
        }
        return call;
    }

    @Test
    void thePageShowsWhatItsCommandsPrint() throws IOException {
        List<Integer> exits = new ArrayList<>();
        String printed = "";
        for (String line : Files.readAllLines(PAGE)) {
            if (line.startsWith("    ./nelson ")) {
                Invocation call = type(line.strip(), "--no-figures");
                exits.add(call.exit());
                printed = call.out().replaceAll("\\s+", " ");
            } else if (line.startsWith("    ")) {
                assertThat(printed).contains(line.strip().replaceAll("\\s+", " "));
            }
        }
        assertThat(exits).containsExactly(0, 0, 0, 0, 1, 0);
    }

    @Test
    void thePageGivesEachShareOfTheFalseAlarmRate() throws IOException {
        String page = Files.readString(PAGE);
        for (AlarmShare share : EnumSet.range(AlarmShare.DATA_VARIANCE, AlarmShare.INNOVATION_PROTOCOL)) {
            String check = share.name()
                    .toLowerCase(Locale.ROOT)
                    .replace("innovation_", "data.innovations.")
                    .replace('_', '.');
            assertThat(page).contains("| `" + check + "` | " + Math.round(100 * AlarmShare.sum(share)) + "% |");
        }
    }

    @Test
    void theExamplesOwnCommandsPassAndWriteTheWholeReport() throws IOException {
        List<String> commands = Examples.text("bead-trace")
                .lines()
                .filter(line -> line.startsWith("#     nelson "))
                .toList();
        assertThat(commands).hasSize(3);
        for (String command : commands) {
            assertThat(type(command.substring(1).strip()).exit()).isZero();
        }
        Path out = folder.resolve("out");
        assertThat(List.of("data", "innovations", "spectrum"))
                .allSatisfy(name ->
                        assertThat(out.resolve("figures/" + name + ".png")).isNotEmptyFile());
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("The first 1,024 repeats", "77.5 ms (after the reset)");
        List<String> cycle = Files.readAllLines(out.resolve("cycle.csv"));
        assertThat(cycle)
                .hasSize(33)
                .first()
                .isEqualTo("t,count,mean,mean_error,variance,variance_error,expected_mean,expected_variance");
        double[] last = Stream.of(cycle.get(32).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        // 47.5 ms after the reset, the variance has relaxed from the final trap's towards the initial trap's.
        double resting = 1.380649e-23 * 295 / 0.5e-6;
        double relaxed = resting * (1 - Math.exp(-2 * 0.5e-6 / (6 * Math.PI * 1e-3 * 0.5e-6) * 47.5e-3) / 2);
        assertThat(last[1]).isEqualTo(1500);
        assertThat(last[7]).isCloseTo(relaxed, withinPercentage(0.01));
        // Four standard errors, of √(2/1500) each: a rate of 6e-5.
        assertThat(last[4]).isCloseTo(relaxed, withinPercentage(14.6));
    }
}
