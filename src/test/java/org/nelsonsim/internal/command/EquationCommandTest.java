package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;

/** Typed equations through the commands. Each run has seed 1 and the false-alarm rate of 1e-3. */
class EquationCommandTest {
    private static final String SMALL = "--set=ensemble.trajectories=20000";
    private static final String RELAXATION =
            "[equation]\nduration = 1\n[state.x]\ndrift = '-x'\nnoise = 1\nstart = 1\n";

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private Invocation run(String text, String... settings) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.toml"), text);
        return Invocation.of(Stream.concat(
                        Stream.of("run", file, "--no-figures", "--out", out(), SMALL),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    private JsonObject result() throws IOException {
        return Invocation.json(out().resolve("result.json"));
    }

    @Test
    void anExampleGivesItsFilesAndFigures() throws IOException {
        Invocation run = Invocation.of("run", "ensembles/growth.toml", SMALL, "--out", out());
        JsonObject size = result().getAsJsonObject("observables").getAsJsonObject("size");

        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("PASS", "ensemble, fokker-planck, moments");
        assertThat(size.get("reference").getAsDouble()).isCloseTo(Math.exp(0.1), withinPercentage(0.01));
        assertThat(result().getAsJsonObject("observables")
                        .getAsJsonObject("doubled")
                        .get("time")
                        .isJsonNull())
                .isTrue();
        assertThat(Files.readAllLines(out().resolve("series.csv")).get(0))
                .startsWith("t,size_mean,size_error,size_variance,size_reference,doubled_mean");
        assertThat(Files.readAllLines(out().resolve("paths.csv")).get(0)).startsWith("t,x_1,x_2");
        assertThat(out().resolve("figures").toFile().list())
                .contains("observables.png", "survival.png", "density.png", "paths.png");
    }

    @Test
    void aDriftThatIsFivePercentOffItsExpectFails() throws IOException {
        String text = RELAXATION + "[observe.x]\nvalue = 'x'\nexpect = 'exp(-t)'";

        assertThat(run(text).exit()).isZero();
        assertThat(run(text, "state.x.drift=-1.05*x").exit()).isOne();
    }

    @Test
    void zerosThatWereTypedCountAsDigits() throws IOException {
        // The mean is 0.36788.
        String text = RELAXATION + "[validation]\nroutes = ['moments']\n[observe.x]\nvalue = 'x'\nexpect = ";

        assertThat(run(text + "0.37").exit()).isZero();
        assertThat(run(text + "0.3700").exit()).isOne();
    }

    @Test
    void withNothingToCompareThereIsNoVerdict() throws IOException {
        Invocation run = run(RELAXATION, "validation.routes=[ensemble]");

        assertThat(run.exit()).isZero();
        assertThat(run.out()).contains("estimates only").doesNotContain("PASS");
        assertThat(result().get("verdict").isJsonNull()).isTrue();
        assertThat(Invocation.of("resume", out()).exit()).isZero();
    }

    @Test
    void aSweepVariesAParameter() throws IOException {
        Invocation sweep = Invocation.of(
                "sweep", "ensembles/growth.toml", "--vary", "parameters.rate=0.1,0.3", "--design-only", "--out", out());
        List<Reference> rows = Reference.read(out().resolve("sweep.csv"));

        assertThat(sweep.exit()).as(sweep.err()).isZero();
        assertThat(rows.get(1).get("size_reference")).isCloseTo(Math.exp(0.3), withinPercentage(0.01));
        // The share that doubles is expected for the first rate.
        assertThat(rows).extracting(row -> row.text("verdict")).containsExactly("pass", "fail");
    }

    @Test
    void aComparisonTakesTrapsAndEquations() {
        Invocation compare = Invocation.of(
                "compare", "ensembles/growth.toml", "ensembles/polynomial.toml", "--design-only", "--out", out());

        assertThat(compare.exit()).as(compare.err()).isZero();
        assertThat(Reference.read(out().resolve("compare.csv")))
                .extracting(row -> row.text("verdict"))
                .containsExactly("pass", "pass");
    }

    @Test
    void aResumedRunAndOneOnAClusterGiveTheSameBytes() {
        Function<String, Object[]> heston = name -> new Object[] {
            "run",
            "ensembles/heston.toml",
            "--set=ensemble.trajectories=8000",
            "--no-figures",
            "--out",
            folder.resolve(name)
        };
        Invocation.of(heston.apply("plain"));
        Unfinished.leave(heston.apply("resumed"));
        Invocation.of("resume", folder.resolve("resumed"), "--threads", 1);
        Invocation.on(Optional.of(new PretendCluster(2, Integer.MAX_VALUE)), heston.apply("cluster"));

        assertThat(folder.resolve("plain/series.csv")).exists();
        Unfinished.assertSameFiles(folder.resolve("resumed"), folder.resolve("plain"));
        Unfinished.assertSameFiles(folder.resolve("cluster"), folder.resolve("plain"));
    }

    @Test
    void theEndOfADecayIsHeldToItsOwnSize() throws IOException {
        // The mean square falls from 1 to 5e-5, so 1e-3 of its largest value would excuse any small number.
        String cooling = "[equation]\nduration = 10\n[state.x]\ndrift = '-x'\nnoise = 0.01\nspread = 1\n"
                + "[observe.p]\nvalue = 'x^2'\nexpect = ";
        String right = cooling + "'0.01^2/2 + exp(-20)'";
        String doubled = cooling + "'0.01^2'";
        String paths = "validation.routes=[ensemble]";
        String routes = "validation.routes=[moments,fokker-planck]";

        assertThat(run(right).exit()).isZero();
        assertThat(run(doubled).out()).contains("FAIL", "; expect 0.0001");
        assertThat(run(cooling + "'-5e-4'", routes).exit()).isEqualTo(ExitCode.FAIL);
        assertThat(run(right, paths).exit()).isZero();
        assertThat(run(doubled, paths).out()).contains("INCONCLUSIVE", "Either expect is wrong");
    }

    @Test
    void aGivenResolutionLimitsWhatARouteMayDifferBy() throws IOException {
        String nearly = RELAXATION + "[observe.p]\nvalue = 'x'\nexpect = 'exp(-t) + 5e-4'";
        String routes = "validation.routes=[moments]";

        assertThat(run(nearly, routes).exit()).isZero();
        assertThat(run(nearly, routes, "observe.p.resolution=1e-5").exit()).isEqualTo(ExitCode.FAIL);
    }

    @Test
    void aTrapsFormulasTakeParametersToo() throws IOException {
        Path file = Files.writeString(
                folder.resolve("trap.toml"),
                "[parameters]\nrise = 0.5\n" + Runs.EXPANSION
                        + "type = 'formula'\nduration = 1\nvariance = '1.5 - rise*cos(pi*tau)'");

        assertThat(Invocation.of("design", file, "--no-figures", "--out", out()).exit())
                .isZero();
        Invocation.of("design", file, "--set=parameters.rise=0.4", "--out", out())
                .assertRefused("variance jumps");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "state.x.drift=-xx | in the formula state.x.drift",
                "state.x.min=2 | the state x starts at 1, outside its walls",
                "state.x.min=0 | needs the key \"wall\"",
                "state.x.wall=reflect | no place for it",
                "state.x.noise.w=1 | both as one formula and by Brownian motions",
                "state.t.drift=1 | cannot be a name",
                "parameters.x=1 | both a parameter and a variable",
                "parameters.sigma=1 | no formula uses the parameter",
                "equation.correlation.x.y=0.5 | no Brownian motion \"y\"",
                "equation.duration=0 | equation.duration",
                "observe.a.expect=1 | exactly one of value, integral and passage",
                "protocol.duration=1 | belongs to a trap",
                "record.hold=1 | would ignore \"hold\"",
                "ensemble.scheme=exakt | ensemble.scheme cannot be"
            })
    void badInputNamesItsPlaceAndItsCause(String setting, String message) throws IOException {
        run(RELAXATION, setting).assertRefused("mine.toml", message);
    }

    @Test
    void correlationsThatCannotBeAreRefusedWithARemedyThatWorks() throws IOException {
        DoubleFunction<String> three = value -> "[equation]\nduration = 1\ncorrelation.x.y = " + value
                + "\ncorrelation.x.z = " + value + "\ncorrelation.y.z = " + value
                + "\n[state.x]\nnoise = 1\n[state.y]\nnoise = 1\n[state.z]\nnoise = 1";

        run(three.apply(-0.9)).assertRefused("mine.toml:3", "x, y, z", "multiply all by 0.555");
        assertThat(run(three.apply(-0.9 * 0.555)).exit()).isZero();
    }

    @Test
    void aCommandThatNeedsATrapSaysSo() {
        Invocation.of("check", "ensembles/growth.toml", "--data", "tracks.csv", "--out", out())
                .assertRefused("needs a scenario with a trap");
    }
}
