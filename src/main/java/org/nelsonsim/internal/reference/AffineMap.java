package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** x ↦ M x + c, by the entries that are not 0. The column {@link Polynomial#NONE} holds c. */
record AffineMap(int[] rows, int[] columns, double[] values) {
    /** Adds up entries. They are kept in order, so that every sum is taken in one order. */
    static final class Builder {
        private final NavigableMap<Long, Double> entries = new TreeMap<>();

        void add(int row, int column, double value) {
            if (value != 0) {
                entries.merge(((long) row << 32) + column + 1, value, Double::sum);
            }
        }

        void add(AffineMap map, double factor) {
            for (int e = 0; factor != 0 && e < map.size(); e++) {
                add(map.rows[e], map.columns[e], factor * map.values[e]);
            }
        }

        AffineMap build() {
            return new AffineMap(
                    entries.keySet().stream().mapToInt(key -> (int) (key >> 32)).toArray(),
                    entries.keySet().stream()
                            .mapToInt(key -> key.intValue() - 1)
                            .toArray(),
                    entries.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    int size() {
        return values.length;
    }

    /** Without c. */
    AffineMap linearPart() {
        int[] kept = IntStream.range(0, size())
                .filter(e -> columns[e] != Polynomial.NONE)
                .toArray();
        return new AffineMap(
                Arrays.stream(kept).map(e -> rows[e]).toArray(),
                Arrays.stream(kept).map(e -> columns[e]).toArray(),
                Arrays.stream(kept).mapToDouble(e -> values[e]).toArray());
    }

    /** Of the first {@code dimension} values of {@code vector}. */
    double[] apply(double[] vector, int dimension) {
        double[] image = new double[dimension];
        for (int e = 0; e < size(); e++) {
            image[rows[e]] += values[e] * (columns[e] == Polynomial.NONE ? 1 : vector[columns[e]]);
        }
        return image;
    }

    /** The largest sum of absolute values along a row. */
    double norm() {
        double largest = 0;
        double sum = 0;
        for (int e = 0; e < size(); e++) {
            sum = (e > 0 && rows[e] == rows[e - 1] ? sum : 0) + Math.abs(values[e]);
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
