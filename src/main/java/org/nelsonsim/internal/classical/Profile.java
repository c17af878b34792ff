package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;

/** A density of the position, linear between nodes. It is 0 beyond them. */
final class Profile {
    private final double[] nodes;
    private final double[] values;
    private final double[] sums;

    Profile(double[] nodes, double[] values) {
        this.nodes = nodes;
        this.values = values;
        sums = new double[nodes.length];
        for (int i = 1; i < nodes.length; i++) {
            sums[i] = sums[i - 1] + (nodes[i] - nodes[i - 1]) * (values[i] + values[i - 1]) / 2;
        }
    }

    double total() {
        return sums[sums.length - 1];
    }

    double at(double position) {
        if (!(position >= nodes[0] && position <= nodes[nodes.length - 1])) {
            return 0;
        }
        int cell = Math.min(Sorted.floor(nodes, position), nodes.length - 2);
        return values[cell]
                + (values[cell + 1] - values[cell]) * (position - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
    }

    /** As a share of the total. */
    double below(double position) {
        double inside = Math.max(nodes[0], Math.min(nodes[nodes.length - 1], position));
        int cell = Sorted.floor(nodes, inside);
        return (sums[cell] + (inside - nodes[cell]) * (values[cell] + at(inside)) / 2) / total();
    }

    /** With the probability of each cell spread evenly over it. */
    double quantile(double share) {
        int cell = Math.min(Sorted.floor(sums, share * total()), nodes.length - 2);
        double mass = sums[cell + 1] - sums[cell];
        return nodes[cell] + (mass > 0 ? (nodes[cell + 1] - nodes[cell]) * (share * total() - sums[cell]) / mass : 0);
    }

    /** The part within a range; all of it if the two do not meet. */
    Profile within(Interval range) {
        double low = Math.max(range.low(), nodes[0]);
        double high = Math.min(range.high(), nodes[nodes.length - 1]);
        if (!(low < high)) {
            return new Profile(nodes, new double[nodes.length]);
        }
        int first = Sorted.floor(nodes, low);
        int last = Sorted.lower(nodes, high) + 1;
        double[] kept = Arrays.copyOfRange(nodes, first, last + 1);
        double[] densities = Arrays.copyOfRange(values, first, last + 1);
        kept[0] = low;
        kept[last - first] = high;
        densities[0] = at(low);
        densities[last - first] = at(high);
        return new Profile(kept, densities);
    }

    /** At no more than about so many of its nodes. */
    Profile thinned(int most) {
        int stride = (nodes.length + most - 1) / most;
        int[] kept = IntStream.range(0, nodes.length)
                .filter(i -> i % stride == 0 || i == nodes.length - 1)
                .toArray();
        return new Profile(
                Arrays.stream(kept).mapToDouble(i -> nodes[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
    }

    double mean() {
        double origin = quantile(0.5);
        return origin + moment(origin, 1);
    }

    /** By the trapezoidal rule, as a share of the total. */
    double moment(double origin, int power) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            double term = values[i] * (nodes[Math.min(i + 1, nodes.length - 1)] - nodes[Math.max(i - 1, 0)]) / 2;
            for (int factor = 0; factor < power; factor++) {
                term *= nodes[i] - origin;
            }
            sum += term;
        }
        return sum / total();
    }
}
