package org.nelsonsim.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Text that is packed with the program. */
public final class Resources {
    private Resources() {}

    /** {@code name} is relative to the root package. */
    public static String text(String name) {
        try (InputStream stream = Resources.class.getResourceAsStream("/org/nelsonsim/" + name)) {
            return new String(Objects.requireNonNull(stream, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
