package org.nelsonsim.internal.measured;

import org.nelsonsim.internal.frames.Frames;

/** Joins the times of a track's repeats into one time, which is 0 at its first start. It follows a {@link Frames.Visitor}. */
final class TrackClock {
    private double start;
    private double nextStart;

    void track() {
        nextStart = 0;
    }

    void repeats(double length, long count) {
        start = nextStart + (count > 1 ? (double) (count - 1) * length : 0);
        nextStart = start + length;
    }

    double at(double timeInRepeat) {
        return start + timeInRepeat;
    }
}
