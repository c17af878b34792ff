package org.nelsonsim.internal.kernel;

/**
 * A drift given on an even grid: linear in each cell, and continued from the end cells. A cell holds its middle value
 * and its slope as two floats, so one load fetches both.
 */
public final class DriftTable {
    /** Adding this rounds a small positive double to a whole number, which its low bits then hold. */
    static final double ROUNDER = 0x1p52;

    /** Padded to a power of two: a mask then keeps even a NaN's index inside. */
    final long[] cells;

    final double inverseSpacing;
    final double offset;
    final double lastCell;
    final double scale;

    public DriftTable(double origin, double spacing, double[] values) {
        cells = new long[Integer.highestOneBit(2 * values.length - 3)];
        inverseSpacing = 1 / spacing;
        offset = -origin / spacing - 0.5;
        lastCell = values.length - 2;
        double largest = Double.MIN_NORMAL;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        scale = largest;
        double inverse = 1 / largest;
        for (int j = 0; j + 1 < values.length; j++) {
            cells[j] = FloatPair.of((float) ((values[j] + values[j + 1]) / 2 * inverse), (float)
                    ((values[j + 1] - values[j]) * inverse));
        }
    }

    public double at(double position) {
        return scaledAt(position) * FloatPair.SCALE * scale;
    }

    public int size() {
        return cells.length;
    }

    double scaledAt(double position) {
        double place = Math.fma(position, inverseSpacing, offset);
        double rounded = (place < 0 ? 0 : place > lastCell ? lastCell : place) + ROUNDER;
        long cell = cells[(int) Double.doubleToRawLongBits(rounded) & (cells.length - 1)];
        return Math.fma(FloatPair.high(cell), place - (rounded - ROUNDER), FloatPair.low(cell));
    }
}
