package org.nelsonsim.protocol;

import java.util.Locale;

/** What a table means between its rows. */
public enum Interpolation {
    LINEAR,
    /** Each value lasts until the next row. */
    HOLD,
    /** A cubic spline from jump to jump, with the end slopes that the nearest rows show. */
    SPLINE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
