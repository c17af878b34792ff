package org.nelsonsim.internal.reference;

import java.util.Arrays;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Positions in increasing order.
 *
 * @param anchors the positions that must be nodes: walls, levels, the start, and wherever a formula is not smooth
 */
record Grid(double[] nodes, double[] anchors) {
    /** Positions closer than this share of their size count as one. */
    static final double COINCIDENT = 1e-12;

    int size() {
        return nodes.length;
    }

    boolean isAnchor(int node) {
        return Arrays.binarySearch(anchors, nodes[node]) >= 0;
    }

    /** The length that a node stands for: half of each cell beside it. */
    double width(int node) {
        return (nodes[Math.min(node + 1, size() - 1)] - nodes[Math.max(node - 1, 0)]) / 2;
    }

    /** The index of the cell that holds a position, or of the nearest cell. */
    int cell(double position) {
        return Math.min(size() - 2, Sorted.floor(nodes, position));
    }

    /** Shares a mass between the two nodes around a position, so as to keep its mean. */
    void deposit(double[] masses, double position, double mass) {
        int cell = cell(position);
        double share = Math.max(0, Math.min(1, (position - nodes[cell]) / (nodes[cell + 1] - nodes[cell])));
        masses[cell] += (1 - share) * mass;
        masses[cell + 1] += share * mass;
    }

    Grid halved() {
        double[] middles = new double[size() - 1];
        Arrays.setAll(middles, i -> nodes[i] + (nodes[i + 1] - nodes[i]) / 2);
        return new Grid(Sorted.union(nodes, middles), anchors);
    }
}
