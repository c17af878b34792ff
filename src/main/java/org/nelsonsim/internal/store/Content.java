package org.nelsonsim.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** The bytes of one file. */
@FunctionalInterface
public interface Content {
    void writeTo(OutputStream stream) throws IOException;

    static Content of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    static Content of(byte[] bytes) {
        return stream -> stream.write(bytes);
    }
}
