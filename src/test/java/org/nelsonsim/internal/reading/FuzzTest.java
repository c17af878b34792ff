package org.nelsonsim.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.frames.FrameFiles;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.frames.TrackOptions;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.internal.units.Species;

/** Whatever a parser is given, it returns a result or a clear error. The seeds are fixed, and a failure prints its input. */
class FuzzTest {
    private static final int SCALE = Runs.FULL ? 50 : 1;
    private static final List<String> ODD = List.of(
            "",
            " ",
            "\t",
            "\n",
            "\r",
            "\0",
            "\"",
            "'",
            "\\",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ",",
            ";",
            "|",
            ".",
            "-",
            "+",
            "*",
            "/",
            "^",
            "#",
            "%",
            "$",
            "=",
            "e",
            "E",
            "0",
            "9",
            "1e308",
            "1e-320",
            "1e999",
            "99999999999999999999",
            "NaN",
            "inf",
            "−",
            "µ",
            "π",
            "×",
            "°",
            "²",
            "⁻¹",
            "İ",
            "ı",
            "٣",
            "\u00a0",
            "\u2028",
            "\u0085",
            "\ufeff",
            "\ud83d",
            "\ud83d\ude00");

    private final SplittableRandom random = new SplittableRandom(1);
    private int results;
    private int errors;

    private <T> T any(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    /** A few edits: an odd token put in, a stretch cut out, doubled or repeated at length, or a piece of another sample. */
    private String mutated(List<String> samples) {
        StringBuilder text = new StringBuilder(any(samples));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(random.nextInt(8) == 0 ? 200 : 4));
            String other = any(samples);
            int at = random.nextInt(other.length());
            text.replace(
                    from,
                    to,
                    switch (random.nextInt(6)) {
                        case 0 -> "";
                        case 1 -> text.substring(from, to).repeat(random.nextInt(50) == 0 && to - from < 5 ? 3000 : 2);
                        case 2 -> other.substring(at, Math.min(other.length(), at + 1 + random.nextInt(12)));
                        case 3 -> Integer.toString(random.nextInt(10));
                        default -> any(ODD);
                    });
        }
        return text.toString();
    }

    private void feed(String input, String place, Runnable parse) {
        String shown = input.length() > 600 ? input.substring(0, 600) + "..." : input;
        try {
            parse.run();
            results++;
        } catch (InputException refusal) {
            errors++;
            assertThat(refusal.getMessage())
                    .as(shown)
                    .contains(place)
                    .doesNotContain("Exception", "\n", "\r", "\0")
                    .hasSizeLessThan(1200)
                    .matches("(?s).*[.?]\"?");
        } catch (RuntimeException | StackOverflowError crash) {
            throw new AssertionError("no clear error for: " + shown, crash);
        }
    }

    /** Inputs that were all accepted, or all refused, would have tried half of a parser only. */
    @AfterEach
    void bothEndsWereReachedOften() {
        System.out.printf("%d results, %d errors%n", results, errors);
        assertThat(Math.min(results, errors)).isGreaterThan((results + errors) / 50);
    }

    @Test
    void formulas() {
        List<String> samples = List.of(
                "1.5 - 0.5*cos(pi*tau)",
                "max(t, 1e-3)^-2",
                "-2^2**t/(1+abs(t))",
                "step(t-.5)*exp(-t)·√2",
                "sqrt(tanh(t)+e)",
                "t+t");
        UnivariateDerivative2[] point = {new UnivariateDerivative2(0.3, 1, 0), new UnivariateDerivative2(0.6, 2, 0)};
        for (int i = 0; i < 20_000 * SCALE; i++) {
            String text = mutated(samples);
            feed(text, "key", () -> {
                Formula formula = new FormulaParser(text, List.of("t", "tau"), "key").parse();
                formula.value(new double[] {0.3, 0.6});
                formula.derive(point);
            });
        }
    }

    @Test
    void units() {
        List<String> samples = List.of(
                "250 Hz",
                "2π×1.5 kHz",
                "6ms",
                "1.2 pN/um",
                "5e-3 kg m^2/(s^2 m)",
                "3 µm²",
                "21 °C",
                "±10 V",
                "1×10^-3 mPa s",
                "2 rad s⁻¹",
                "0.1 um");
        for (int i = 0; i < 6000 * SCALE; i++) {
            int which = random.nextInt(samples.size());
            Dimension dimension = random.nextInt(8) == 0
                    ? any(List.of(Dimension.values()))
                    : List.of(
                                    Dimension.FREQUENCY,
                                    Dimension.ANGULAR_FREQUENCY,
                                    Dimension.TIME,
                                    Dimension.STIFFNESS,
                                    Dimension.FORCE,
                                    Dimension.AREA,
                                    Dimension.TEMPERATURE,
                                    Dimension.VOLTAGE,
                                    Dimension.VISCOSITY,
                                    Dimension.ANGULAR_FREQUENCY,
                                    Dimension.LENGTH)
                            .get(which);
            String text = mutated(samples.subList(which, which + 1));
            feed(
                    text,
                    "key",
                    () -> assertThat(Quantity.parse(text, dimension, "key"))
                            .as(text)
                            .isFinite());
            feed(
                    text,
                    "key",
                    () -> assertThat(Quantity.unit(text, dimension, "key"))
                            .as(text)
                            .isPositive()
                            .isFinite());
            String species = mutated(List.of("Rb87", "⁴⁰Ca+", "electron"));
            feed(species, "species", () -> assertThat(Species.mass(species)).isPositive());
        }
    }

    private void save(Path file, String text) throws IOException {
        Files.write(
                file,
                text.getBytes(any(List.of(
                        StandardCharsets.UTF_8,
                        StandardCharsets.UTF_8,
                        StandardCharsets.UTF_16,
                        StandardCharsets.ISO_8859_1))));
    }

    @Test
    void tablesOfProtocols(@TempDir Path folder) throws IOException {
        List<String> samples = List.of(
                "t,stiffness,kick\n0,0.5,0\n0.5,0.3,0\n0.5,0.2,0.1\n1,0.125,0\n",
                "# run 7\r\n\"time\";\"frequency\"\r\n0,0;0,159\r\n0,5;0,1\r\n1,0;0,0796\r\n",
                "t\tvariance\n-\t-\n0\t1\n1\t1.2\n2\t1.8\n3\t2\n",
                "  0.0D+00  5.0D-01\n  1.0D+00  2.5D-01\n  2.0D+00  1.25D-01\n",
                "| t | kappa_bar |\n|---|---|\n| 2 | 0.5 |\n| 1 | 0.7 |\n| 0 | 1 |\n");
        for (int i = 0; i < 1500 * SCALE; i++) {
            String text = mutated(samples);
            save(folder.resolve("fuzz.csv"), text);
            feed(
                    text,
                    "fuzz.",
                    () -> assertThat(ScenarioFile.parse(
                                            Runs.EXPANSION + "type = 'table'\nfile = 'fuzz.csv'",
                                            folder.resolve("fuzz.toml"),
                                            List.of())
                                    .scenario()
                                    .protocol()
                                    .duration())
                            .as(text)
                            .isPositive());
        }
    }

    @Test
    void tablesOfTracks(@TempDir Path folder) throws IOException {
        List<String> samples = List.of(
                "t (ms),a (um),b (um),c (um)\n0,0.1,-0.2,0.3\n1,0.2,,0.1\n2,NaN,0.4,0.0\n",
                "TRACK_ID;POSITION_X;POSITION_T\n;(micron);(sec)\n1;0,5;0\n2;0,25;0\n1;0,75;0,1\n2;-1,5;0,1\n");
        Optional<String> none = Optional.empty();
        TrackOptions options = new TrackOptions(
                none,
                none,
                List.of(),
                none,
                none,
                false,
                none,
                none,
                OptionalDouble.empty(),
                none,
                none,
                false,
                none,
                none);
        for (int i = 0; i < 1500 * SCALE; i++) {
            String text = mutated(samples);
            save(folder.resolve("fuzz.csv"), text);
            feed(text, "fuzz.csv", () -> {
                try (Frames frames = FrameFiles.read(List.of(folder.resolve("fuzz.csv")), options, true)) {
                    assertThat(frames.sharedTimes()).as(text).isNotEmpty().isSorted();
                }
            });
        }
    }

    @Test
    void scenarios() {
        List<String> samples = Stream.of(
                        "polynomial", "quench", "smooth-step", "excited-state", "born-relaxation", "measured-table")
                .map(name -> Examples.text(name).replaceAll("(?m)^#.*\n", ""))
                .toList();
        for (int i = 0; i < 3000 * SCALE; i++) {
            String text = mutated(samples);
            feed(text, "ensembles", () -> ScenarioFile.parse(text, Path.of("ensembles", "fuzz.toml"), List.of()));
        }
    }

    @Test
    void aUnitCannotMakeANumberInfinite() {
        feed(
                "celsius",
                "key",
                () -> assertThat(Quantity.parse("211e308 °C", Dimension.TEMPERATURE, "key"))
                        .isFinite());
        feed(
                "cycles",
                "key",
                () -> assertThat(Quantity.parse("2π×1e308 Hz", Dimension.ANGULAR_FREQUENCY, "key"))
                        .isFinite());
        feed(
                "sound",
                "key",
                () -> assertThat(Quantity.parse("20 °C", Dimension.TEMPERATURE, "key"))
                        .isEqualTo(293.15));
        assertThat(errors).isEqualTo(2);
    }
}
