package org.nelsonsim.internal.mesh;

import org.nelsonsim.internal.numerics.Legendre;

/** The Gauss–Lobatto points of one degree on [0, 1], with what is needed of the polynomials through them. */
public final class Lobatto {
    private final int degree;
    private final double[] nodes;
    private final double[] weights;

    /** The weights of the barycentric formula. */
    private final double[] barycentric;

    private final double[][] derivative;
    private final double[][] integral;

    /** The two highest Legendre polynomials at the nodes. */
    private final double[][] highest;

    public Lobatto(int degree) {
        this.degree = degree;
        nodes = new double[degree + 1];
        weights = new double[degree + 1];
        barycentric = new double[degree + 1];
        highest = new double[2][degree + 1];
        for (int i = 0; i <= degree; i++) {
            // Newton's method on x P_n − P_{n−1}, whose roots are ±1 and those of P_n′.
            double x = -StrictMath.cos(Math.PI * i / degree);
            for (int iteration = 0; iteration < 20; iteration++) {
                x -= (x * Legendre.value(degree, x) - Legendre.value(degree - 1, x))
                        / ((degree + 1) * Legendre.value(degree, x));
            }
            nodes[i] = (x + 1) / 2;
            highest[0][i] = Legendre.value(degree - 1, x);
            highest[1][i] = Legendre.value(degree, x);
            barycentric[i] = 1 / highest[1][i];
            weights[i] = barycentric[i] * barycentric[i] / (degree * (degree + 1));
        }
        derivative = new double[degree + 1][degree + 1];
        integral = new double[degree + 1][degree + 1];
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; j <= degree; j++) {
                if (j != i) {
                    derivative[i][j] = barycentric[j] / barycentric[i] / (nodes[i] - nodes[j]);
                    derivative[i][i] -= derivative[i][j];
                }
                double[] basis = basisAt(nodes[i] * nodes[j]);
                for (int k = 0; k <= degree; k++) {
                    integral[i][k] += nodes[i] * weights[j] * basis[k];
                }
            }
        }
    }

    public int degree() {
        return degree;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /** The weights by which the values at the nodes give the polynomial's value at a point. */
    public double[] basisAt(double point) {
        double[] basis = new double[degree + 1];
        double sum = 0;
        for (int j = 0; j <= degree; j++) {
            // So close to a node that its term outweighs all others, and yet finite.
            basis[j] = barycentric[j] / (point == nodes[j] ? 1e-100 : point - nodes[j]);
            sum += basis[j];
        }
        for (int j = 0; j <= degree; j++) {
            basis[j] /= sum;
        }
        return basis;
    }

    /** The same for its slope at a node. */
    double[] derivativeAt(int node) {
        return derivative[node];
    }

    /** The same for its integral from 0 to a node. */
    double[] integralTo(int node) {
        return integral[node];
    }

    /** The integral of the square of the two highest Legendre terms, of the values from {@code first} on. */
    double tail(double[] values, int first) {
        double tail = 0;
        for (int term = 0; term < 2; term++) {
            double product = 0;
            for (int j = 0; j <= degree; j++) {
                product += weights[j] * highest[term][j] * values[first + j];
            }
            tail += product * product * (term == 0 ? 2 * degree - 1 : degree);
        }
        return tail;
    }

    /** Applies some weights to the values from {@code first} on. */
    public static double apply(double[] weights, double[] values, int first) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += weights[j] * values[first + j];
        }
        return sum;
    }
}
