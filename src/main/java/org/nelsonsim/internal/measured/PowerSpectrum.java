package org.nelsonsim.internal.measured;

import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.comoving.ColumnFourier;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.wave.Field;

/**
 * Welch's estimate of the one-sided power spectral density: the mean over half-overlapping segments under Hann's window,
 * pooled in bands of equal width on a logarithmic axis. Short gaps are bridged by a straight line; a longer one, or an uneven
 * step, ends a segment.
 */
public final class PowerSpectrum {
    private static final int SHORTEST = 16;
    private static final int LONGEST = 1 << 13;
    private static final int ENOUGH_SEGMENTS = 15;
    private static final int LONGEST_STEP = 4;
    private static final double BAND_RATIO = 1.12;

    /** Under Hann's window a constant offset reaches no higher mode than the first. */
    private static final int LOWEST_MODE = 2;

    private final double interval;

    /** For each point of the even grid, the index of its frame; a fraction within a gap. */
    private final double[] places;

    private final int length;
    private final int[] segments;
    private final int[] bandEdges;

    private PowerSpectrum(double interval, double[] places, int length, int[] segments) {
        this.interval = interval;
        this.places = places;
        this.length = length;
        this.segments = segments;
        // The mode at half the frame rate has no partner, and is left out.
        bandEdges = IntStream.concat(
                        IntStream.iterate(
                                LOWEST_MODE,
                                mode -> mode * Math.sqrt(BAND_RATIO) < length / 2.0,
                                mode -> Math.max(mode + 1, (int) (mode * BAND_RATIO))),
                        IntStream.of(length / 2))
                .toArray();
    }

    /** The estimator for these frames' times. It is empty if no sixteen of them are evenly spaced. */
    public static Optional<PowerSpectrum> of(Excerpt frames, double interval) {
        Doubles places = new Doubles();
        IntStream.Builder starts = IntStream.builder();
        double[] clocks = frames.clocks();
        for (int track = 0; track + 1 < frames.tracks().length; track++) {
            for (int frame = frames.tracks()[track]; frame < frames.tracks()[track + 1]; frame++) {
                double steps = frame == frames.tracks()[track] ? 0 : (clocks[frame] - clocks[frame - 1]) / interval;
                long whole = Math.round(steps);
                if (whole < 1 || whole > LONGEST_STEP || Math.abs(steps - (double) whole) > 0.25) {
                    starts.add(places.size());
                } else {
                    for (int step = 1; step < whole; step++) {
                        places.add(frame - 1 + step / (double) whole);
                    }
                }
                places.add(frame);
            }
        }
        int[] runs = starts.add(places.size()).build().toArray();
        int[] shortest = segments(runs, SHORTEST);
        int length = LONGEST;
        // Longer segments reach lower frequencies, but must be enough and use a fair part of the frames.
        while (length > SHORTEST
                && segments(runs, length).length < Math.max(ENOUGH_SEGMENTS, shortest.length * SHORTEST / length / 4)) {
            length /= 2;
        }
        return shortest.length == 0
                ? Optional.empty()
                : Optional.of(new PowerSpectrum(interval, places.toArray(), length, segments(runs, length)));
    }

    private static int[] segments(int[] runs, int length) {
        return IntStream.range(1, runs.length)
                .flatMap(run ->
                        IntStream.iterate(runs[run - 1], from -> from + length <= runs[run], from -> from + length / 2))
                .toArray();
    }

    /** The middle of each band. */
    public double[] frequencies() {
        return IntStream.range(1, bandEdges.length)
                .mapToDouble(band -> (bandEdges[band - 1] + bandEdges[band] - 1) / (2 * length * interval))
                .toArray();
    }

    /** The density in each band, for a position at each of the frames. */
    public double[] density(double[] positions) {
        Field[] rows = new Field[length];
        for (int row = 0; row < length; row++) {
            rows[row] = new Field(segments.length);
            double weight = (1 - StrictMath.cos(2 * Math.PI * row / length)) / 2;
            for (int column = 0; column < segments.length; column++) {
                int first = segments[column];
                rows[row].real()[column] = weight * (at(positions, first + row) - at(positions, first));
            }
        }
        new ColumnFourier(length).forward(rows);
        double squaredWeights = 3.0 * length / 8;
        double[] density = new double[bandEdges.length - 1];
        for (int band = 0; band < density.length; band++) {
            double sum = 0;
            for (int mode = bandEdges[band]; mode < bandEdges[band + 1]; mode++) {
                for (int column = 0; column < segments.length; column++) {
                    sum += rows[mode].squared(column);
                }
            }
            density[band] =
                    2 * interval * sum / squaredWeights / segments.length / (bandEdges[band + 1] - bandEdges[band]);
        }
        return density;
    }

    private double at(double[] positions, int point) {
        int frame = (int) places[point];
        double part = places[point] - frame;
        return part == 0 ? positions[frame] : positions[frame] + part * (positions[frame + 1] - positions[frame]);
    }
}
