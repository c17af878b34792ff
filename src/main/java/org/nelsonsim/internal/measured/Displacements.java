package org.nelsonsim.internal.measured;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Moments;

/** The mean squared displacement within tracks, at lags that are evenly spaced on a logarithmic axis. */
public record Displacements(double[] lags, double[] meanSquares) {
    private static final double LAG_RATIO = 1.4;

    /** A pair of frames counts for a lag that it meets within half the interval. The longest lag is a quarter of a track. */
    public static Displacements of(Excerpt frames, double interval) {
        double[] clocks = frames.clocks();
        int[] tracks = frames.tracks();
        double longest = IntStream.range(1, tracks.length)
                .mapToDouble(track -> clocks[tracks[track] - 1] - clocks[tracks[track - 1]])
                .max()
                .orElse(0);
        List<Moments> found = DoubleStream.iterate(
                        1,
                        steps -> steps <= Math.max(4, Math.min(Excerpt.MOST_FRAMES, longest / interval) / 4),
                        steps -> Math.ceil(steps * LAG_RATIO))
                .mapToObj(steps -> pairs(frames, (steps - 0.5) * interval, (steps + 0.5) * interval))
                .filter(pairs -> pairs.count() > 0)
                .toList();
        return new Displacements(
                found.stream().mapToDouble(Moments::mean).toArray(),
                found.stream().mapToDouble(Moments::otherMean).toArray());
    }

    /** Of the lag and the squared displacement. */
    private static Moments pairs(Excerpt frames, double shortest, double longest) {
        Moments pairs = new Moments();
        double[] clocks = frames.clocks();
        for (int track = 1; track < frames.tracks().length; track++) {
            int end = frames.tracks()[track];
            for (int first = frames.tracks()[track - 1], second = first; first < end; first++) {
                while (second < end && clocks[second] - clocks[first] < shortest) {
                    second++;
                }
                if (second < end && clocks[second] - clocks[first] < longest) {
                    double step = frames.positions()[second] - frames.positions()[first];
                    pairs.add(clocks[second] - clocks[first], step * step);
                }
            }
        }
        return pairs;
    }
}
