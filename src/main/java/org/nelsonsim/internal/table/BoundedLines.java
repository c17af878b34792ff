package org.nelsonsim.internal.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;
import org.nelsonsim.InputException;

/** Refuses a line that is too long while it is still being read, before it can fill the memory. */
final class BoundedLines extends FilterReader {
    static final int MOST_CHARACTERS = 1 << 22;

    private final Supplier<InputException> refusal;
    private int length;

    BoundedLines(Reader source, Supplier<InputException> refusal) {
        super(source);
        this.refusal = refusal;
    }

    @Override
    public int read(char[] buffer, int offset, int most) throws IOException {
        int count = super.read(buffer, offset, most);
        for (int i = offset; i < offset + count; i++) {
            length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
            if (length > MOST_CHARACTERS) {
                throw refusal.get();
            }
        }
        return count;
    }
}
