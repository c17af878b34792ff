package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.InputException;

class TrackCuttingTest {
    @TempDir
    Path folder;

    private Path trace(String header, int frames, IntFunction<String> row) throws IOException {
        return Files.write(
                Files.createTempFile(folder, "trace", ".csv"),
                Stream.concat(Stream.of(header), IntStream.range(0, frames).mapToObj(row))
                        .toList());
    }

    private static void assertRefused(Path file, String flags, String words) {
        assertThatThrownBy(() -> ReadTracks.of(file, flags))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    private static void assertRepeats(ReadTracks read, int repeats, int frames) {
        assertThat(read.times()).hasSize(frames);
        assertThat(read.repeats()).hasSize(repeats).allSatisfy(repeat -> {
            assertThat(repeat.times()).hasSize(frames).isSorted();
            assertThat(repeat.times().get(0)).isZero();
        });
    }

    /** It is long enough to leave the heap, and 0.002 × 50 k is often just under 0.1 k. */
    @Test
    void roundOffPutsNoFrameIntoTheRepeatBefore() throws IOException {
        ReadTracks read = ReadTracks.of(
                trace("x (nm)", 200_000, Integer::toString), "--frame-interval=2 ms;--period=100 ms;--center=0");
        assertRepeats(read, 4000, 50);
        assertThat(read.reset()).hasValue(0.05);
        assertThat(read.repeats().get(3999).positions().get(49)).isCloseTo(199_999e-9, within(1e-15));
    }

    @Test
    void periodsWithNoFrameAreCounted() throws IOException {
        Path file = trace("t (ms),x (nm)", 40, i -> (i < 20 ? i : i + 30) + "," + i);
        ReadTracks read = ReadTracks.of(file, "--period=10 ms;--start=5 ms;--end=60 ms");
        assertThat(read.repeats()).extracting(ReadTracks.Repeat::count).containsExactly(1L, 1L, 3L, 1L);
        assertThat(read.note()).contains("5 from before the start are left out", "9 from after the end");
        assertRefused(file, "--period=10 ms;--reset=11 ms", "longer than --period");
        assertRefused(file, "--reset=1 ms", "--period or --trigger-column");
        assertRefused(file, "--start=1 s", "no position");
    }

    @Test
    void aClockThatCountsFromADateNeedsItsStart() throws IOException {
        Path file = trace("t (s),x (nm)", 200, i -> String.format(Locale.ROOT, "1700000000.%03d,%d", 123 + 2 * i, i));
        assertRefused(file, "--period=100 ms", "--start \"1.700000000123e9 s\"");
        assertRepeats(ReadTracks.of(file, "--period=100 ms;--start=1.700000000123E9 s"), 4, 50);
        assertRepeats(ReadTracks.of(file, "--period=100 ms;--align=tracks"), 4, 50);
    }

    @Test
    void everyKindOfTriggerStartsTheSameRepeats() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<IntFunction<Object>> triggers = List.of(
                i -> i % 10 == 3 ? 1 : 0,
                i -> ((i + 7) % 10 < 5 ? 5 : 0) + random.nextDouble(-0.4, 0.4),
                i -> (i + 7) / 10);
        for (IntFunction<Object> trigger : triggers) {
            Path file = trace("t (ms),x (nm),TTL", 53, i -> 2 * i + "," + i + "," + trigger.apply(i));
            ReadTracks read = ReadTracks.of(file, "--trigger-column=TTL;--center=0");
            assertRepeats(read, 5, 10);
            assertThat(read.repeats().get(0).positions().get(0)).isCloseTo(3e-9, within(1e-20));
            assertThat(read.repeats().get(4).length()).isInfinite();
            assertThat(read.reset().orElseThrow()).isCloseTo(0.01, within(1e-15));
            assertThat(read.note()).contains("half the median", "3 from before the start");
            assertRefused(file, "--trigger-column=TTL;--reset=21 ms", "not reset until");
        }
        assertRefused(
                trace("t (ms),x (nm),TTL", 99, i -> i + "," + i + "," + random.nextDouble()),
                "--trigger-column=3",
                "two levels");
        assertRefused(trace("t (ms),x (nm),TTL", 9, i -> i + "," + i + ",0"), "--trigger-column=3", "never rises");
    }

    @Test
    void aTriggerCountsInAFrameWhosePositionIsLost() throws IOException {
        Path file = trace("t (ms),x (nm),TTL", 9, i -> i + "," + (i == 1 ? "NaN" : i) + "," + (i == 1 ? 1 : 0));
        assertThat(ReadTracks.of(file, "--trigger-column=3").times()[0]).isEqualTo(0.001);
    }

    @Test
    void timesWithTooFewDigitsGoBackOnTheirGrid() throws IOException {
        for (DoubleUnaryOperator print : List.<DoubleUnaryOperator>of(Math::rint, Math::floor)) {
            Path file = trace("t (ms),x (nm)", 3000, i -> print.applyAsDouble(i * 10 / 3.0) + "," + i);
            ReadTracks read = ReadTracks.of(file, "--period=100 ms");
            assertRepeats(read, 100, 30);
            assertThat(read.times()[1]).isCloseTo(1 / 300.0, within(1e-12));
            assertThat(read.note()).contains("put back on their even grid");
        }
    }

    @Test
    void unevenTimesStayAsTheyAre() throws IOException {
        int[] times = {0, 3, 6, 9, 12, 15, 19, 23, 27, 31, 35};
        assertThat(ReadTracks.of(trace("t (ms),x (nm)", times.length, i -> times[i] + "," + i), "")
                        .times())
                .containsExactly(
                        Arrays.stream(times).mapToDouble(time -> time * 1e-3).toArray());
    }

    @Test
    void shuffledRowsOfManyTracksComeInOrder() throws IOException {
        List<Integer> order = new ArrayList<>(IntStream.range(0, 60_000).boxed().toList());
        Collections.shuffle(order, new Random(1));
        Path file = trace(
                "particle,t (ms),x (m)",
                order.size(),
                i -> order.get(i) / 20 + "," + order.get(i) % 20 + "," + order.get(i));
        ReadTracks read = ReadTracks.of(file, "--center=0");
        assertRepeats(read, 3000, 20);
        assertThat(read.repeats())
                .allSatisfy(repeat -> assertThat(
                                repeat.positions().get(19) - repeat.positions().get(0))
                        .isEqualTo(19));
    }

    @ParameterizedTest
    @CsvSource({"50, %.0f, 50", "1e-9, %.2f, 0.01", "21.6666667, %.1f, 21.6666667", "1e-18, %s, 0"})
    void theRoundingIsFound(double step, String format, double expected) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path file = trace(
                "x (nm)",
                500,
                i -> String.format(Locale.ROOT, format, 7 + step * Math.rint(90 * random.nextGaussian() / step)));
        assertThat(ReadTracks.of(file, "--frame-interval=1 ms").rounding() * 1e9)
                .isCloseTo(expected, within(1e-3 * expected));
    }

    @Test
    void noRoundingIsFoundInFewValuesOrWithOneOffTheGrid() throws IOException {
        assertThat(ReadTracks.of(trace("x (nm)", 4, i -> "" + 50 * i), "--frame-interval=1 ms")
                        .rounding())
                .isZero();
        assertThat(ReadTracks.of(
                                trace("x (nm)", 50_000, i -> i == 777 ? "12.3" : "" + 50 * (i % 7)),
                                "--frame-interval=1 ms")
                        .rounding())
                .isCloseTo(1e-10, within(1e-20));
        assertThat(ReadTracks.of(Path.of("validation/inputs/tracks-rounded.csv"), "")
                        .rounding())
                .isCloseTo(5e-8, within(1e-20));
    }
}
