package org.nelsonsim.internal.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A list of doubles that grows by pages, so that a long one is never copied and never needs one large free space. */
public final class Doubles {
    private static final int PAGE = 1 << 12;

    private final List<double[]> pages = new ArrayList<>();
    private int size;

    public void add(double value) {
        if (size % PAGE == 0) {
            pages.add(new double[PAGE]);
        }
        pages.get(size / PAGE)[size % PAGE] = value;
        size++;
    }

    public double get(int index) {
        return pages.get(Objects.checkIndex(index, size) / PAGE)[index % PAGE];
    }

    public int size() {
        return size;
    }

    public double[] toArray() {
        double[] values = new double[size];
        for (int from = 0; from < size; from += PAGE) {
            System.arraycopy(pages.get(from / PAGE), 0, values, from, Math.min(PAGE, size - from));
        }
        return values;
    }
}
