package org.nelsonsim.internal.filter;

import org.jspecify.annotations.Nullable;

/** The transition from one frame's end to the next one's, with the position that the camera sees. Most recur, and are kept. */
final class FrameSteps {
    private static final int SLOT_BITS = 13;

    private final Cycle cycle;
    private final @Nullable Kept[] kept = new Kept[1 << SLOT_BITS];

    private record Kept(double from, double open, double close, double length, IntegratedStep step) {}

    FrameSteps(Cycle cycle) {
        this.cycle = cycle;
    }

    /** The shutter is open from {@code open} to {@code close}, in a repeat of this length. */
    IntegratedStep of(double from, double open, double close, double length) {
        int stretch = cycle.constantStretch(from, close, length);
        double origin = stretch == 0 ? 0 : from;
        // The length matters only to an exposure that runs into the next repeat.
        double place = close > length ? length : -stretch;
        int hash = 31 * (31 * Double.hashCode(from - origin) + Double.hashCode(close - origin)) + stretch;
        // Fibonacci's multiplier spreads the hashes of evenly spaced times.
        int slot = (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
        // A second place keeps two steps that recur from displacing each other.
        for (int tried = 0; tried < 2; tried++) {
            Kept found = kept[slot ^ tried];
            if (found != null
                    && found.from == from - origin
                    && found.open == open - origin
                    && found.close == close - origin
                    && found.length == place) {
                return found.step;
            }
        }
        IntegratedStep dark =
                IntegratedStep.instant(cycle.between(from, open, length).state());
        IntegratedStep step =
                (close > open ? dark.then(cycle.between(open, close, length)) : dark).averaged(close - open);
        kept[slot ^ 1] = kept[slot] == null ? kept[slot ^ 1] : kept[slot];
        kept[slot] = new Kept(from - origin, open - origin, close - origin, place, step);
        return step;
    }
}
