package org.nelsonsim.internal.frames;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nelsonsim.internal.numerics.Digits;

/**
 * An even grid of times that a file prints with too few digits, as 0, 3, 7, 10 ms at 300 frames a second. Taken as printed,
 * the steps would seem to diffuse too much and too little in turn.
 */
record TimeGrid(double offset, double interval, double digit) {
    private static final int LEAST_FRAMES = 8;
    private static final int SAMPLED_FRAMES = 10_000;

    /** The grid on which the tracks from {@code firstTrack} on lie to within their last digit, if they are not even as they are. */
    static Optional<TimeGrid> find(Recording recording, int firstTrack) {
        int longest = IntStream.range(firstTrack, recording.tracks())
                .reduce((one, other) ->
                        recording.end(other) - recording.first(other) > recording.end(one) - recording.first(one)
                                ? other
                                : one)
                .orElse(-1);
        if (longest < 0 || recording.end(longest) - recording.first(longest) < LEAST_FRAMES) {
            return Optional.empty();
        }
        long first = recording.first(longest);
        long end = recording.end(longest);
        double[] times = LongStream.range(first, Math.min(end, first + SAMPLED_FRAMES))
                .mapToDouble(recording::time)
                .toArray();
        double digit = Lattice.lastDigit(times);
        if (digit == 0) {
            return Optional.empty();
        }
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> Math.rint((times[i] - times[i - 1]) / digit))
                .toArray();
        double least = Arrays.stream(steps).min().orElseThrow();
        long shorter = Arrays.stream(steps).filter(step -> step == least).count();
        long longer = Arrays.stream(steps).filter(step -> step == least + 1).count();
        // Steps of one digit and of two are also those of an exact grid with lost frames.
        if (least < 2 || Math.min(shorter, longer) < 2) {
            return Optional.empty();
        }
        double fitted = slope(recording, first, end, digit * (least + (double) longer / (shorter + longer)));
        // A camera is mostly set to a round rate or a round interval.
        return DoubleStream.concat(
                        IntStream.rangeClosed(1, 6)
                                .boxed()
                                .flatMapToDouble(digits -> DoubleStream.of(
                                        1 / Digits.round(1 / fitted, digits, RoundingMode.HALF_EVEN),
                                        Digits.round(fitted, digits, RoundingMode.HALF_EVEN))),
                        DoubleStream.of(fitted))
                .filter(interval -> Math.abs(interval - fitted) * (double) (end - first) <= digit)
                .mapToObj(interval -> through(recording, recording.first(firstTrack), interval, digit))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The least-squares slope of the times against their frames' numbers. */
    private static double slope(Recording recording, long first, long end, double rough) {
        double number = 0;
        double meanNumber = 0;
        double meanTime = 0;
        double squares = 0;
        double products = 0;
        for (long frame = first + 1; frame < end; frame++) {
            number += Math.rint((recording.time(frame) - recording.time(frame - 1)) / rough);
            double time = recording.time(frame) - recording.time(first);
            double deviation = number - meanNumber;
            meanNumber += deviation / (double) (frame - first + 1);
            meanTime += (time - meanTime) / (double) (frame - first + 1);
            squares += deviation * (number - meanNumber);
            products += deviation * (time - meanTime);
        }
        return products / squares;
    }

    private static Optional<TimeGrid> through(Recording recording, long first, double interval, double digit) {
        double anchor = recording.time(first);
        double low = 0;
        double high = 0;
        long end = recording.size();
        for (long frame = first; frame < end; frame++) {
            double time = recording.time(frame) - anchor;
            double residual = time - interval * Math.rint(time / interval);
            low = Math.min(low, residual);
            high = Math.max(high, residual);
            if (high - low > 1.02 * digit) {
                return Optional.empty();
            }
        }
        double zero = interval * Math.rint(anchor / interval) - anchor;
        boolean rounded = high - zero <= 0.51 * digit && zero - low <= 0.51 * digit;
        boolean cutOff = high - zero <= 0.01 * digit && zero - low <= 1.01 * digit;
        return Optional.of(new TimeGrid(rounded || cutOff ? 0 : anchor + (low + high) / 2, interval, digit));
    }

    double nearest(double time) {
        return offset + interval * Math.rint((time - offset) / interval);
    }
}
