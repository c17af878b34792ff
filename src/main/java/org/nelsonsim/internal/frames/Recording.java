package org.nelsonsim.internal.frames;

/** The frames of all files, track after track. A frame has a time, a position and perhaps the trigger's value. */
final class Recording implements AutoCloseable {
    private final Spool cells = new Spool();
    private final Spool ends = new Spool();
    private final int width;

    Recording(boolean triggered) {
        width = triggered ? 3 : 2;
    }

    boolean triggered() {
        return width == 3;
    }

    int tracks() {
        return (int) ends.size();
    }

    long size() {
        return first(tracks());
    }

    /** The index of a track's first frame. */
    long first(int track) {
        return track == 0 ? 0 : ends.get(track - 1L);
    }

    /** The index after a track's last frame. */
    long end(int track) {
        return ends.get(track);
    }

    void addTrack(long frames) {
        ends.add(size() + frames);
        cells.grow(frames * width);
    }

    double time(long frame) {
        return cells.getDouble(frame * width);
    }

    /** NaN where a frame is kept only for its trigger. */
    double position(long frame) {
        return cells.getDouble(frame * width + 1);
    }

    double trigger(long frame) {
        return cells.getDouble(frame * width + 2);
    }

    void set(long frame, double time, double position) {
        cells.setDouble(frame * width, time);
        cells.setDouble(frame * width + 1, position);
    }

    void setTrigger(long frame, double value) {
        cells.setDouble(frame * width + 2, value);
    }

    /** Orders a track's frames in time. */
    void sort(int track) {
        long end = end(track);
        for (long frame = first(track) + 1; frame < end; frame++) {
            if (time(frame) < time(frame - 1)) {
                quicksort(first(track), end - 1);
                return;
            }
        }
    }

    /** Hoare's, in place, for a track may be larger than the heap. The pivot's place is scrambled, so no usual order is slow. */
    private void quicksort(long from, long to) {
        long low = from;
        long high = to;
        while (low < high) {
            double pivot = time(low + (((low + 31 * high) * 0x9E3779B97F4A7C15L) >>> 33) % (high - low + 1));
            long left = low;
            long right = high;
            while (left <= right) {
                if (time(left) < pivot) {
                    left++;
                } else if (time(right) > pivot) {
                    right--;
                } else {
                    swap(left++, right--);
                }
            }
            if (right - low < high - left) {
                quicksort(low, right);
                low = left;
            } else {
                quicksort(left, high);
                high = right;
            }
        }
    }

    private void swap(long one, long other) {
        for (int cell = 0; cell < width; cell++) {
            long kept = cells.get(one * width + cell);
            cells.set(one * width + cell, cells.get(other * width + cell));
            cells.set(other * width + cell, kept);
        }
    }

    @Override
    public void close() {
        cells.close();
        ends.close();
    }
}
