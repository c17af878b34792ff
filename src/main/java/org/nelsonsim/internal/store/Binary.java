package org.nelsonsim.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** Turns work in progress into bytes and back: big-endian, with each array and text after its length. */
public final class Binary {
    private Binary() {}

    public static byte[] bytesOf(Stored part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        save(part, bytes);
        return bytes.toByteArray();
    }

    public static void load(Stored part, byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        part.exchange(new Loader(buffer));
        if (buffer.hasRemaining()) {
            throw new IllegalStateException("a stored part is longer than expected");
        }
    }

    /** Returns the number of bytes. */
    static long save(Stored part, OutputStream stream) {
        Saver saver = new Saver(stream);
        part.exchange(saver);
        return saver.size;
    }

    private static final class Saver implements Archive {
        private final OutputStream stream;
        private final ByteBuffer buffer = ByteBuffer.allocate(8192);
        private long size;

        Saver(OutputStream stream) {
            this.stream = stream;
        }

        @Override
        public boolean loading() {
            return false;
        }

        @Override
        public long whole(long value) {
            write(buffer.putLong(0, value).array(), Long.BYTES);
            return value;
        }

        @Override
        public double[] numbers(double[] values) {
            whole(values.length);
            int most = buffer.capacity() / Double.BYTES;
            for (int done = 0; done < values.length; done += most) {
                int count = Math.min(most, values.length - done);
                buffer.asDoubleBuffer().put(values, done, count);
                write(buffer.array(), count * Double.BYTES);
            }
            return values;
        }

        @Override
        public String text(String value) {
            byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
            whole(bytes.length);
            write(bytes, bytes.length);
            return value;
        }

        private void write(byte[] bytes, int length) {
            try {
                stream.write(bytes, 0, length);
                size += length;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    private record Loader(ByteBuffer buffer) implements Archive {
        @Override
        public boolean loading() {
            return true;
        }

        @Override
        public long whole(long value) {
            return buffer.getLong();
        }

        @Override
        public double[] numbers(double[] values) {
            int length = count(0);
            double[] loaded = length == values.length ? values : new double[length];
            buffer.asDoubleBuffer().get(loaded);
            buffer.position(buffer.position() + length * Double.BYTES);
            return loaded;
        }

        @Override
        public String text(String value) {
            byte[] bytes = new byte[count(0)];
            buffer.get(bytes);
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }
}
