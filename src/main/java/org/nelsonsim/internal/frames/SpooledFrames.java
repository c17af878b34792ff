package org.nelsonsim.internal.frames;

import java.util.OptionalDouble;

/** Frames that are read, ordered and cut. */
record SpooledFrames(
        Repeats cut,
        SharedTimes shared,
        OptionalDouble reset,
        boolean centerGiven,
        double origin,
        double lengthUnit,
        double rounding,
        String note)
        implements Frames {
    @Override
    public long size() {
        return cut.size();
    }

    @Override
    public int tracks() {
        return cut.tracks();
    }

    @Override
    public long repeats() {
        return cut.filled();
    }

    @Override
    public void forEach(long most, Visitor visitor) {
        cut.forEach(most, origin, lengthUnit, visitor);
    }

    @Override
    public double[] sharedTimes() {
        return shared.times().clone();
    }

    @Override
    public int sharedIndex(double time) {
        return shared.index(time);
    }

    @Override
    public double lastTime() {
        return cut.lastTime();
    }

    @Override
    public OptionalDouble interval() {
        return cut.steps().median();
    }

    @Override
    public void close() {
        cut.close();
    }
}
