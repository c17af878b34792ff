package org.nelsonsim.internal.frames;

import java.util.Locale;
import java.util.Set;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;

/** Numbers the tracks of a long file by their cells: a whole number stands for itself, and a word for its 64-bit hash. */
final class TrackNames implements AutoCloseable {
    static final int NONE = -1;
    private static final Set<String> NO_TRACK =
            Set.of("", "ø", "∅", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--");

    private final KeyIndex keys = new KeyIndex();
    private boolean worded;

    /** The track's number from 0, or {@link #NONE} for a spot that belongs to none. */
    int indexOf(DataTable.Row row, Column column) {
        if (!worded) {
            try {
                double number = row.numberOrGap(column);
                if (Double.isNaN(number)) {
                    return NONE;
                }
                if (number == Math.rint(number) && Math.abs(number) < 1e15) {
                    return keys.indexOf((long) number);
                }
            } catch (InputException word) {
                worded = true;
            }
        }
        String text = row.text(column);
        return text.length() <= 4 && NO_TRACK.contains(text.toLowerCase(Locale.ROOT)) ? NONE : keys.indexOf(key(text));
    }

    private static long key(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int end = text.endsWith(".0") ? text.length() - 2 : text.length();
        boolean whole = end > first && end - first <= 15;
        long hash = 0xCBF29CE484222325L;
        for (int i = 0; i < text.length(); i++) {
            char symbol = text.charAt(i);
            whole &= i < first || i >= end || (symbol >= '0' && symbol <= '9');
            hash = (hash ^ symbol) * 0x100000001B3L;
        }
        return whole ? Long.parseLong(text, 0, end, 10) : hash;
    }

    @Override
    public void close() {
        keys.close();
    }
}
