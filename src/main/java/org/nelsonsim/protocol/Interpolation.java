package org.nelsonsim.protocol;

import java.util.Locale;

/** What a table means between its rows. */
public enum Interpolation {
    LINEAR,
    /** Each value lasts until the next row. */
    HOLD,
    /** A natural cubic spline from jump to jump. */
    SPLINE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
