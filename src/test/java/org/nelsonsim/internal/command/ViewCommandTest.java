package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.measured.Excerpt;

class ViewCommandTest {
    @TempDir
    private Path folder;

    private Invocation view(String text, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("tracks.csv"), text);
        return Invocation.of(
                Stream.concat(Stream.of("view", "--data", file, "--out", folder.resolve("out")), Stream.of(flags))
                        .toArray());
    }

    private JsonObject result() throws IOException {
        return Invocation.json(folder.resolve("out/result.json"));
    }

    @Test
    void framesAndPixelsAreShownAsTheyAre() throws IOException {
        Invocation call = view("frame,x (px),particle\n0,10,7\n1,11,7\n2,12,7\n3,13,7\n0,14,8\n1,15,8\n3,16,8\n");
        assertThat(call.exit()).as(call.err()).isZero();
        assertThat(result()).isEqualTo(JsonParser.parseString("""
                        {"format": 1, "time_unit": "frame", "length_unit": "px", "data": {"frames": 7, "tracks": 2, "repeats": 2,
                         "interval": 1, "gaps": 1, "mean": 13, "variance": %s}}""".formatted(
                        result().getAsJsonObject("data").get("variance"))));
        assertThat(result().getAsJsonObject("data").get("variance").getAsDouble())
                .isCloseTo(28.0 / 6, within(1e-12));
        assertThat(Files.readAllLines(folder.resolve("out/series.csv")))
                .hasSize(5)
                .contains("t,count,mean,mean_error,variance,variance_error", "2,1,12,,,")
                .anyMatch(row -> row.startsWith("0,2,12,2,8,11.31"));
        // The second track has no third frame, and the first has all of the histogram then.
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("viewer-data", ",null],\"stopped\"", ",40000,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t (ms),x (nm) |                                              | "s"     | "m"  | 1e-3 | 2e-9
            frame,x (nm)  |                                              | "frame" | "m"  | 1    | 2e-9
            t (ms),x (V)  |                                              | "s"     | "V"  | 1e-3 | 2
            t,x           |                                              | null    | null | 1    | 2
            frame,x       | --frame-interval 2ms --length-unit 0.1um     | "s"     | "m"  | 2e-3 | 2e-7
            frame,x       | --frame-interval 0.5 --length-unit 3         | null    | null | 0.5  | 6
            frame,x       | --period 2 --center 1.5                      | "frame" | null | 1    | 0.5
            """)
    void timeAndLengthEachKeepWhatUnitTheyHave(
            String header, @Nullable String flags, String time, String length, double interval, double mean)
            throws IOException {
        Invocation call = view(header + "\n0,1.5\n1,2.5\n2,0.75\n3,3.25\n", (Object[])
                ("--no-figures " + Objects.toString(flags, "")).split(" "));
        assertThat(call.exit()).as(call.err()).isZero();
        assertThat(result().get("time_unit")).hasToString(time);
        assertThat(result().get("length_unit")).hasToString(length);
        assertThat(result().getAsJsonObject("data").get("interval").getAsDouble())
                .isCloseTo(interval, withinPercentage(1e-9));
        assertThat(result().getAsJsonObject("data").get("mean").getAsDouble()).isCloseTo(mean, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"t,x\n0,1.5\n", "t,x\n0,2\n0.5,2\n1,2\n"})
    void oneFrameOrAParticleThatNeverMovesIsShown(String text) throws IOException {
        assertThat(view(text).exit()).isZero();
        assertThat(folder.resolve("out/figures/data.png")).isNotEmptyFile();
    }

    @Test
    void whatCannotApplyIsRefused() throws IOException {
        String frames = "frame,x\n0,1.5\n1,2.5\n2,0.75\n";
        view(frames, "--period", "80 ms").assertRefused("--frame-interval", "bare number");
        view(frames, "--set", "protocol.duration=1").assertRefused("no scenario");
        Path metres = Files.writeString(folder.resolve("metres.csv"), "frame,x (nm)\n0,3.5\n1,2.5\n");
        view(frames, "--data", metres).assertRefused("metres.csv", "units cannot be compared");
    }

    @Test
    void thePicturesOfALongTraceSayWhatPartTheyShow() throws IOException {
        int frames = Excerpt.MOST_FRAMES + 1000;
        String trace = IntStream.range(0, frames)
                .mapToObj(frame -> frame % 8 + "")
                .collect(Collectors.joining("\n", "x\n", "\n"));
        assertThat(view(trace).exit()).isZero();
        assertThat(result().getAsJsonObject("data").get("frames").getAsInt()).isEqualTo(frames);
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("the first 262,144 of the 263,144 frames", "1,024 pieces of 100 frames")
                .hasSizeLessThan(1_000_000);
    }
}
