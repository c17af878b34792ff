package org.nelsonsim.internal.frames;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * The times that repeats share.
 *
 * @param earliest for each, the earliest time of a frame that counts as it
 */
record SharedTimes(double[] times, double[] earliest) {
    private static final int MOST = 99_998;

    /** The times in one bin, or in several that adjoin. */
    private static final class Cluster {
        private final double first;
        private double least;
        private double most;
        private double offsets;
        private long count;

        Cluster(double time) {
            first = time;
            least = time;
            most = time;
        }

        void add(double time) {
            least = time < least ? time : least;
            most = time > most ? time : most;
            offsets += time - first;
            count++;
        }

        void add(Cluster later) {
            most = later.most;
            offsets += later.offsets + later.count * (later.first - first);
            count += later.count;
        }
    }

    /** Times are one if they lie within a fifth of the shortest step and far from all others; or else, within round-off. */
    static SharedTimes of(Repeats repeats) {
        double step = repeats.steps().least();
        double roundOff = Math.max(
                Double.MIN_NORMAL,
                Math.min(step / 4, 1e-9 * repeats.lastTime() + repeats.steps().roundOff()));
        List<Cluster> jittered = Double.isFinite(step) ? clusters(repeats, step / 5, step / 2) : List.of();
        List<Cluster> clusters =
                !jittered.isEmpty() && jittered.stream().allMatch(cluster -> cluster.most - cluster.least <= step / 5)
                        ? jittered
                        : clusters(repeats, roundOff, roundOff);
        return new SharedTimes(
                clusters.stream()
                        .mapToDouble(cluster -> cluster.least == 0 || cluster.most - cluster.least <= roundOff
                                ? cluster.least
                                : cluster.first + cluster.offsets / (double) cluster.count)
                        .toArray(),
                clusters.stream().mapToDouble(cluster -> cluster.least).toArray());
    }

    /** Sorts the times into bins, and joins those that are within {@code gap}. It is empty where there are too many. */
    private static List<Cluster> clusters(Repeats repeats, double width, double gap) {
        List<Cluster> bins = new ArrayList<>();
        try (KeyIndex index = new KeyIndex()) {
            for (long frame = 0; frame < repeats.size(); frame++) {
                double time = repeats.recording().time(frame);
                int bin = index.indexOf((long) (time / width + 0.37));
                if (bin == 2 * MOST) {
                    return List.of();
                }
                if (bin == bins.size()) {
                    bins.add(new Cluster(time));
                }
                bins.get(bin).add(time);
            }
        }
        bins.sort(Comparator.comparingDouble(bin -> bin.least));
        List<Cluster> clusters = new ArrayList<>();
        for (Cluster bin : bins) {
            if (!clusters.isEmpty() && bin.least - clusters.get(clusters.size() - 1).most <= gap) {
                clusters.get(clusters.size() - 1).add(bin);
            } else {
                clusters.add(bin);
            }
        }
        return clusters.size() > MOST ? List.of() : clusters;
    }

    int index(double time) {
        return Sorted.floor(earliest, time);
    }
}
