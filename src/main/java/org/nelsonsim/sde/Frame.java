package org.nelsonsim.sde;

import org.nelsonsim.internal.noise.Noise;

/** One block of a {@link Simulation} at one time: what its observers see. */
final class Frame {
    final double[][] positions;
    final double[][] start;
    final long firstPath;
    final int paths;
    double time;
    double dt;

    /** The index of this time among the records, or −1. */
    int record;

    boolean last;

    private final double[][] drift;
    private final double[][] amplitude;
    private final double[][] kicks;
    private final double[][] trial;
    private final double[][] second;
    private final double[] position;

    Frame(int dimension, long firstPath, int paths) {
        this.firstPath = firstPath;
        this.paths = paths;
        positions = new double[dimension][paths];
        start = new double[dimension][paths];
        drift = new double[dimension][paths];
        amplitude = new double[dimension][paths];
        kicks = new double[dimension][paths];
        trial = new double[dimension][paths];
        second = new double[dimension][paths];
        position = new double[dimension];
    }

    /** One path's position, in an array that the next call overwrites. */
    double[] position(int path) {
        for (int k = 0; k < position.length; k++) {
            position[k] = positions[k][path];
        }
        return position;
    }

    /** One step, whose Brownian increment is the sum of {@code parts} shorter ones. */
    void advance(Sde sde, Method method, Noise noise, int parts) {
        double scale = Math.sqrt(dt / parts);
        for (int part = 0; part < parts; part++) {
            for (double[] kick : kicks) {
                add(kick, part == 0 ? 0 : 1, noise.next(), scale);
            }
        }
        sde.drift.fill(time, positions, paths, drift);
        sde.noise.fill(time, positions, paths, amplitude);
        for (int k = 0; k < positions.length; k++) {
            if (method == Method.MILSTEIN) {
                System.arraycopy(positions[k], 0, trial[k], 0, paths);
                add(trial[k], 1, amplitude[k], Math.sqrt(dt));
            }
            move(positions[k], drift[k], amplitude[k], kicks[k]);
        }
        if (method == Method.MILSTEIN) {
            sde.noise.fill(time, trial, paths, second);
            for (int k = 0; k < positions.length; k++) {
                for (int i = 0; i < paths; i++) {
                    positions[k][i] +=
                            (second[k][i] - amplitude[k][i]) * (kicks[k][i] * kicks[k][i] - dt) / (2 * Math.sqrt(dt));
                }
            }
        } else if (method == Method.HEUN) {
            sde.drift.fill(time + dt, positions, paths, second);
            for (int k = 0; k < positions.length; k++) {
                add(second[k], 1, drift[k], -1);
                add(positions[k], 1, second[k], dt / 2);
            }
        }
    }

    private static void add(double[] sum, double kept, double[] values, double factor) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = kept * sum[i] + factor * values[i];
        }
    }

    private void move(double[] x, double[] velocity, double[] strength, double[] kick) {
        double step = dt;
        for (int i = 0; i < x.length; i++) {
            x[i] += velocity[i] * step + strength[i] * kick[i];
        }
    }
}
