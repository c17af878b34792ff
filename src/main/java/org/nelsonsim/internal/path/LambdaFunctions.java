package org.nelsonsim.internal.path;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.recording.PathQuantity;
import org.nelsonsim.internal.scheme.Equation;

/**
 * The functions of an equation of lambdas, with derivatives from differences.
 *
 * @param first turns zeros into the first states
 * @param passages the function of each boundary that is no wall
 * @param length a small multiple of the noise: a part of the root of a step
 */
public record LambdaFunctions(
        LambdaEquation equation,
        Step first,
        Clipping clipping,
        List<PathQuantity> passages,
        List<PathQuantity> integrands,
        List<Boundary> boundaries,
        int[] reflected,
        double length)
        implements PathFunctions {
    /** The relative displacement of a state for a gradient. */
    private static final double DIFFERENCE = 0x1p-20;

    @Override
    public void start(State states, Noise noise) {
        first.advance(states, noise);
    }

    @Override
    public void levels(double time, double[][] states, int paths, double[][] out) {
        fill(passages, time, states, paths, out);
        for (int b = passages.size(); b < out.length; b++) {
            Boundary side = boundaries.get(b);
            double[] x = states[side.component()];
            for (int i = 0; i < paths; i++) {
                out[b][i] = beyond(side, x[i]);
            }
        }
    }

    private static double beyond(Boundary side, double position) {
        double wall = side.wall().orElseThrow();
        return side.isUpper() ? position - wall : wall - position;
    }

    @Override
    public void varianceRates(double time, double[][] states, int paths, double[][] out) {
        for (double[] row : out) {
            Arrays.fill(row, 0, paths, 0);
        }
        double[][] noise = equation.noiseAt(time, states, paths);
        for (int b = passages.size(); b < out.length; b++) {
            int component = b < boundaries.size() ? boundaries.get(b).component() : reflected[b - boundaries.size()];
            for (int entry = 0; entry < noise.length; entry++) {
                if (equation.noiseEntries().get(entry).component() == component) {
                    for (int i = 0; i < paths; i++) {
                        out[b][i] += noise[entry][i] * noise[entry][i];
                    }
                }
            }
        }
        double[][] here = new double[passages.size()][paths];
        double[][] there = new double[passages.size()][paths];
        fill(passages, time, states, paths, here);
        for (int motion = 0; here.length > 0 && motion < equation.motions(); motion++) {
            fill(passages, time, equation.displaced(states, noise, motion, length, paths), paths, there);
            for (int b = 0; b < here.length; b++) {
                for (int i = 0; i < paths; i++) {
                    double slope = (there[b][i] - here[b][i]) / length;
                    out[b][i] += slope * slope;
                }
            }
        }
    }

    @Override
    public void integrands(double time, double[][] states, int paths, double[][] out) {
        fill(integrands, time, states, paths, out);
    }

    private void fill(List<PathQuantity> quantities, double time, double[][] states, int paths, double[][] out) {
        if (!quantities.isEmpty()) {
            State seen = new State(clipping.of(states, paths), paths);
            for (int q = 0; q < quantities.size(); q++) {
                quantities.get(q).fill(time, seen, out[q]);
            }
        }
    }

    @Override
    public double level(int boundary, double[] point) {
        Boundary side = boundaries.get(boundary);
        if (!side.isPassage()) {
            return beyond(side, point[side.component() + 1]);
        }
        double[][] value = new double[1][1];
        fill(passages.subList(boundary, boundary + 1), point[0], block(point), 1, value);
        return value[0][0];
    }

    @Override
    public double[] gradient(int boundary, double[] point) {
        double[][] noise = equation.noiseAt(point[0], block(point), 1);
        double[] shifts = new double[point.length];
        for (int entry = 0; entry < noise.length; entry++) {
            shifts[equation.noiseEntries().get(entry).component() + 1] += length * Math.abs(noise[entry][0]);
        }
        double[] gradient = new double[point.length];
        double[] moved = point.clone();
        for (int k = 1; k < point.length; k++) {
            double shift = shifts[k] + DIFFERENCE * Math.abs(point[k]) + Double.MIN_NORMAL;
            moved[k] = point[k] + shift;
            double ahead = level(boundary, moved);
            moved[k] = point[k] - shift;
            gradient[k] = (ahead - level(boundary, moved)) / (2 * shift);
            moved[k] = point[k];
        }
        return gradient;
    }

    @Override
    public double[] noiseDirection(double[] gradient, double[] point) {
        List<Equation.NoiseEntry> entries = equation.noiseEntries();
        double[][] noise = equation.noiseAt(point[0], block(point), 1);
        double[] loadings = new double[equation.motions()];
        for (int entry = 0; entry < noise.length; entry++) {
            loadings[entries.get(entry).motion()] += gradient[entries.get(entry).component() + 1] * noise[entry][0];
        }
        double[] direction = new double[point.length];
        for (int entry = 0; entry < noise.length; entry++) {
            direction[entries.get(entry).component() + 1] +=
                    noise[entry][0] * loadings[entries.get(entry).motion()];
        }
        return direction;
    }

    /** A block of one path. */
    private static double[][] block(double[] point) {
        double[][] block = new double[point.length - 1][];
        Arrays.setAll(block, k -> new double[] {point[k + 1]});
        return block;
    }
}
