package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.Reference;
import org.nelsonsim.internal.reading.Examples;

class CheckCommandTest {
    private static final Path INPUTS = Path.of("validation", "inputs");
    private static final String BEAD = """
            system = { kind = 'classical', radius = '0.5 um', viscosity = '1e-3 Pa s', temperature = '295 K' }
            initial.stiffness = '0.5 pN/um'
            final.stiffness = '1 pN/um'
            protocol = { type = 'quench', duration = '38 ms' }
            """;

    @TempDir
    Path folder;

    private Invocation check(Path data, String... flags) throws IOException {
        Path scenario = Files.writeString(folder.resolve("bead.toml"), BEAD);
        return Invocation.of(Stream.concat(
                        Stream.of("check", scenario, "--data", data, "--out", folder.resolve("out")), Stream.of(flags))
                .toArray());
    }

    private void assertEnds(double first, int firstCount, double last, int lastCount, double tolerance) {
        List<Reference> rows = Reference.read(folder.resolve("out/series.csv"));

        assertThat(rows).hasSize(20);
        assertThat(rows.get(0).get("data_variance") * 1e15).isCloseTo(first, within(tolerance));
        assertThat(rows.get(19).get("data_variance") * 1e15).isCloseTo(last, within(tolerance));
        assertThat(List.of(rows.get(0).get("data_count"), rows.get(19).get("data_count")))
                .containsExactly((double) firstCount, (double) lastCount);
        assertThat(rows.get(19).get("variance") * 1e15).isCloseTo(4.074196, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "wide, --center=0",
        "trackmate, --center=12.8",
        "trackmate, --start=0",
        "trackpy, --center=128;--frame-interval=2 ms;--length-unit=0.1 um"
    })
    void aDozenTracksAreInconclusiveInEveryLayout(String name, String flags) throws IOException {
        Invocation run = check(INPUTS.resolve("tracks-" + name + ".csv"), flags.split(";"));

        assertThat(run.exit()).as(run.err()).isEqualTo(3);
        assertThat(run.out())
                .contains("240 positions of 12 tracks at 20 times")
                .containsPattern("\\d{4} tracks at every time would do");
        assertEnds(6.229102, 12, 4.119130, 12, 1e-6);
        assertThat(folder.resolve("out/figures/data.png")).isNotEmptyFile();
    }

    @Test
    void timesThatStepByTheFrameIntervalAreNotScaledAgain() throws IOException {
        Path data = Files.writeString(folder.resolve("times.csv"), "t,x (nm)\n0,5\n0.002,-40\n0.004,61\n0.006,12\n");

        check(data, "--frame-interval=2 ms").assertRefused("already steps by the frame interval");
        assertThat(check(data, "--frame-interval=1 s", "--no-figures").out()).contains("4 positions");
    }

    @Test
    void theHeadlineSaysThatAFitWasJudged() throws IOException {
        Path data = INPUTS.resolve("tracks-wide.csv");

        assertThat(check(data, "--no-figures", "--fit=gain").out()).contains("with the fitted gain");
        assertThat(check(data, "--no-figures").out()).doesNotContain("with the fitted");
    }

    @Test
    void noGapCountsAsZeroAndNoTrackIsDropped() throws IOException {
        assertThat(check(INPUTS.resolve("tracks-gaps.csv")).out())
                .contains("INCONCLUSIVE", "227 positions", "13 positions are missing");
        assertEnds(6.739726, 11, 4.991350, 10, 1e-6);
    }

    @Test
    void whatWouldBeMisreadIsRefused() throws IOException {
        check(INPUTS.resolve("tracks-trackpy.csv")).assertRefused("--frame-interval and --length-unit");
        check(Files.writeString(folder.resolve("dot.csv"), "t (s),x (.um)\n0,1\n1,2\n"))
                .assertRefused("dot.csv:1: ", "--length-unit");
        check(INPUTS.resolve("bad-two-movies.csv"), "--frame-interval=2 ms", "--length-unit=0.1 um")
                .assertRefused(":122: particle 0 is in frame 0 a second time (first on line 2)");
    }

    @Test
    void aMetreOfOffsetCostsNoDigit() throws IOException {
        List<String> lines = Files.readAllLines(INPUTS.resolve("tracks-wide.csv"));
        Stream<String> moved = lines.stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(cells -> cells[0]
                        + Stream.of(cells)
                                .skip(1)
                                .map(cell -> "," + (Double.parseDouble(cell) + 1))
                                .collect(Collectors.joining()));

        check(
                Files.write(
                        folder.resolve("far.csv"),
                        Stream.concat(Stream.of(lines.get(0)), moved).toList()),
                "--no-figures");
        assertEnds(6.229102, 12, 4.119130, 12, 1e-5);
    }

    /** Exact transitions on the JDK's own normals, in shuffled rows. The drag or the temperature may be wrong. */
    private Path sample(double dragFactor, double temperatureFactor, double blur) throws IOException {
        return sample(dragFactor, temperatureFactor, blur, SplittableRandom::nextGaussian, 1);
    }

    /** {@code start} has a variance of 1. With a {@code mirror} of −1, each frame is on the wrong side of the one before. */
    private Path sample(
            double dragFactor,
            double temperatureFactor,
            double blur,
            ToDoubleFunction<SplittableRandom> start,
            int mirror)
            throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double thermal = 1.380649e-23 * 295 * temperatureFactor;
        double rate = 1e-6 * 1e-3 / (6 * Math.PI * 1e-3 * 0.5e-6 * dragFactor);
        // A pass needs a frame at the protocol's end.
        int[] milliseconds = {0, 2, 4, 6, 8, 10, 12, 38, 40};
        List<String> rows = new ArrayList<>();
        for (int track = 0; track < 8000; track++) {
            double x = Math.sqrt(thermal / 0.5e-6) * start.applyAsDouble(random);
            for (int frame = 0; frame < 8; frame++) {
                double decay = Math.exp(-rate * (milliseconds[frame + 1] - milliseconds[frame]));
                rows.add(track + "," + milliseconds[frame] + "," + (x + blur * random.nextGaussian()));
                x = mirror * decay * x + Math.sqrt(thermal / 1e-6 * (1 - decay * decay)) * random.nextGaussian();
            }
        }
        Collections.shuffle(rows, new Random(1));
        rows.add(0, "track,t (ms),\"=x<script>\"");
        return Files.write(folder.resolve("sample.csv"), rows);
    }

    /** A correct sample fails with a chance under 1e-3. */
    @Test
    void exactSamplesPassAndFailWhenDiffusionIsOffByAFifth() throws IOException {
        assertThat(check(sample(1, 1, 0), "--center=0", "--no-figures").exit()).isZero();
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("=x&lt;script&gt;")
                .doesNotContain("x<script>");
        assertThat(check(folder.resolve("sample.csv"), "--center=1e-8", "--no-figures")
                        .out())
                .contains("FAIL", " m from the centre")
                .containsPattern("at t = \\S+ s: ");
        assertThat(check(sample(1, 1.2, 0), "--no-figures").exit()).isEqualTo(1);
        assertThat(check(sample(1 / 1.2, 1, 0), "--no-figures").exit()).isEqualTo(1);
    }

    private List<String> failures(Path data) throws IOException {
        check(data, "--center=0", "--no-figures");
        return Invocation.json(folder.resolve("out/result.json")).getAsJsonArray("checks").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(check -> check.get("outcome").getAsString().equals("fail"))
                .map(check -> check.get("name").getAsString())
                .toList();
    }

    /** Each fault is many times what 8,000 tracks resolve, and a check that it leaves true fails with a chance under 1e-3. */
    @Test
    void eachCheckFailsByName() throws IOException {
        assertThat(failures(sample(1, 1, 0, random -> random.nextBoolean() ? 1 : -1, 1)))
                .containsExactly("data.distribution", "data.innovations.distribution");
        assertThat(failures(sample(1, 1, 0, SplittableRandom::nextGaussian, -1)))
                .contains("data.covariance", "data.innovations.correlation")
                .doesNotContain("data.variance");
        assertThat(failures(sample(0.5, 1, 0))).contains("data.diffusion");
        assertThat(failures(sample(1, 1.5, 0))).contains("data.variance");
    }

    @Test
    void aCamerasErrorIsAllowedForOnlyIfItIsDeclared() throws IOException {
        assertThat(check(sample(1, 1, 2e-8), "--no-figures").exit()).isEqualTo(1);
        assertThat(check(folder.resolve("sample.csv"), "--no-figures", "--localisation-error=20 nm")
                        .exit())
                .isZero();
    }

    @Test
    void aNameThatStartsWithAnEqualsSignStaysTextInASpreadsheet() throws IOException {
        Path scenario = Files.writeString(folder.resolve("=1+1.toml"), Examples.text("polynomial"));

        Invocation.of("compare", scenario, "--design-only", "--no-figures", "--out", folder.resolve("out"));
        assertThat(Reference.read(folder.resolve("out/compare.csv")).get(0).text("scenario"))
                .isEqualTo("'=1+1");
    }
}
