package org.nelsonsim.internal.frames;

/**
 * A recording cut into repeats of the protocol. The frames that are kept move to the recording's front, with their times
 * counted from the latest start.
 */
final class Repeats implements AutoCloseable {
    /** For each repeat: 1 if it is a track's first, its length, its count of starts, and the index after its last frame. */
    private final Spool repeats = new Spool();

    private final Recording recording;
    private final Steps steps;
    private final double tolerance;
    private final double start;
    private final double end;
    private long size;
    private long filled;
    private int tracks;
    private long early;
    private long late;
    private double lastTime;
    private boolean newTrack;
    private boolean newRepeat;

    /** Frames before {@code start} and after {@code end} are left out. */
    Repeats(Recording recording, Steps steps, double start, double end) {
        this.recording = recording;
        this.steps = steps;
        this.start = start;
        this.end = end;
        tolerance = steps.tolerance();
    }

    /** @param period infinite if the protocol runs once */
    void cut(double period, boolean alignTracks) {
        for (int track = 0; track < recording.tracks(); track++) {
            long last = recording.end(track);
            double zero = alignTracks ? recording.time(recording.first(track)) : 0;
            long current = -1;
            newTrack = true;
            for (long frame = recording.first(track); frame < last; frame++) {
                double time = recording.time(frame) - zero;
                if (isWanted(time)) {
                    long repeat = (long) ((time - start + tolerance) / period);
                    if (repeat > current) {
                        open(period, repeat - current);
                        current = repeat;
                    }
                    keep(time - start - (repeat == 0 ? 0 : repeat * period), recording.position(frame));
                }
            }
        }
    }

    /** Cuts one track at the given times. */
    void cut(int track, double[] starts) {
        int opened = 0;
        newTrack = true;
        for (long frame = recording.first(track); frame < recording.end(track); frame++) {
            double time = recording.time(frame);
            if (Double.isNaN(recording.position(frame)) || !isWanted(time)) {
                continue;
            }
            for (; opened < starts.length && starts[opened] <= time; opened++) {
                open(opened + 1 < starts.length ? starts[opened + 1] - starts[opened] : Double.POSITIVE_INFINITY, 1);
            }
            if (opened == 0) {
                early++;
            } else {
                keep(time - starts[opened - 1], recording.position(frame));
            }
        }
    }

    private boolean isWanted(double time) {
        if (time - start + tolerance < 0) {
            early++;
            return false;
        }
        if (time > end + tolerance) {
            late++;
            return false;
        }
        return true;
    }

    private void open(double length, long count) {
        repeats.add(newTrack ? 1 : 0);
        repeats.addDouble(length);
        repeats.add(count);
        repeats.add(size);
        tracks += newTrack ? 1 : 0;
        newTrack = false;
        newRepeat = true;
    }

    private void keep(double time, double position) {
        recording.set(size++, newRepeat && time < steps.roundOff() ? 0 : time, position);
        repeats.set(repeats.size() - 1, size);
        filled += newRepeat ? 1 : 0;
        newRepeat = false;
        lastTime = time > lastTime ? time : lastTime;
    }

    /** Positions are passed on as {@code (position - origin) * unit}. */
    void forEach(long most, double origin, double unit, Frames.Visitor visitor) {
        long frame = 0;
        for (long cell = 0; cell < repeats.size() && frame < most; cell += 4) {
            if (repeats.get(cell) == 1) {
                visitor.track();
            }
            visitor.repeats(repeats.getDouble(cell + 1), repeats.get(cell + 2));
            for (long last = Math.min(most, repeats.get(cell + 3)); frame < last; frame++) {
                visitor.frame(recording.time(frame), (recording.position(frame) - origin) * unit);
            }
        }
    }

    Recording recording() {
        return recording;
    }

    Steps steps() {
        return steps;
    }

    long size() {
        return size;
    }

    /** The repeats that hold a frame. */
    long filled() {
        return filled;
    }

    int tracks() {
        return tracks;
    }

    long early() {
        return early;
    }

    long late() {
        return late;
    }

    double lastTime() {
        return lastTime;
    }

    @Override
    public void close() {
        repeats.close();
        recording.close();
    }
}
