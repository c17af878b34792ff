package org.nelsonsim.internal.frames;

/** Numbers keys from 0 in the order in which they first come. It is a hash table outside the heap. */
final class KeyIndex implements AutoCloseable {
    private final Spool keys = new Spool();
    private Spool slots = new Spool();
    private int bits = 10;
    private int last = -1;

    KeyIndex() {
        slots.grow(1L << bits);
    }

    int size() {
        return (int) keys.size();
    }

    long key(int index) {
        return keys.get(index);
    }

    int indexOf(long key) {
        // Most files repeat the last key, or go through the keys in the same order each time.
        if (last >= 0 && keys.get(last) == key) {
            return last;
        }
        if (last + 1 < keys.size() && keys.get(last + 1L) == key) {
            return ++last;
        }
        long slot = slotOf(key);
        if (slots.get(slot) == 0) {
            keys.add(key);
            slots.set(slot, keys.size());
        }
        last = (int) slots.get(slot) - 1;
        if (2 * keys.size() > slots.size()) {
            enlarge();
        }
        return last;
    }

    private long slotOf(long key) {
        long slot = (key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits);
        while (slots.get(slot) != 0 && keys.get(slots.get(slot) - 1) != key) {
            slot = (slot + 1) & (slots.size() - 1);
        }
        return slot;
    }

    private void enlarge() {
        slots.close();
        slots = new Spool();
        bits += 2;
        slots.grow(1L << bits);
        for (long index = 0; index < keys.size(); index++) {
            slots.set(slotOf(keys.get(index)), index + 1);
        }
    }

    @Override
    public void close() {
        keys.close();
        slots.close();
    }
}
