package org.nelsonsim.validate;

import java.util.Locale;

/** The question that a check helps to answer. */
public enum Group {
    /** Do the routes describe one process? */
    AGREEMENT,
    /** Does the protocol work? */
    ARRIVAL,
    /**
     * Does the exported waveform work, as a converter plays it? A scenario with no export has no such check, and does
     * not require one.
     *
     * @since 0.2.0
     */
    PLAYBACK;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
