package org.nelsonsim.internal.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.frames.FrameFiles;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.frames.TrackOptions;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.system.TrapSystem;

class PowerSpectrumTest {
    private static final double INTERVAL = 0.25;

    @TempDir
    private Path folder;

    private Frames frames(int count, IntPredicate kept, IntToDoubleFunction position) throws IOException {
        Path file = Files.writeString(
                folder.resolve("trace.csv"),
                IntStream.range(0, count)
                        .filter(kept)
                        .mapToObj(frame -> frame * INTERVAL + "," + position.applyAsDouble(frame))
                        .collect(Collectors.joining("\n", "t,x\n", "\n")));
        Optional<String> none = Optional.empty();
        return FrameFiles.read(
                List.of(file),
                new TrackOptions(
                        none,
                        none,
                        List.of(),
                        none,
                        none,
                        false,
                        none,
                        none,
                        OptionalDouble.of(0),
                        none,
                        none,
                        false,
                        none,
                        none),
                false);
    }

    /** Of a bead with a rate and a variance of 1: the cosine series of the frames' covariances, which has the aliasing. */
    private static double closedForm(double frequency, double exposure, double error) {
        double variance = 2 / exposure - 2 * (1 - Math.exp(-exposure)) / (exposure * exposure) + error * error;
        double amplitude = 2 * (Math.cosh(exposure) - 1) / (exposure * exposure);
        double decay = Math.exp(-INTERVAL);
        double cosine = Math.cos(2 * Math.PI * frequency * INTERVAL);
        return 2
                * INTERVAL
                * (variance
                        + 2 * amplitude * (decay * cosine - decay * decay) / (1 - 2 * decay * cosine + decay * decay));
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0", "0.05, 0.4"})
    void theScenariosSpectrumAtRestIsTheClosedForm(double exposure, double error) throws IOException {
        String resting = """
                system = { kind = "classical", drag = 1, diffusion = 1 }
                initial.stiffness = 1
                final.stiffness = 1
                protocol = { type = "quench", duration = 1 }
                """;
        TrapSystem trap = Models.checkable(ScenarioFile.parse(resting, Path.of("rest.toml"), List.of())
                        .scenario())
                .system();
        try (Frames frames = frames(16_384, frame -> true, Math::sin)) {
            ExcerptFilter filter =
                    new ExcerptFilter(new FilmedSystem(trap, frames), Calibration.ofCamera(exposure, error));
            PowerSpectrum spectrum =
                    PowerSpectrum.of(filter.excerpt(), INTERVAL).orElseThrow();
            double[] frequencies = spectrum.frequencies();
            double[] density = filter.expectedDensity(spectrum);
            assertThat(frequencies).hasSizeGreaterThan(40);
            for (int band = 0; band < density.length; band++) {
                // A mode is the mean of 64 × 15 segments, so its relative error is √(1.06/960) = 3.3%. A band above a
                // frequency
                // of 0.5 has 28 modes or more, worth 14 independent ones: 0.9%. Five errors over 120 bands have a rate
                // of 7e-5.
                assertThat(density[band])
                        .isCloseTo(
                                closedForm(frequencies[band], exposure, error),
                                withinPercentage(frequencies[band] > 0.5 ? 4.5 : 17));
            }
        }
    }

    @Test
    void aToneKeepsItsFrequencyAcrossGapsAndAnOffset() throws IOException {
        try (Frames frames = frames(
                4000,
                frame -> frame % 7 != 3 && frame / 100 != 20,
                frame -> 1e6 + Math.sin(2 * Math.PI * 0.3 * frame * INTERVAL))) {
            Excerpt excerpt = Excerpt.of(frames, time -> true);
            PowerSpectrum spectrum = PowerSpectrum.of(excerpt, INTERVAL).orElseThrow();
            double[] density = spectrum.density(excerpt.positions());
            int peak = IntStream.range(0, density.length)
                    .boxed()
                    .max(Comparator.comparingDouble(band -> density[band]))
                    .orElseThrow();
            assertThat(spectrum.frequencies()[peak]).isCloseTo(0.3, withinPercentage(7));
        }
    }

    @Test
    void aSteadyMotionHasTheSquareOfItsLagAsItsDisplacement() throws IOException {
        try (Frames frames = frames(400, frame -> frame % 5 != 2, frame -> 3 * frame * INTERVAL)) {
            Displacements found = Displacements.of(Excerpt.of(frames, time -> true), INTERVAL);
            assertThat(found.lags()).hasSizeGreaterThan(8).startsWith(INTERVAL, 2 * INTERVAL);
            assertThat(found.meanSquares())
                    .containsExactly(
                            Arrays.stream(found.lags())
                                    .map(lag -> 9 * lag * lag)
                                    .toArray(),
                            within(1e-9));
        }
    }
}
