package org.nelsonsim.internal.kernel;

/**
 * A drift given on an even grid: linear in each cell, and continued from the end cells. A cell holds its middle value
 * and its slope in one long, so one load fetches both.
 */
public final class DriftTable {
    /** Adding this rounds a double under 2³¹ in size to a whole number, which its lower half then holds. */
    static final double ROUNDER = 0x1.8p52;

    /** Padded to a power of two: a mask then spares the check of an index. */
    final long[] cells;

    final double inverseSpacing;
    final double offset;
    final int lastCell;

    public DriftTable(double origin, double spacing, double[] values) {
        this(origin, spacing, values.length - 1);
        for (int j = 0; j + 1 < values.length; j++) {
            cells[j] = HalfDoubles.of((values[j] + values[j + 1]) / 2, values[j + 1] - values[j]);
        }
    }

    /** From each cell's middle value and its rise from edge to edge. Neighbouring cells need not meet. */
    public DriftTable(double origin, double spacing, double[] middles, double[] rises) {
        this(origin, spacing, middles.length);
        for (int j = 0; j < middles.length; j++) {
            cells[j] = HalfDoubles.of(middles[j], rises[j]);
        }
    }

    private DriftTable(double origin, double spacing, int count) {
        cells = new long[Integer.highestOneBit(2 * count - 1)];
        inverseSpacing = 1 / spacing;
        offset = -origin / spacing - 0.5;
        lastCell = count - 1;
    }

    public int size() {
        return cells.length;
    }

    public double at(double position) {
        double place = Math.fma(position, inverseSpacing, offset);
        int index = Math.min(lastCell, Math.max(0, (int) Double.doubleToRawLongBits(place + ROUNDER)));
        return Math.fma(HalfDoubles.high(cells[index]), place - index, HalfDoubles.low(cells[index]));
    }
}
