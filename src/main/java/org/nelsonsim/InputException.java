package org.nelsonsim;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The input cannot be used. The message gives the cause and the remedy, in a user's words. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final @Nullable String key;

    public InputException(String message) {
        super(message);
        this.key = null;
    }

    /** A fault that the scenario key {@code key}, such as {@code "ensemble.dt"}, or a table's name, is to blame for. */
    public InputException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** The scenario key to blame, from which a reader of the file finds the line. */
    public Optional<String> key() {
        return Optional.ofNullable(key);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
