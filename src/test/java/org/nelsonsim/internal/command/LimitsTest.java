package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.reading.Sweep;
import org.nelsonsim.internal.run.PlannedRun;

/** {@code validation/long/limits.py} times the refusals. These hold that each limit is where the manual puts it. */
class LimitsTest {
    private static final String RAMP = Runs.EXPANSION + "type = \"ramp\"\nduration = 1\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "ensemble.trajectories=1e12 ensemble.scheme=heun, ensemble.trajectories=1000000000001, '1,000,000,000,000'",
        "record.points=99950, record.points=99951, '100,000'",
        "record.paths=66225, record.paths=66226, '10,000,000 kept'",
        "wave.points=1048576, wave.points=2097152, '1,048,576'",
        "record.hold=0 ensemble.dt=1e-8, ensemble.dt=0.999e-8, '100,000,000 steps'",
        "record.hold=0 wave.dt=1e-8, wave.dt=0.999e-8, '100,000,000 steps'",
        "record.hold=100, record.hold=1e12, '500,000 steps'",
        "protocol.duration=100, protocol.duration=1e12, '500,000 steps'"
    })
    void whatIsAtALimitIsPlannedAndWhatIsPastItIsRefused(String at, String past, String limit) {
        PlannedRun.of(Runs.scenario(RAMP, at.split(" ")));

        assertThatThrownBy(() -> PlannedRun.of(Runs.scenario(RAMP, (at + " " + past).split(" "))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit of " + limit);
    }

    @Test
    void aSweepMayHaveAHundredThousandCases() {
        assertThat(Sweep.parse(List.of("a.b=1:2:1000", "a.c=1:2:100")).overrides(99_999))
                .containsExactly("a.b=2", "a.c=2");
        assertThatThrownBy(() -> Sweep.parse(List.of("a.b=1:2:1000", "a.c=1:2:101")))
                .hasMessageContaining("100,000 cases");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s = 1", "[%s]", "x = { %s = 1 }"})
    void aDeepKeyIsRefusedWithItsLine(String form) throws IOException {
        Path file = Files.writeString(folder.resolve("deep.toml"), "\n" + form.formatted("a" + ".a".repeat(100_000)));

        Invocation.of("run", file).assertRefused("deep.toml:2:", "64 levels");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void anEndlessLineIsRefusedInASmallHeap(int rows) throws Exception {
        String start = IntStream.range(0, rows).mapToObj(row -> row + ",0.5\n").collect(Collectors.joining());
        Files.writeString(folder.resolve("line.csv"), start + "1,".repeat(30_000_000));
        Path file = Files.writeString(
                folder.resolve("table.toml"), Runs.EXPANSION + "type = \"table\"\nfile = \"line.csv\"\n");

        Invocation refused = Invocation.finish(Invocation.forked(List.of("-Xmx64m"), "run", file));

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.out()).contains("line.csv:" + (rows + 1) + ":", "limit of 4 MB");
    }
}
