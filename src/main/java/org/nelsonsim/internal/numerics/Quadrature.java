package org.nelsonsim.internal.numerics;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Five-point Gauss–Legendre quadrature, exact to degree nine. It never evaluates the ends of a panel. The nodes are in
 * closed form, because Hipparchus takes 0.2 s of every start to compute the same bits.
 */
public final class Quadrature {
    private static final double INNER = Math.sqrt(5 - 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double OUTER = Math.sqrt(5 + 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double INNER_WEIGHT = (322 + 13 * Math.sqrt(70)) / 900;
    private static final double OUTER_WEIGHT = (322 - 13 * Math.sqrt(70)) / 900;

    private Quadrature() {}

    /** A point of the rule, and its weight. */
    public record Node(double at, double weight) {}

    public static List<Node> nodes(double from, double to) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        return List.of(
                new Node(middle - half * OUTER, half * OUTER_WEIGHT),
                new Node(middle - half * INNER, half * INNER_WEIGHT),
                new Node(middle, half * 128 / 225),
                new Node(middle + half * INNER, half * INNER_WEIGHT),
                new Node(middle + half * OUTER, half * OUTER_WEIGHT));
    }

    public static double panel(DoubleUnaryOperator function, double from, double to) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double inner = function.applyAsDouble(middle - half * INNER) + function.applyAsDouble(middle + half * INNER);
        double outer = function.applyAsDouble(middle - half * OUTER) + function.applyAsDouble(middle + half * OUTER);
        return half * (128.0 / 225 * function.applyAsDouble(middle) + INNER_WEIGHT * inner + OUTER_WEIGHT * outer);
    }

    /** The integral over a mesh, each of whose intervals is cut into {@code parts} panels. */
    public static double over(double[] mesh, int parts, DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 1; i < mesh.length; i++) {
            double width = (mesh[i] - mesh[i - 1]) / parts;
            for (int part = 0; part < parts; part++) {
                sum += panel(function, mesh[i - 1] + part * width, mesh[i - 1] + (part + 1) * width);
            }
        }
        return sum;
    }
}
