package org.nelsonsim.internal.reading;

import java.util.Optional;
import org.nelsonsim.internal.units.Dimension;

/**
 * One key that a scenario may have.
 *
 * @param path the tables and the key's name, joined by dots. A {@code *} stands for any name that the user chooses, as
 *     in {@code state.*.drift} or {@code parameters.*}
 * @param dimension what the value measures in an SI scenario
 * @param isFormula whether the value is a formula, which gets its unit from another key
 */
record Key(String path, Optional<Dimension> dimension, boolean isFormula) {
    /** A key with no unit: text, a choice, a flag or a pure number. */
    static Key plain(String path) {
        return new Key(path, Optional.empty(), false);
    }

    /** A number that is written with its unit in an SI scenario. */
    static Key quantity(String path, Dimension dimension) {
        return new Key(path, Optional.of(dimension), false);
    }

    /** A formula whose result has a dimension. */
    static Key formula(String path, Dimension dimension) {
        return new Key(path, Optional.of(dimension), true);
    }
}
