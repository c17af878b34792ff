package org.nelsonsim.internal.numerics;

import java.util.Arrays;

/** Times in increasing order. */
public final class Sorted {
    private Sorted() {}

    /** The index of the last value that is at most {@code value}, or 0 if there is none. */
    public static int floor(double[] values, double value) {
        int found = Arrays.binarySearch(values, value + 0.0);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** The index of the last value that is less than {@code value}, or 0 if there is none. */
    public static int lower(double[] values, double value) {
        int found = Arrays.binarySearch(values, value + 0.0);
        return Math.max(0, found >= 0 ? found - 1 : -found - 2);
    }

    /** Every value of the lists once, in order. */
    public static double[] union(double[]... lists) {
        int size = 0;
        for (double[] list : lists) {
            size += list.length;
        }
        double[] all = new double[size];
        size = 0;
        for (double[] list : lists) {
            System.arraycopy(list, 0, all, size, list.length);
            size += list.length;
        }
        Arrays.sort(all);
        size = 0;
        for (double value : all) {
            if (size == 0 || value != all[size - 1]) {
                all[size++] = value;
            }
        }
        return Arrays.copyOf(all, size);
    }

    /** The values up to {@code end}, and {@code end} itself. */
    public static double[] until(double[] values, double end) {
        return union(Arrays.copyOf(values, floor(values, end) + 1), new double[] {end});
    }

    /** {@code intervals + 1} evenly spaced values that meet both ends exactly. */
    public static double[] even(double from, double to, int intervals) {
        double[] values = new double[intervals + 1];
        for (int i = 0; i < intervals; i++) {
            values[i] = from + (to - from) * i / intervals;
        }
        values[intervals] = to;
        return values;
    }

    /** The member of {@code values} within {@code tolerance} of {@code value}, or else {@code value}. */
    public static double snap(double[] values, double value, double tolerance) {
        double nearest = values[floor(values, value + tolerance)];
        return Math.abs(nearest - value) <= tolerance ? nearest : value;
    }
}
