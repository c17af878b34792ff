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
        cells = new long[Integer.highestOneBit(2 * values.length - 3)];
        inverseSpacing = 1 / spacing;
        offset = -origin / spacing - 0.5;
        lastCell = values.length - 2;
        for (int j = 0; j + 1 < values.length; j++) {
            cells[j] = HalfDoubles.of((values[j] + values[j + 1]) / 2, values[j + 1] - values[j]);
        }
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
