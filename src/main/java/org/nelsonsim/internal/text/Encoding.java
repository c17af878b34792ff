package org.nelsonsim.internal.text;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The only place where a user's bytes become text. The rule is fixed, because statistical detectors take short
 * Windows-1252 headers such as "k (pN/µm)" for Chinese or Greek.
 */
public record Encoding(Charset charset) {
    /** From a file's first bytes: UTF-16 by its mark or its zeros, UTF-8 if they are valid, or else Windows-1252. */
    public static Encoding of(byte[] head) {
        int start = head.length < 2 ? -1 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
        if (start == 0xfffe || (start > 0 && head[1] == 0)) {
            return new Encoding(StandardCharsets.UTF_16LE);
        }
        if (start == 0xfeff || (start > 0 && head[0] == 0)) {
            return new Encoding(StandardCharsets.UTF_16BE);
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return new Encoding(malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8);
    }

    /** The stream's text, without a byte order mark. Closing the reader closes the stream. */
    public Reader open(InputStream stream) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(stream, charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** The bytes' text, without a byte order mark. */
    public String decode(byte[] bytes) {
        StringWriter text = new StringWriter();
        try (Reader reader = open(new ByteArrayInputStream(bytes))) {
            reader.transferTo(text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }
}
