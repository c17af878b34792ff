package org.nelsonsim.internal.mesh;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Elements of any length, each with a polynomial through its Lobatto points. Neighbours share their end points, so a
 * function is continuous, and may have a kink at an edge. It is given by its values at all the points.
 */
public final class Mesh {
    private final double[] edges;
    private final Lobatto rule;
    private final int degree;
    private final double[] positions;
    private final double[] weights;

    public Mesh(double[] edges, Lobatto rule) {
        this.edges = edges.clone();
        this.rule = rule;
        degree = rule.degree();
        positions = new double[elements() * degree + 1];
        weights = new double[positions.length];
        for (int element = 0; element < elements(); element++) {
            for (int j = 0; j <= degree; j++) {
                positions[element * degree + j] = edges[element] + length(element) * rule.node(j);
                weights[element * degree + j] += length(element) * rule.weight(j);
            }
        }
    }

    public int elements() {
        return edges.length - 1;
    }

    public int size() {
        return positions.length;
    }

    public int degree() {
        return degree;
    }

    public double[] edges() {
        return edges.clone();
    }

    public double edge(int index) {
        return edges[index];
    }

    public double length(int element) {
        return edges[element + 1] - edges[element];
    }

    public double position(int point) {
        return positions[point];
    }

    /** The weight of a point in an integral. */
    public double weight(int point) {
        return weights[point];
    }

    /** One value for each point. */
    public double[] map(IntToDoubleFunction value) {
        double[] values = new double[positions.length];
        Arrays.setAll(values, value);
        return values;
    }

    public double integrate(IntToDoubleFunction value) {
        double sum = 0;
        for (int point = 0; point < weights.length; point++) {
            sum += weights[point] * value.applyAsDouble(point);
        }
        return sum;
    }

    /** A point of an element. The two ends are moved just inside, where a function that jumps has the element's own side. */
    public static double inside(double from, double to, double fraction) {
        double margin = Math.max(1e-11 * (to - from), 4 * Math.ulp(Math.max(Math.abs(from), Math.abs(to))));
        return Math.max(from + margin, Math.min(to - margin, from + (to - from) * fraction));
    }

    /** The values of a function that may jump at the edges. There the two sides are weighted as an integral needs. */
    public double[] sample(DoubleUnaryOperator function) {
        double[] values = new double[positions.length];
        for (int element = 0; element < elements(); element++) {
            for (int j = 0; j <= degree; j++) {
                int point = element * degree + j;
                values[point] += length(element)
                        * rule.weight(j)
                        / weights[point]
                        * function.applyAsDouble(inside(edges[element], edges[element + 1], rule.node(j)));
            }
        }
        return values;
    }

    /** How to read any function's value at one position. */
    public record Probe(int first, double[] basis) {
        public double read(double[] values) {
            return Lobatto.apply(basis, values, first);
        }
    }

    /** Outside the mesh every function is 0. */
    public Probe probe(double position) {
        int element = Math.min(Sorted.floor(edges, position), elements() - 1);
        return position < edges[0] || position > edges[elements()]
                ? new Probe(0, new double[0])
                : new Probe(element * degree, rule.basisAt((position - edges[element]) / length(element)));
    }

    /** The slope of a function; at an edge, the weighted mean of the two sides. */
    public double[] slopes(double[] values) {
        double[] slopes = new double[positions.length];
        for (int element = 0; element < elements(); element++) {
            for (int j = 0; j <= degree; j++) {
                int point = element * degree + j;
                slopes[point] +=
                        rule.weight(j) / weights[point] * Lobatto.apply(rule.derivativeAt(j), values, element * degree);
            }
        }
        return slopes;
    }

    /** ∫f′² dx. */
    public double squaredSlope(double[] values) {
        double sum = 0;
        for (int element = 0; element < elements(); element++) {
            for (int j = 0; j <= degree; j++) {
                double slope = Lobatto.apply(rule.derivativeAt(j), values, element * degree);
                sum += rule.weight(j) * slope * slope / length(element);
            }
        }
        return sum;
    }

    /** The integral of a function from the first edge to each point. */
    public double[] antiderivative(double[] values) {
        double[] sums = new double[positions.length];
        for (int element = 0; element < elements(); element++) {
            int first = element * degree;
            for (int j = 1; j <= degree; j++) {
                sums[first + j] = sums[first] + length(element) * Lobatto.apply(rule.integralTo(j), values, first);
            }
        }
        return sums;
    }

    /** The part of ∫f² dx in an element's two highest terms. It is small where the element resolves the function. */
    public double tail(double[] values, int element) {
        return length(element) * rule.tail(values, element * degree);
    }

    /** The matrix of {@code factor} · ∫f′g′ dx. */
    public BandMatrix stiffness(double factor) {
        double[] band = new double[positions.length * (degree + 1)];
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = 0;
                for (int node = 0; node <= degree; node++) {
                    entry += rule.weight(node) * rule.derivativeAt(node)[i] * rule.derivativeAt(node)[j];
                }
                for (int element = 0; element < elements(); element++) {
                    band[(element * degree + i) * (degree + 1) + i - j] += factor * entry / length(element);
                }
            }
        }
        return new BandMatrix(band, degree);
    }

    /** Each element cut into as many equal parts as is given for it. */
    public Mesh divided(IntUnaryOperator parts) {
        Doubles finer = new Doubles();
        finer.add(edges[0]);
        for (int element = 0; element < elements(); element++) {
            Arrays.stream(Sorted.even(edges[element], edges[element + 1], parts.applyAsInt(element)))
                    .skip(1)
                    .forEach(finer::add);
        }
        return new Mesh(finer.toArray(), rule);
    }
}
