package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackVerdictsTest {
    private static final String BEAD = """
            system = { kind = 'classical', radius = '0.5 um', viscosity = '1e-3 Pa s', temperature = '295 K' }
            initial.stiffness = '0.5 pN/um'
            final.stiffness = '1 pN/um'
            protocol = { type = 'quench', duration = '38 ms' }
            """;
    private static final String SCALES = "--frame-interval=2 ms;--length-unit=1 um";

    @TempDir
    Path folder;

    private Invocation check(String name, String flags) throws IOException {
        return check(Path.of("validation", "inputs", "tracks-" + name), flags);
    }

    private Invocation check(Path data, String flags) throws IOException {
        Path scenario = Files.writeString(folder.resolve("bead.toml"), BEAD);
        return Invocation.of(Stream.concat(
                        Stream.of("check", scenario, "--data", data, "--no-figures", "--out", folder.resolve("out")),
                        Stream.of(flags.split(";")).filter(flag -> !flag.isEmpty()))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            t,a,b|0,1e-7,-5e-8|1,-4e-8,6e-8|2,3e-8,2e-8    ! 2 s   ! pN/um ! times 1 s
            t,a,b|0,1e-7,-5e-8|1,-4e-8,6e-8|2,3e-8,2e-8    ! 38 ms ! pN/um ! may number the frames
            0,1e-7,-5e-8|1,-4e-8,6e-8|2,3e-8,2e-8          ! 2 s   ! pN/um ! may number the frames
            t,frame,a (nm)|0,0,90|1,1,-40|2,2,30           ! 2 s   ! pN/um ! may number the frames
            t,a,b|0,6e-3,-2e-3|0.5,2e-3,-6e-3              ! 2 s   ! fN/m  ! times 1 m
            t,a,b|0,3,-2|0.5,2,-3                          ! 2 s   ! fN/m  ! --length-unit
            t,a,b|0,6e-3,-2e-3|0.5,2e-3,-6e-3              ! 2 s   ! pN/um ! --length-unit
            """)
    void bareNumbersAreSecondsAndMetresWhereTheScenarioIsThatLarge(
            String rows, String duration, String unit, String words) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("large.toml"), BEAD.replace("38 ms", duration).replace("pN/um", unit));
        Path data = Files.writeString(folder.resolve("bare.csv"), rows.replace('|', '\n'));
        Invocation run =
                Invocation.of("check", scenario, "--data", data, "--no-figures", "--out", folder.resolve("out"));
        assertThat(words.contains("times 1") ? run.out() : run.err())
                .as(run.err())
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource({"3000, true", "40, false"})
    void filesAboutDifferentCentresAreNotPooled(int shift, boolean refused) throws IOException {
        StringBuilder near = new StringBuilder("t (ms),x (nm)\n");
        StringBuilder far = new StringBuilder(near);
        for (int frame = 0; frame < 30; frame++) {
            near.append(2 * frame + "," + frame * 37 % 101 + "\n");
            far.append(2 * frame + "," + (shift + frame * 53 % 101) + "\n");
        }
        Invocation run = Invocation.of(
                "check",
                Files.writeString(folder.resolve("bead.toml"), BEAD),
                "--data",
                Files.writeString(folder.resolve("near.csv"), near),
                "--data",
                Files.writeString(folder.resolve("far.csv"), far),
                "--no-figures",
                "--out",
                folder.resolve("out"));
        if (refused) {
            run.assertRefused("far.csv", "near.csv", "one centre");
        } else {
            assertThat(run.out()).contains("60 positions of 2 tracks");
        }
    }

    /** The files are samples of this bead, too small for a pass. A wrong column fails by many standard errors. */
    @EnabledIfSystemProperty(named = "nelson.slow", matches = "true")
    @ParameterizedTest
    @CsvSource({
        "matrix.txt, --time-column=none;" + SCALES + ", 6 tracks at 10 times",
        "df.csv, " + SCALES + ", 6 tracks at 10 times",
        "xy.csv, '', 6 tracks at 10 times",
        "dlc.csv, --frame-interval=2 ms;--length-unit=0.1 um, 6 tracks at 10 times",
        "simple.xml, '', 6 tracks at 10 times",
        "mean-std.csv, '', 3 tracks",
        "qpd.csv, --length-unit=1 um, 10 positions of 1 track",
        "cyc.csv, --length-unit=1 um;--align=tracks, 5 tracks at 4 times",
        "cyc.csv, --length-unit=1 um;--trigger-column=1, 5 repeats at 4 times",
        "rep.csv, '', 5 tracks at 4 times",
        "txyz.csv, '', 10 positions of 1 track",
        "x-only.txt, " + SCALES + ", 10 positions of 1 track",
        "jitter.csv, '', 6 tracks at 4 times",
        "rounded.csv, '', at 2 times",
        "tie.csv, '', 4 tracks at 4 times"
    })
    void noCheckFailsOnAUsersFile(String name, String flags, String reading) throws IOException {
        Invocation run = check(name, flags);
        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(3);
        assertThat(run.out()).contains(reading);
    }

    @Test
    void aFileInDoubtGetsNoVerdict() throws IOException {
        check("matrix.txt", "--length-unit=1 um").assertRefused("tracks-matrix.txt:1: ", "--time-column none");
        check("rel.csv", "").assertRefused("tracks-rel.csv:1: ", "displacements");
    }

    private static final String TRACE = "--frame-interval=2 ms;--period=100 ms;--localisation-error=5 nm";

    @Test
    void aBlurredTraceAgreesOnlyWithItsExposure() throws IOException {
        assertThat(check("trace.csv", TRACE + ";--exposure=2 ms").exit()).isZero();
        Invocation sharp = check("trace.csv", TRACE);
        assertThat(sharp.exit()).isEqualTo(1);
        assertThat(sharp.out()).contains("blur: an exposure of 2 ms would fit");
    }

    /** The values are those of an independent Kalman filter. */
    @Test
    void theTracesFitHasTheReferenceValues() throws IOException {
        assertThat(check("trace.csv", TRACE + ";--exposure=2 ms;--fit=gain,drag")
                        .exit())
                .isZero();
        JsonObject fit = Invocation.json(folder.resolve("out/result.json")).getAsJsonObject("fit");
        JsonObject drag = fit.getAsJsonObject("drag");
        assertThat(fit.getAsJsonObject("gain").get("value").getAsDouble()).isCloseTo(1.011, within(1e-3));
        assertThat(drag.get("value").getAsDouble() / 9.407e-9).isCloseTo(1, within(1e-3));
        assertThat(drag.get("error").getAsDouble() / 9.407e-9).isCloseTo(0.0073, within(1e-4));
    }

    /** A correct sample fails with a chance under 1e-3. */
    @Test
    void oneTrackThatIsAFrameLongerDoesNotSpoilSevenThousand() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double thermal = 1.380649e-23 * 295;
        double decay = Math.exp(-1e-6 * 9.5e-3 / (6 * Math.PI * 1e-3 * 0.5e-6));
        List<String> rows = new ArrayList<>(List.of("track,t (ms),x (m)"));
        for (int track = 0; track < 7000; track++) {
            double x = Math.sqrt(thermal / 0.5e-6) * random.nextGaussian();
            for (int frame = 0; frame < (track == 0 ? 6 : 5); frame++) {
                rows.add(track + "," + 9.5 * frame + "," + x);
                x = decay * x + Math.sqrt(thermal / 1e-6 * (1 - decay * decay)) * random.nextGaussian();
            }
        }
        Invocation run = check(Files.write(folder.resolve("longer.csv"), rows), "");
        assertThat(run.exit()).as(run.out()).isZero();
    }

    @EnabledIfSystemProperty(named = "nelson.slow", matches = "true")
    @Test
    void aFailureNamesALostFrameOrTheCutting() throws IOException {
        List<String> rows = new ArrayList<>(Files.readAllLines(Path.of("validation", "inputs", "tracks-trace.csv"))
                .subList(0, 20_001));
        Path trace = Files.write(folder.resolve("trace.csv"), rows);
        String camera = "--frame-interval=2 ms;--exposure=2 ms;--localisation-error=5 nm";
        assertThat(check(trace, camera).out()).contains("FAIL", "give --period");
        assertThat(check(trace, camera + ";--period=102 ms").out()).contains("FAIL", "check --period");
        rows.set(777, "3000");
        assertThat(check(Files.write(trace, rows), camera + ";--period=100 ms").out())
                .contains("FAIL", "Frame 777 of those read, with the position 3000,");
    }
}
