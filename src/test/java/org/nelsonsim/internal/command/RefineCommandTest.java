package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.experiment.Experiment;
import org.nelsonsim.experiment.Result;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.sde.Execution;

/** Each written table is replayed by a solver that shares no code with the product, or read back as a scenario. */
class RefineCommandTest {
    /** In the paper's units, from variance 1 to 2. */
    private static final String OPENING = """
            [initial]
            stiffness = 0.5
            [final]
            stiffness = 0.125
            [validation]
            routes = ["variance", "ermakov"]
            [protocol]
            """;

    private static final String RAMP = OPENING + "type = 'ramp'\nduration = 2\n[refine]\n";

    @TempDir
    Path folder;

    private Invocation design(String text, String... overrides) throws IOException {
        return command("design", "out", text, overrides);
    }

    private Invocation command(String command, String out, String text, String... overrides) throws IOException {
        Path file = Files.writeString(folder.resolve(out + ".toml"), text);
        List<Object> arguments = new ArrayList<>(List.of(command, file, "--no-figures", "--out", folder.resolve(out)));
        Stream.of(overrides)
                .forEach(override -> arguments.add(override.startsWith("--") ? override : "--set=" + override));
        return Invocation.of(arguments.toArray());
    }

    private JsonObject result() throws IOException {
        return Invocation.json(folder.resolve("out/result.json"));
    }

    private double refine(String field) throws IOException {
        return result().getAsJsonObject("refine").get(field).getAsDouble();
    }

    /** The time and the stiffness of each row. */
    private double[][] table() throws IOException {
        return Files.readAllLines(folder.resolve("out/protocol.csv")).stream()
                .skip(1)
                .map(row -> row.split(","))
                .map(cells -> new double[] {Double.parseDouble(cells[0]), Double.parseDouble(cells[1])})
                .toArray(double[][]::new);
    }

    /** Verlet steps of r'' = 1/r³ − 2κr through the table, and the overlap of that Gaussian with variance 2. */
    private static double infidelity(double[][] table, double gain, double stretch) {
        return infidelity(table, gain, stretch, 2);
    }

    private static double infidelity(double[][] table, double gain, double stretch, double target) {
        double width = 1;
        double speed = 0;
        for (int row = 1; row < table.length; row++) {
            double dt = stretch * (table[row][0] - table[row - 1][0]) / 8;
            for (int step = 0; step < 8; step++) {
                double stiffness = gain * (table[row - 1][1] + (step + 0.5) / 8 * (table[row][1] - table[row - 1][1]));
                width += speed * dt / 2;
                speed += dt * (1 / Math.pow(width, 3) - 2 * stiffness * width);
                width += speed * dt / 2;
            }
        }
        double variance = width * width;
        return 1
                - 1
                        / (2
                                * Math.sqrt(target * variance)
                                * Math.hypot(0.25 / variance + 0.25 / target, speed / (4 * width)));
    }

    @Test
    void aRampThatMissesArrivesOnceItIsRefined() throws IOException {
        assertThat(design(RAMP.replace("[refine]", "")).exit()).isEqualTo(1);
        double before = infidelity(table(), 1, 1);
        assertThat(design(RAMP).exit()).isZero();
        assertThat(refine("before")).isCloseTo(before, withinPercentage(0.01));
        assertThat(refine("after")).isLessThan(1e-8);
        double[][] table = table();
        assertThat(infidelity(table, 1, 1)).isLessThan(2e-8);
        assertThat(table[0]).containsExactly(0, 0.5);
        assertThat(table[table.length - 1]).containsExactly(new double[] {2, 0.125}, within(1e-12));
    }

    @Test
    void aGuessThatArrivesIsLeftAsItIs() throws IOException {
        String polynomial = OPENING + "type = 'polynomial'\nduration = 2\n";
        design(polynomial);
        JsonObject plain = result().getAsJsonObject("protocol");
        design(polynomial + "[refine]");
        assertThat(result().getAsJsonObject("protocol").get("stiffness_min").getAsDouble())
                .isCloseTo(plain.get("stiffness_min").getAsDouble(), within(1e-9));
    }

    /** With these limits on the value the shortest time is 1.1401. */
    @ParameterizedTest
    @CsvSource({"1.3, 1e9, 0", "2, 1.5, 0", "1, 1e9, 1", "1.3, 1, 1"})
    void limitsHoldWhetherOrNotTheTimeIsEnough(double duration, double slew, int exit) throws IOException {
        Invocation run = design(
                RAMP + "stiffness_min = 0\nstiffness_max = 1\n" + (slew < 1e9 ? "slew_max = " + slew : ""),
                "protocol.duration=" + duration);
        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(exit);
        assertThat(result().get("arrival").getAsString()).isEqualTo(exit == 0 ? "pass" : "fail");
        double[][] table = table();
        for (int row = 1; row < table.length; row++) {
            assertThat(table[row][1]).isBetween(0.0, 1.0);
            assertThat(Math.abs(table[row][1] - table[row - 1][1]))
                    .isLessThanOrEqualTo(slew * (table[row][0] - table[row - 1][0]) + 1e-15);
        }
        assertThat(infidelity(table, 1, 1)).isCloseTo(refine("after"), within(1e-7));
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void theRobustProtocolArrivesAtEveryGain() throws IOException {
        String robust = Files.readString(Path.of("ensembles/robust.toml"));
        design(robust, "refine.robust.gain=0");
        assertThat(infidelity(table(), 0.95, 1)).isGreaterThan(1e-5);
        assertThat(design(robust).exit()).isZero();
        for (int step = -10; step <= 10; step++) {
            assertThat(infidelity(table(), 1 + 0.005 * step, 1)).isLessThan(1e-6);
        }
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void errorsOfTheTimingAreSurvivedOrTheVerdictFails() throws IOException {
        assertThat(design(RAMP + "robust.timing = 0.1\ngoal = 1e-6", "protocol.duration=4")
                        .exit())
                .isZero();
        for (int step = -10; step <= 10; step++) {
            assertThat(infidelity(table(), 1, 1 + 0.01 * step)).isLessThan(2e-6);
        }
        Invocation run =
                design(RAMP + "robust.gain = 0.3\nterms = 2\nstiffness_min = 0", "validation.min_fidelity=0.99");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(result().get("fidelity").getAsDouble()).isGreaterThan(0.99);
        assertThat(run.out()).contains("30% in the gain");
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aWaveformBehindASlowFilterPlaysOnceItIsRefined() throws IOException {
        String slow = Files.readString(Path.of("ensembles/bounded.toml")).replace("\"50 kHz\"", "\"2 kHz\"");
        design(slow);
        assertThat(result().get("playback").getAsString()).isEqualTo("fail");
        Invocation run = design(slow + "[refine]\nfrequency_min = '0 Hz'\nfrequency_max = '300 Hz'\n");
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        assertThat(result().get("playback").getAsString()).isEqualTo("pass");
        assertThat(result().getAsJsonObject("protocol").get("duration").getAsDouble())
                .isEqualTo(2e-3);
        assertThat(Files.readAllLines(folder.resolve("out/waveform.csv"))).hasSize(1002);
    }

    @Test
    void quantisationIsJudgedThoughItIsNotOptimised() throws IOException {
        String export = "[export]\nrate = 20\nper_volt = 0.1\nbandwidth = 1\nbits = ";
        assertThat(design(RAMP + export + 20).exit()).isZero();
        assertThat(infidelity(table(), 1, 1)).isLessThan(1e-7);
        assertThat(design(RAMP + export + 3).exit()).isEqualTo(1);
        assertThat(refine("after")).isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({
        "validation/refine/quartic.toml, 7.30e-3, 1e-6",
        "validation/refine/coupling.toml, 2.78e-2, 1e-5",
        "ensembles/splitting.toml, 3.65e-4, 1e-6",
        "validation/refine/tweezer.toml, 4.39e-2, 1e-5",
        "ensembles/shaking.toml, 1, 1e-6",
        "validation/refine/two-axes.toml, 2.51e-2, 1e-6",
        "validation/refine/inertia.toml, 3.16e-2, 1e-6",
        "ensembles/sag.toml, 1, 1e-6"
    })
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void everyKindOfSystemArrivesAndSoDoesItsTable(String file, double before, double most) throws IOException {
        String text = Files.readString(Path.of(file));
        Invocation run = design(text);
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        assertThat(refine("before")).isCloseTo(before, withinPercentage(0.5));
        assertThat(1 - result().get("fidelity").getAsDouble()).isLessThan(most);
        String table = text.substring(0, text.indexOf("[protocol]")) + "[protocol]\ntype = 'table'\nfile = 'out/"
                + (text.contains("shared") ? "axis-1/protocol.csv'\nshared = true" : "protocol.csv'")
                + (text.contains("species") ? "\ntime_unit = 's'\nunit = 'N/m'" : "");
        // On the fixed grid this table of 21,000 rows takes minutes. Naming the scheme takes the travelling one.
        boolean shortForm = !Runs.FULL && text.contains("coupling");
        Invocation again = command("design", "again", table + (shortForm ? "\n[ensemble]\nscheme = 'auto'" : ""));
        assertThat(again.exit()).as(again.out() + again.err()).isZero();
        assertThat(1
                        - Invocation.json(folder.resolve("again/result.json"))
                                .get("fidelity")
                                .getAsDouble())
                .isLessThan(most);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "refine.controls=[stifness] | refine.controls cannot be \"stifness\"",
                "refine.controls=[coupling] | does not feel the control \"coupling\"",
                "refine.controls=[] | refine.controls is empty",
                "refine.stiffness_min=0.2 | stiffness_min excludes an end",
                "refine.frequency_max=0.1 | frequency_max excludes an end",
                "refine.slew_max=0.1 | slew_max excludes the ends",
                "refine.terms=257 | refine.terms",
                "refine.robust.gain=5 | For 5%, write gain = 0.05"
            })
    void whatCannotBeRefinedIsRefusedByName(String override, String message) throws IOException {
        design(RAMP, override).assertRefused(message);
    }

    @Test
    void aControlThatActsFarFromTheParticleIsRefused() throws IOException {
        design("[system]\npotential = 'u*exp(-(x - 60)^2)'\n[control.u]\nfrom = 0\nto = 1\n"
                        + RAMP.replace("\"variance\", \"ermakov\"", "'wave'") + "controls = ['u']")
                .assertRefused("out.toml:", "does not feel the control \"u\"");
    }

    @Test
    void whatTheLimitsDoToTheGuessIsSaid() throws IOException {
        String kicks = OPENING + "type = 'optimal'\ncost = 'work'\nlambda = 1\nmu = 0\n[refine]\nterms = 1\n";
        assertThat(design(kicks + "stiffness_max = 2").out())
                .contains("kicks are left out", "with 1 term in", "does not arrive")
                .doesNotContain("It is cut", "a [refine] table");
        String polynomial = OPENING + "type = 'polynomial'\nduration = 1\n[refine]\nterms = 1\n";
        assertThat(design(polynomial + "stiffness_min = 0").out()).contains("breaks the limits on \"stiffness\"");
        assertThat(design(polynomial + "stiffness_min = -50").out())
                .contains("under 1e-12 quanta gained")
                .doesNotContain("first guess");
    }

    /** No control acts on the second axis, which a gain of 5% takes off its target. */
    @Test
    void anAxisWithNoControlMustBeRobustToo() throws IOException {
        String axes = """
                [initial]
                stiffness = [0.5, 0.5]
                [final]
                stiffness = [0.5, 0.03125]
                position = 0.1
                [validation]
                routes = ["variance", "ermakov"]
                [protocol]
                type = "polynomial"
                duration = 3.14159
                [refine]
                controls = ["position"]
                terms = 2
                goal = 1e-5
                """;
        assertThat(design(axes).exit()).isZero();
        Invocation run = design(axes + "robust.gain = 0.05");
        assertThat(run.exit()).as(run.out()).isEqualTo(1);
        assertThat(run.out()).contains("5% in the gain");
    }

    /** Played 2.35% too slowly, the ripple is a parametric resonance. That is halfway between two of 21 errors. */
    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aNarrowRangeOfFailingErrorsIsFound() throws IOException {
        Invocation run = design(OPENING.replace("0.125", "0.5") + """
                type = "formula"
                duration = 200
                stiffness = "0.5*(1 + 0.0018*sin(pi*tau)^2*sin(2.047*t))"
                [refine]
                goal = 1e-4
                terms = 1
                robust.timing = 0.3
                """);
        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(1);
        double[][] table = table();
        assertThat(infidelity(table, 1, 1, 1)).isLessThan(1e-4);
        assertThat(infidelity(table, 1, 1.047, 1)).isLessThan(1e-4);
        assertThat(refine("after")).isCloseTo(infidelity(table, 1, 1.0235, 1), withinPercentage(15));
    }

    @Test
    void noCodeIsRoundedPastALimit() throws IOException {
        // The codes are 1/8 apart, and the nearest to either limit lies beyond it.
        design(
                RAMP + "stiffness_min = 0.05\nstiffness_max = 0.6\nterms = 4\n"
                        + "[export]\nrate = 20\nbits = 4\nper_volt = 1\nfull_scale = 0.875",
                "protocol.duration=1");
        assertThat(Arrays.stream(table()).map(row -> row[1]))
                .allSatisfy(value -> assertThat(value).isBetween(0.05, 0.6));
    }

    @Test
    void aWaveformThatIsTooLongToRefineIsRefused() throws IOException {
        design(RAMP + "[export]\nrate = 2e6\nper_volt = 0.1").assertRefused("too many samples to refine");
    }

    @Test
    void aBeadsDesignSaysThatItHasOneRoute() throws IOException {
        assertThat(design("[system]\nkind = 'classical'\n" + RAMP.replaceAll("routes = .*", ""))
                        .out())
                .contains("PASS: By the one route that ran, the protocol arrives.");
    }

    @Test
    void aSweepOverTheDurationShowsTheSpeedLimit() throws IOException {
        command(
                "sweep",
                "out",
                RAMP + "stiffness_min = 0\nstiffness_max = 1\nterms = 8",
                "--vary=protocol.duration=0.9,1.4",
                "--design-only");
        assertThat(Files.readAllLines(folder.resolve("out/sweep.csv")))
                .satisfiesExactly(
                        header -> assertThat(header).contains("excitation"),
                        row -> assertThat(row).startsWith("0.9,fail,pass,fail"),
                        row -> assertThat(row).startsWith("1.4,pass,pass,pass"));
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void threadsAKillAndAClusterLeaveTheBytesAsTheyAre() throws IOException, InterruptedException {
        Function<String, Object[]> job = name -> new Object[] {
            "run",
            "ensembles/robust.toml",
            "--set=ensemble.trajectories=20000",
            "--set=validation.routes=[variance,ermakov,langevin]",
            "--no-figures",
            "--threads",
            name.equals("plain") ? 1 : 3,
            "--out",
            folder.resolve(name)
        };
        Invocation.of(job.apply("plain"));
        Invocation.on(Optional.of(new PretendCluster(2, Integer.MAX_VALUE)), job.apply("cluster"));
        // Each iteration adds eight bytes to the stored history.
        Process process = Unfinished.until(
                saved -> saved.parts().getOrDefault("refine/axis-1", new byte[0]).length > 600,
                folder.resolve("killed"),
                job.apply("killed"));
        process.destroyForcibly().waitFor();
        assertThat(folder.resolve("killed/result.json")).doesNotExist();
        assertThat(Invocation.of("resume", folder.resolve("killed")).err()).isEmpty();
        Unfinished.assertSameFiles(folder.resolve("cluster"), folder.resolve("plain"));
        Unfinished.assertSameFiles(folder.resolve("killed"), folder.resolve("plain"));
    }

    @Test
    void theLibraryRefinesToo() throws IOException {
        Result result = Experiment.design(Files.writeString(folder.resolve("ramp.toml"), RAMP))
                .run(Execution.automatic());
        assertThat(result.refined().orElseThrow().after()).isLessThan(1e-8);
        Schedule stiffness = result.control("stiffness").orElseThrow();
        double[][] table = IntStream.rangeClosed(0, 4000)
                .mapToObj(row -> new double[] {row / 2000.0, stiffness.after(row / 2000.0)})
                .toArray(double[][]::new);
        assertThat(infidelity(table, 1, 1)).isLessThan(2e-8);
        assertThatThrownBy(result::scenario).isInstanceOf(InputException.class);
    }
}
