package org.nelsonsim.internal.frames;

import java.util.OptionalDouble;

/**
 * Measured positions in order: track by track, and in time within each. They can be passed through many times, at a few
 * nanoseconds each, and lie outside the heap. Frames before the start and after the end are left out. Times and lengths are
 * in the scenario's units.
 */
public interface Frames extends AutoCloseable {
    /** Sees a track as {@code track (repeats frame+)+}. */
    interface Visitor {
        /** A new particle, at rest in the initial trap until the protocol first starts. */
        void track();

        /**
         * The protocol starts so many times, and the frames that follow lie in the last of these repeats. The count is above 1
         * where whole periods have no frame. A trigger's repeats differ in length, so each has a call of its own, even if
         * no frame follows it.
         *
         * @param length from each of these starts to the next; infinite if none follows
         */
        void repeats(double length, long count);

        /**
         * One position.
         *
         * @param time from the latest start, from 0 to under the repeat's length. It rises within a repeat
         * @param position from {@link #origin()}
         */
        void frame(double time, double position);
    }

    long size();

    int tracks();

    /** The repeats of the protocol that hold a frame, over all tracks. */
    long repeats();

    /** Passes through the first frames, at most so many. Several threads may do so at once. */
    void forEach(long most, Visitor visitor);

    /**
     * The times from the start that the repeats share, in increasing order. Those that differ by round-off, or by a jitter far
     * under the interval between frames, are one. It is empty where there would be over 99,998.
     */
    double[] sharedTimes();

    /** The index of a frame's time among the {@link #sharedTimes}, which must not be empty. */
    int sharedIndex(double time);

    /** The latest time of a frame, from its repeat's start. */
    double lastTime();

    /** The usual time from one frame to the next: the median over the first 100,000. It is empty if no track has two. */
    OptionalDouble interval();

    /** With a period or a trigger: the time within each repeat at which the trap jumps back to the initial one. */
    OptionalDouble reset();

    /** Whether the user gave the trap's centre. */
    boolean centerGiven();

    /** What is taken from every position, in the file's unit: the centre if it is given, and otherwise the mean of them all. */
    double origin();

    /** The size of the file's unit of length. */
    double lengthUnit();

    /** The spacing of the grid to which all positions are rounded, or 0 if they lie on none. */
    double rounding();

    /** How the files were read, in a few sentences for the summary. */
    String note();

    @Override
    void close();
}
