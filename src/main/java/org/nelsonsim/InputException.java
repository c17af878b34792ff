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

    /** One line, even where it quotes a file's name that is absurdly long or holds a line end. */
    @Override
    public String getMessage() {
        String line = String.valueOf(super.getMessage()).replaceAll("\\p{Cntrl}", " ");
        return line.length() > 1000 ? line.substring(0, 600) + " ... " + line.substring(line.length() - 300) : line;
    }
}
