package org.nelsonsim.protocol;

import org.nelsonsim.internal.numerics.Sorted;

/** Finds the largest value of a schedule. */
final class Extremum {
    private static final int SAMPLES = 4;

    private Extremum() {}

    /** Samples each interval of a mesh that resolves the schedule, then climbs every peak that could be the highest. */
    static double largest(Schedule schedule, double[] mesh) {
        double best = schedule.after(0);
        for (int i = 1; i < mesh.length; i++) {
            int piece = schedule.knots().pieceAfter(mesh[i - 1]);
            double[] times = Sorted.even(mesh[i - 1], mesh[i], SAMPLES);
            double lowest = Double.POSITIVE_INFINITY;
            double highest = Double.NEGATIVE_INFINITY;
            double where = 0;
            for (double time : times) {
                double value = schedule.on(piece, time);
                lowest = Math.min(lowest, value);
                if (value > highest) {
                    highest = value;
                    where = time;
                }
            }
            if (highest + (highest - lowest) / 4 > best) {
                best = Math.max(best, climb(schedule, piece, where, highest, mesh[i - 1], mesh[i]));
            }
        }
        return best;
    }

    private static double climb(Schedule schedule, int piece, double where, double best, double from, double to) {
        for (int halving = 1; halving <= 16; halving++) {
            double reach = Math.scalb((to - from) / SAMPLES, -halving);
            for (double time : new double[] {where - reach, where + reach}) {
                double value = time > from && time < to ? schedule.on(piece, time) : best;
                if (value > best) {
                    best = value;
                    where = time;
                }
            }
        }
        return best;
    }
}
