package org.nelsonsim.internal.frames;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;

/** Where one file's positions lie, and their standard deviation, in the scenario's unit. */
record FileCentre(Path file, double mean, double deviation) {
    private static final int MOST_SAMPLES = 10_000;

    /** Of the recording's frames from {@code first} on. */
    static FileCentre of(Path file, Recording recording, long first, double lengthUnit) {
        long step = 1 + (recording.size() - first) / MOST_SAMPLES;
        double[] sample = LongStream.iterate(first, frame -> frame < recording.size(), frame -> frame + step)
                .mapToDouble(frame -> recording.position(frame) * lengthUnit)
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(sample).reduce(0, Double::sum) / sample.length;
        double variance =
                Arrays.stream(sample).map(x -> (x - mean) * (x - mean)).reduce(0, Double::sum) / sample.length;
        // A few frames say too little about the spread.
        return new FileCentre(file, mean, sample.length < 20 ? Double.POSITIVE_INFINITY : Math.sqrt(variance));
    }

    /** Pooled, the distance between two traps would be taken for the width of one. */
    void refuseFarFrom(FileCentre first, ScenarioSize size) {
        double distance = Math.abs(mean - first.mean);
        if (distance > 8 * Math.max(size.extent(), Math.max(deviation, first.deviation))) {
            throw new InputException(
                    file + ": its positions lie " + Digits.brief(distance, 2) + (size.si() ? " m" : "")
                            + " from those of " + first.file
                            + ", far more than they spread, but all files must share one centre. Check each file alone, or subtract each trap's centre from its positions.");
        }
    }
}
