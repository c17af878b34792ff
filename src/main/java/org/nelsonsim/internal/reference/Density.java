package org.nelsonsim.internal.reference;

/** The probability on the nodes of a grid at one time, and what it has added to each integral and passage so far. */
final class Density {
    final double[] running;
    final double[] stopped;
    /** Mass that left the grid, by the node at which it did. */
    final double[] lost;
    /** By observable: an integral, or the share that has passed. */
    final double[] totals;
    /** By observable: the integral of the absolute value, or the sum of the passage times. */
    final double[] moments;
    /** By observable: what lost and negative mass could have added to an integral. */
    final double[] doubts;

    Density(int nodes, int quantities) {
        running = new double[nodes];
        stopped = new double[nodes];
        lost = new double[nodes];
        totals = new double[quantities];
        moments = new double[quantities];
        doubts = new double[quantities];
    }

    Density(Density other) {
        running = other.running.clone();
        stopped = other.stopped.clone();
        lost = other.lost.clone();
        totals = other.totals.clone();
        moments = other.moments.clone();
        doubts = other.doubts.clone();
    }

    static double absoluteSum(double[] masses) {
        double sum = 0;
        for (double mass : masses) {
            sum += Math.abs(mass);
        }
        return sum;
    }
}
