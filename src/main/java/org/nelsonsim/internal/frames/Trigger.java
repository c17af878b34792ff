package org.nelsonsim.internal.frames;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.nelsonsim.InputException;

/** The starts that a trigger column marks: each rising edge of a signal with two levels, or each step of a counter. */
final class Trigger {
    private final Recording recording;
    private final boolean counter;
    private final double low;
    private final double high;

    Trigger(Recording recording, String file) {
        this.recording = recording;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        boolean counts = true;
        for (int track = 0; track < recording.tracks(); track++) {
            double previous = Double.NEGATIVE_INFINITY;
            for (long frame = recording.first(track); frame < recording.end(track); frame++) {
                double value = recording.trigger(frame);
                if (!Double.isNaN(value)) {
                    counts &= value >= previous && value == Math.rint(value);
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                    previous = value;
                }
            }
        }
        counter = counts;
        // Two thresholds, so that noise on an edge does not start a second repeat.
        low = least + (most - least) / 3;
        high = most - (most - least) / 3;
        long between = LongStream.range(0, recording.size())
                .filter(frame -> recording.trigger(frame) > low && recording.trigger(frame) < high)
                .count();
        if (!counter && between > recording.size() / 5) {
            throw new InputException(
                    file
                            + ": the trigger neither switches between two levels nor counts up. Name another column with --trigger-column, or give --period.");
        }
    }

    /** The times of a track's first frame in each repeat. */
    double[] starts(int track) {
        DoubleStream.Builder edges = DoubleStream.builder();
        long first = recording.first(track);
        double previous = Double.NaN;
        boolean armed = false;
        for (long frame = first; frame < recording.end(track); frame++) {
            double value = recording.trigger(frame);
            if (counter ? value > previous : armed && value >= high) {
                edges.add(recording.time(frame));
                armed = false;
            }
            armed |= value <= low;
            previous = Double.isNaN(value) ? previous : value;
        }
        double[] starts = edges.build().toArray();
        // The first frame shows no edge. It starts a repeat if that repeat is as long as the next.
        boolean whole = starts.length > 1
                && (counter || recording.trigger(first) >= high)
                && Math.abs(2 * starts[0] - recording.time(first) - starts[1])
                        < (recording.time(first + 1) - recording.time(first)) / 2;
        return whole
                ? DoubleStream.concat(DoubleStream.of(recording.time(first)), Arrays.stream(starts))
                        .toArray()
                : starts;
    }
}
