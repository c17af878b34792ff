package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.Reference;
import org.nelsonsim.internal.report.Report;

class RunCommandTest {
    private static final String SCENARIO = "ensembles/phase-optimal.toml";
    private static final String SMALL = "--set=ensemble.trajectories=1e4";

    @TempDir
    Path folder;

    private List<String> files() throws IOException {
        try (Stream<Path> walk = Files.walk(folder)) {
            return walk.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> !name.matches("\\.nelson-(files|lock)"))
                    .toList();
        }
    }

    @Test
    void aRunWritesEveryFileOfTheContract() throws Exception {
        Invocation run =
                Invocation.of("run", SCENARIO, "--out", folder, SMALL, "--set", "title=<script>alert(1)</script>");
        JsonObject result = Invocation.json(folder.resolve("result.json"));

        assertThat(run.exit()).isZero();
        assertThat(run.out()).contains("PASS: The routes agree, and the protocol arrives.", "inverts the trap");
        assertThat(run.err()).isEmpty();
        assertThat(files())
                .contains("result.json", "run.json", "series.csv", "protocol.csv", "paths.csv", "report.html")
                .isSubsetOf(Report.names());
        assertThat(result.keySet())
                .contains(
                        "format",
                        "units",
                        "verdict",
                        "agreement",
                        "arrival",
                        "fidelity",
                        "excitation",
                        "scenario",
                        "protocol",
                        "ensemble",
                        "checks",
                        "robustness",
                        "export");
        assertThat(result.getAsJsonObject("scenario")
                        .getAsJsonObject("record")
                        .get("hold")
                        .getAsDouble())
                .isEqualTo(2 * Math.PI);
        assertThat(Invocation.json(folder.resolve("run.json")).get("kernel").getAsString())
                .isEqualTo("vector");
        assertThat(Files.readAllLines(folder.resolve("series.csv")))
                .hasSize(152)
                .first()
                .isEqualTo(
                        "t,stiffness,classical_stiffness,variance,ermakov_variance,wave_variance,langevin_variance,langevin_error,nelson_variance,nelson_error,alpha,energy,position,mean,variance_mean,langevin_mean,langevin_mean_error,ermakov_mean,wave_mean,nelson_mean,nelson_mean_error");
        assertThat(Files.readAllLines(folder.resolve("protocol.csv")).get(0))
                .isEqualTo("t,stiffness,frequency,classical_stiffness,variance,kick");
        assertThat(Reference.read(folder.resolve("paths.csv")).get(0).cells()).hasSize(33);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("&lt;script&gt;alert(1)")
                .doesNotContain("<script>alert", "src=\"http", "href=\"http");
        for (String name : List.of("stiffness", "variance", "deviation", "paths", "histogram")) {
            BufferedImage image =
                    ImageIO.read(folder.resolve("figures/" + name + ".png").toFile());
            assertThat(Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                            .distinct()
                            .count())
                    .isGreaterThan(50);
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(folder.resolve("figures/" + name + ".svg").toFile())
                            .getElementsByTagName("text")
                            .getLength())
                    .isGreaterThan(10);
        }
    }

    @Test
    void theBytesDependOnTheSeedAndOnNothingElse() throws Exception {
        String size = "--set=ensemble.trajectories=2e4";
        List<String> variants =
                List.of("--threads=1", "--threads=2", "--threads=7", "--kernel=scalar", "--set=ensemble.seed=2");
        for (int i = 0; i < variants.size(); i++) {
            assertThat(Invocation.of(
                                    "run",
                                    SCENARIO,
                                    "--no-figures",
                                    size,
                                    "--out",
                                    folder.resolve("" + i),
                                    variants.get(i))
                            .exit())
                    .isZero();
        }
        // No vector module, another locale and another encoding; then half as wide a vector.
        Invocation.finish(Invocation.forked(
                List.of("-Duser.language=tr", "-Duser.country=TR", "-Dfile.encoding=ISO-8859-9"),
                "run",
                SCENARIO,
                "--no-figures",
                size,
                "--out",
                folder.resolve("5")));
        Invocation.finish(Invocation.forked(
                List.of("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=16", "-Duser.language=de"),
                "run",
                SCENARIO,
                "--no-figures",
                size,
                "--out",
                folder.resolve("6")));

        for (String name : List.of("result.json", "series.csv", "paths.csv")) {
            for (String same : List.of("1", "2", "3", "5", "6")) {
                assertThat(folder.resolve(same).resolve(name))
                        .hasSameBinaryContentAs(folder.resolve("0").resolve(name));
            }
            assertThat(Files.mismatch(
                            folder.resolve("4").resolve(name),
                            folder.resolve("0").resolve(name)))
                    .isNotNegative();
        }
        assertThat(Invocation.json(folder.resolve("5/run.json")).get("kernel").getAsString())
                .isEqualTo("scalar");
    }

    @Test
    void aTypedEquationGivesTheSameBytesOnBothKernels() throws IOException {
        Path file = Files.writeString(folder.resolve("functions.toml"), """
                [equation]
                duration = 1
                [state.x]
                drift = "-sin(x) + 0.3*exp(-x^2) - tanh(x)*log(2 + cos(x)) + abs(x)^0.7/9"
                noise = "0.5"
                start = -1
                [ensemble]
                trajectories = 5003
                dt = 0.02
                [validation]
                routes = ["ensemble"]
                """);
        for (String kernel : List.of("scalar", "vector")) {
            String threads = kernel.equals("scalar") ? "--threads=1" : "--threads=3";
            assertThat(Invocation.of(
                                    "run",
                                    file,
                                    "--no-figures",
                                    "--kernel",
                                    kernel,
                                    threads,
                                    "--out",
                                    folder.resolve(kernel))
                            .exit())
                    .isZero();
        }

        for (String name : List.of("result.json", "series.csv")) {
            assertThat(folder.resolve("vector").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("scalar").resolve(name));
        }
    }

    @Test
    void theAnimationHasManyFrames() throws IOException {
        Invocation.of(
                "run", SCENARIO, "--out", folder, SMALL, "--gif", "--set", "record.points=6", "--set", "record.hold=0");
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        reader.setInput(ImageIO.createImageInputStream(
                new ByteArrayInputStream(Files.readAllBytes(folder.resolve("animation.gif")))));

        assertThat(reader.getNumImages(true)).isEqualTo(6);
    }

    @Test
    void theExitCodeIsTheVerdict() {
        assertThat(Invocation.of("design", "ensembles/quench.toml", "--out", folder, "--no-figures")
                        .exit())
                .isEqualTo(1);
        assertThat(Invocation.of("run", SCENARIO, "--out", folder, "--set", "ensemble.trajectories=2", "--quiet"))
                .isEqualTo(new Invocation(3, "", ""));
        assertThat(Invocation.of("design", "ensembles/work-optimal.toml", "--out", folder)
                        .out())
                .contains("PASS", "2 delta kicks");
    }

    @Test
    void aRunThatTakesNoTimeStillHasAReport() {
        assertThat(Invocation.of(
                                "run",
                                SCENARIO,
                                "--out",
                                folder,
                                SMALL,
                                "--set",
                                "final.variance=1",
                                "--set",
                                "record.hold=0")
                        .exit())
                .isZero();
        assertThat(folder.resolve("figures/paths.png")).isNotEmptyFile();
    }

    @Test
    void aNewRunLeavesNothingStaleAndNothingOfTheUsersIsTouched() throws IOException {
        Invocation.of("run", SCENARIO, "--out", folder, SMALL);
        Files.writeString(folder.resolve("figures/mine.png"), "mine");

        Invocation.of("design", SCENARIO, "--out", folder, "--no-figures");

        assertThat(files())
                .containsExactlyInAnyOrder(
                        "result.json", "run.json", "series.csv", "protocol.csv", "report.html", "figures/mine.png");
        assertThat(Reference.read(folder.resolve("series.csv")).get(5).text("nelson_variance"))
                .isEmpty();
    }

    @Test
    void aFileOfTheUsersIsNeverReplaced() throws IOException {
        Files.writeString(folder.resolve("protocol.csv"), "measured");

        Invocation.of("run", SCENARIO, "--out", folder).assertRefused("protocol.csv", "did not write this");
        assertThat(files()).containsExactly("protocol.csv");
        assertThat(folder.resolve("protocol.csv")).hasContent("measured");
    }

    @Test
    void badInputIsRefusedInOneLineBeforeAnythingIsWritten() throws IOException {
        Path out = folder.resolve("out");
        Path file = Files.writeString(folder.resolve("file"), "[initial\n");

        Invocation.of("run", "missing.toml", "--out", out).assertRefused("missing.toml: no such file");
        Invocation.of("run", folder, "--out", out).assertRefused("this is a folder");
        Invocation.of("run", file, "--out", out).assertRefused("file:1: not valid TOML");
        Invocation.of("run", SCENARIO, "--out", file.resolve("below")).assertRefused("cannot write to this folder");
        Invocation.of("run", SCENARIO, "--out", out, "--threads", "0").assertRefused("--threads");
        Invocation.of("run", SCENARIO, "--out", out, "--thread", "2").assertRefused("Did you mean --threads?");
        Invocation.of("run", SCENARIO, "--out", out, "--set", "seed").assertRefused("table.key=value");
        Invocation.of("run", SCENARIO, "--out", out, "--set", "ensemble.dt=1e-12")
                .assertRefused("--set ensemble.dt", "limit");
        Invocation.of("run").assertRefused("FILE");
        Invocation.of("example", "quensh").assertRefused("Did you mean \"quench\"?");
        assertThat(out).doesNotExist();
    }

    @Test
    void examplesAreListedAndPrinted() throws IOException {
        assertThat(Invocation.of("example").out()).contains("work-without-kicks", "Smooth step");
        assertThat(Invocation.of("example", "quench").out())
                .isEqualTo(Files.readString(Path.of("ensembles/quench.toml")));
        assertThat(Invocation.of("example", "measured-table.csv").out())
                .isEqualTo(Files.readString(Path.of("ensembles/measured-table.csv")));
        assertThat(Invocation.of("--version").out()).matches("nelson \\d+\\.\\d+\\.\\d+\\s+");
        assertThat(Invocation.of("run", "--help").out()).contains("--no-figures", "Exit codes");
    }

    @Test
    void progressShowsTheTimeLeftAndThenClearsItself() {
        StringWriter terminal = new StringWriter();
        try (ProgressLine progress = new ProgressLine(new PrintWriter(terminal), true, 1000)) {
            progress.advance(250, System.nanoTime() + 600_000_000_000L);
        }

        assertThat(terminal.toString()).matches("\r25% done, 30 min left\r +\r");
    }
}
