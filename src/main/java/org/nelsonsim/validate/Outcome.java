package org.nelsonsim.validate;

import java.util.Locale;

/** What a check found. Later ones outweigh earlier ones. */
public enum Outcome {
    PASS,
    INCONCLUSIVE,
    FAIL;

    public Outcome and(Outcome other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
