package org.nelsonsim.internal.measured;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.numerics.Doubles;

/**
 * The first frames of a data set, held in memory for the pictures.
 *
 * @param clocks each frame's time on its track's own clock
 * @param phases each frame's time from the start of its repeat
 * @param tracks the index of each track's first frame, and then the number of frames; and so for {@code repeats}
 * @param read how many frames were passed through, with those that were not kept
 */
public record Excerpt(double[] clocks, double[] phases, double[] positions, int[] tracks, int[] repeats, long read) {
    public static final int MOST_FRAMES = 1 << 18;

    /** Keeps those of the first frames whose time in the repeat is wanted. */
    public static Excerpt of(Frames frames, DoublePredicate wanted) {
        long read = Math.min(MOST_FRAMES, frames.size());
        Gathering gathering = new Gathering(wanted);
        frames.forEach(read, gathering);
        int size = gathering.positions.size();
        return new Excerpt(
                gathering.clocks.toArray(),
                gathering.phases.toArray(),
                gathering.positions.toArray(),
                gathering.tracks.add(size).build().distinct().toArray(),
                gathering.repeats.add(size).build().distinct().toArray(),
                read);
    }

    public int size() {
        return positions.length;
    }

    /** The same frames, with a distance added to each position. */
    public Excerpt shifted(double distance) {
        return new Excerpt(
                clocks, phases, Arrays.stream(positions).map(x -> x + distance).toArray(), tracks, repeats, read);
    }

    /** The same frames, with each track cut into pieces of a duration that take the repeats' place. */
    public Excerpt inPieces(double duration) {
        double[] within = new double[size()];
        IntStream.Builder starts = IntStream.builder();
        for (int track = 0; track + 1 < tracks.length; track++) {
            double start = Double.NEGATIVE_INFINITY;
            for (int frame = tracks[track]; frame < tracks[track + 1]; frame++) {
                if (clocks[frame] - start >= duration) {
                    start = clocks[frame];
                    starts.add(frame);
                }
                within[frame] = clocks[frame] - start;
            }
        }
        return new Excerpt(
                clocks, within, positions, tracks, starts.add(size()).build().toArray(), read);
    }

    /** The position in a repeat's frame that is nearest to a time; NaN if none is within the tolerance. */
    public double positionAt(int repeat, double time, double tolerance) {
        int found = Arrays.binarySearch(phases, repeats[repeat], repeats[repeat + 1], time);
        int after = Math.min(found < 0 ? -found - 1 : found, repeats[repeat + 1] - 1);
        int before = Math.max(after - 1, repeats[repeat]);
        int nearest = time - phases[before] < phases[after] - time ? before : after;
        return Math.abs(phases[nearest] - time) <= tolerance ? positions[nearest] : Double.NaN;
    }

    private static final class Gathering implements Frames.Visitor {
        private final DoublePredicate wanted;
        private final Doubles clocks = new Doubles();
        private final Doubles phases = new Doubles();
        private final Doubles positions = new Doubles();
        private final IntStream.Builder tracks = IntStream.builder();
        private final IntStream.Builder repeats = IntStream.builder();
        private final TrackClock clock = new TrackClock();

        Gathering(DoublePredicate wanted) {
            this.wanted = wanted;
        }

        @Override
        public void track() {
            tracks.add(positions.size());
            clock.track();
        }

        @Override
        public void repeats(double length, long count) {
            repeats.add(positions.size());
            clock.repeats(length, count);
        }

        @Override
        public void frame(double time, double position) {
            if (wanted.test(time)) {
                clocks.add(clock.at(time));
                phases.add(time);
                positions.add(position);
            }
        }
    }
}
