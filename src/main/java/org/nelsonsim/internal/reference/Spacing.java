package org.nelsonsim.internal.reference;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/** The distance wanted between nodes, as a function of the position: the least of its limits, widening gradually. */
final class Spacing {
    /** The most by which a cell is wider than its neighbour, as a share. */
    private static final double GROWTH = 0.25;

    private static final int MOST_NODES = 4000;

    private final NavigableMap<Double, Double> limits = new TreeMap<>();

    /** The narrowest cell at a position that can still be halved several times. */
    static double finest(double position) {
        return Math.max(1e-11 * Math.abs(position), 1e-140);
    }

    void limit(double position, double spacing) {
        limits.merge(position + 0.0, Math.max(spacing, finest(position)), Math::min);
    }

    /**
     * Nodes from the first of the {@code fixed} positions to the last, with each of them among the nodes.
     *
     * @param widest the largest spacing anywhere
     */
    double[] nodes(double[] fixed, double widest) {
        for (int i = 1; i < fixed.length; i++) {
            limit(fixed[i - 1], (fixed[i] - fixed[i - 1]) / 2);
            limit(fixed[i], (fixed[i] - fixed[i - 1]) / 2);
        }
        double[] x = limits.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] spacing =
                limits.values().stream().mapToDouble(Double::doubleValue).toArray();
        for (int i = 1; i < x.length; i++) {
            spacing[i] = Math.min(spacing[i], spacing[i - 1] + GROWTH * (x[i] - x[i - 1]));
        }
        for (int i = x.length - 2; i >= 0; i--) {
            spacing[i] = Math.min(spacing[i], spacing[i + 1] + GROWTH * (x[i + 1] - x[i]));
        }
        DoubleUnaryOperator wanted = position -> {
            int i = Math.min(x.length - 2, Sorted.floor(x, position));
            double graded =
                    Math.min(spacing[i] + GROWTH * (position - x[i]), spacing[i + 1] + GROWTH * (x[i + 1] - position));
            return Math.max(finest(position), Math.min(widest, graded));
        };
        Doubles nodes = new Doubles();
        for (int i = 1; i < fixed.length; i++) {
            fill(nodes, fixed[i - 1], fixed[i], wanted);
        }
        return Sorted.union(nodes.toArray(), fixed);
    }

    /** Walks in eighths of the wanted spacing, and then shares the walk out among a whole number of cells. */
    private static void fill(Doubles nodes, double from, double to, DoubleUnaryOperator wanted) {
        Doubles walk = new Doubles();
        double position = from;
        while (position < to) {
            walk.add(position);
            position += wanted.applyAsDouble(position) / 8;
            if (nodes.size() + walk.size() / 8 > MOST_NODES) {
                throw new UnresolvedException("too many nodes");
            }
        }
        double last = walk.get(walk.size() - 1);
        double length = walk.size() - 1 + (to - last) / (position - last);
        walk.add(position);
        int cells = (int) Math.ceil(length / 8);
        for (int cell = 1; cell < cells; cell++) {
            double along = length * cell / cells;
            int index = (int) along;
            nodes.add(walk.get(index) + (along - index) * (walk.get(index + 1) - walk.get(index)) + 0.0);
        }
    }
}
