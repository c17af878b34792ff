package org.nelsonsim.internal.frames;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.units.Dimension;

/** Cuts a recording as the flags say: once, by a period, or by a trigger. */
final class Cutting {
    /** Three years in seconds. A clock that reads more counts from a date. */
    private static final double DATE = 1e8;

    private final TrackOptions options;
    private final boolean si;
    private final OptionalDouble start;
    private final OptionalDouble end;
    private final OptionalDouble period;
    private OptionalDouble reset;

    Cutting(TrackOptions options, boolean si) {
        this.options = options;
        this.si = si;
        start = time(options.start(), "--start");
        end = time(options.end(), "--end");
        period = time(options.period(), "--period");
        reset = time(options.reset(), "--reset");
        reset.ifPresent(value -> Require.positive("--reset", value));
        if (period.isPresent()) {
            reset = OptionalDouble.of(reset.orElse(Require.positive("--period", period.getAsDouble()) / 2));
            if (reset.getAsDouble() > period.getAsDouble()) {
                throw new InputException("--reset is a time within each period, so it cannot be longer than --period.");
            }
        }
        if (end.isPresent() && start.isPresent() && end.getAsDouble() < start.getAsDouble()) {
            throw new InputException("--end is before --start. Both are times on the file's clock.");
        }
    }

    private OptionalDouble time(Optional<String> text, String flag) {
        return text.stream()
                .mapToDouble(value -> TrackOptions.amount(value, Dimension.TIME, flag, si))
                .findFirst();
    }

    Repeats repeatsOf(Recording recording) {
        return new Repeats(
                recording,
                Steps.of(recording),
                start.orElse(recording.triggered() ? Double.NEGATIVE_INFINITY : 0),
                end.orElse(Double.POSITIVE_INFINITY));
    }

    /** Cuts, and returns what the summary says of it. Messages name {@code file}. */
    String cut(Repeats repeats, String file) {
        Recording recording = repeats.recording();
        if (recording.triggered()) {
            return cutAtTrigger(repeats, file);
        }
        double first = IntStream.range(0, recording.tracks())
                .mapToDouble(track -> recording.time(recording.first(track)))
                .min()
                .orElse(0);
        if (si && first > DATE && start.isEmpty() && !options.alignTracks()) {
            throw new InputException(file + ": the clock starts at " + Digits.exact(first)
                    + " s, so it counts from a date. Give the time at which the protocol first starts, as in --start \""
                    + Digits.exact(first) + " s\"; or --align tracks, if that is each track's first frame.");
        }
        if (period.isPresent()
                && repeats.steps().largestTime() + Math.abs(start.orElse(0)) > 1e12 * period.getAsDouble()) {
            throw new InputException("--period is too short for the digits of the file's times. Check its unit.");
        }
        repeats.cut(period.orElse(Double.POSITIVE_INFINITY), options.alignTracks());
        return (options.alignTracks() ? " Each track's clock starts at its first frame." : "")
                + (period.isEmpty()
                        ? ""
                        : " The protocol starts every " + brief(period.getAsDouble()) + " from "
                                + brief(start.orElse(0)) + ", and the trap is reset after " + brief(reset.orElseThrow())
                                + ".");
    }

    private String cutAtTrigger(Repeats repeats, String file) {
        Trigger trigger = new Trigger(repeats.recording(), file);
        DoubleStream.Builder between = DoubleStream.builder();
        double shortest = Double.POSITIVE_INFINITY;
        double shortestAt = 0;
        boolean rises = false;
        for (int track = 0; track < repeats.recording().tracks(); track++) {
            double[] starts = trigger.starts(track);
            rises |= starts.length > 0;
            for (int i = 1; i < starts.length; i++) {
                between.add(starts[i] - starts[i - 1]);
                if (starts[i] - starts[i - 1] < shortest) {
                    shortest = starts[i] - starts[i - 1];
                    shortestAt = starts[i];
                }
            }
            repeats.cut(track, starts);
        }
        if (!rises) {
            throw new InputException(
                    file
                            + ": the trigger never rises. Name another column with --trigger-column, or give --start or --period in its place.");
        }
        if (reset.isEmpty() && Double.isFinite(shortest)) {
            reset = OptionalDouble.of(Steps.median(between.build().toArray()) / 2);
        }
        if (shortest + repeats.steps().tolerance() < reset.orElse(0)) {
            throw new InputException(file + ": the trigger rises at " + Digits.brief(shortestAt, 9) + (si ? " s" : "")
                    + ", only " + brief(shortest)
                    + " after it last did, and the trap is not reset until " + brief(reset.orElseThrow())
                    + ". Give the true time with --reset, or remove the false edge.");
        }
        return " The protocol starts at the first frame of each rise of the trigger"
                + (reset.isEmpty()
                        ? "."
                        : ", and the trap is reset after " + brief(reset.getAsDouble())
                                + (options.reset().isEmpty() ? ", half the median time between starts." : "."));
    }

    private String brief(double time) {
        return Digits.brief(time) + (si ? " s" : "");
    }

    /** Known once the recording is cut. */
    OptionalDouble reset() {
        return reset;
    }
}
