package org.nelsonsim.sde;

import org.nelsonsim.internal.noise.Noise;

/** One block of a {@link Simulation} at one time: what its observers see. */
final class Frame {
    final double[][] positions;
    final double[][] start;

    /** The noise amplitudes of the step just taken. */
    final double[][] amplitude;

    /** The seed of the block's uniform numbers, which are apart from its noise and the same at half the step. */
    final long uniformSeed;

    final long firstPath;
    final int paths;
    double time;
    double dt;

    /** The index of this time among the records, or −1. */
    int record;

    boolean last;

    private final double[][] drift;
    private final double[][] kicks;
    private final double[][] milsteinTerms;
    private final double[][] second;
    private final double[] position;

    Frame(int dimension, long firstPath, int paths, long uniformSeed) {
        this.uniformSeed = uniformSeed;
        this.firstPath = firstPath;
        this.paths = paths;
        positions = new double[dimension][paths];
        start = new double[dimension][paths];
        drift = new double[dimension][paths];
        amplitude = new double[dimension][paths];
        kicks = new double[dimension][paths];
        milsteinTerms = new double[dimension][paths];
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
        if (method == Method.MILSTEIN) {
            findMilsteinTerms(sde);
        }
        for (int k = 0; k < positions.length; k++) {
            move(positions[k], drift[k], amplitude[k], kicks[k]);
            if (method == Method.MILSTEIN) {
                add(positions[k], 1, milsteinTerms[k], 1);
            }
        }
        if (method == Method.HEUN) {
            sde.drift.fill(time + dt, positions, paths, second);
            for (int k = 0; k < positions.length; k++) {
                add(second[k], 1, drift[k], -1);
                add(positions[k], 1, second[k], dt / 2);
            }
        }
    }

    /** ½ bₖ ∂ₖbₖ (ΔWₖ² − dt). Each component is displaced alone, or the other derivatives of bₖ would enter too. */
    private void findMilsteinTerms(Sde sde) {
        double[][] trial = positions.clone();
        for (int k = 0; k < positions.length; k++) {
            double[] term = milsteinTerms[k];
            System.arraycopy(positions[k], 0, term, 0, paths);
            add(term, 1, amplitude[k], Math.sqrt(dt));
            trial[k] = term;
            sde.noise.fill(time, trial, paths, second);
            trial[k] = positions[k];
            for (int i = 0; i < paths; i++) {
                term[i] = (second[k][i] - amplitude[k][i]) * (kicks[k][i] * kicks[k][i] - dt) / (2 * Math.sqrt(dt));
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
