package org.nelsonsim.validate;

import java.util.Locale;

/** The question that a check helps to answer. */
public enum Group {
    /** Do the routes describe one process? */
    AGREEMENT,
    /** Does the protocol work? */
    ARRIVAL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
