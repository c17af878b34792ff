package org.nelsonsim.internal.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.types.Source;

/** The bytes of a .mat file. The library's own sources use sun.misc.Unsafe, of which Java 24 and later warn. */
final class MatlabSource implements Source {
    private static final int BUFFER = 1 << 16;

    private final Path file;
    private final InputStream stream;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;
    /** Where a compressed variable ends, once unpacked. */
    private long end = Long.MAX_VALUE;

    MatlabSource(Path file) throws IOException {
        this(file, Files.newInputStream(file));
    }

    private MatlabSource(Path file, InputStream stream) {
        this.file = file;
        this.stream = new BufferedInputStream(stream, BUFFER);
    }

    @Override
    public Source readInflated(int bytes, int bufferSize) throws IOException {
        InputStream packed = Files.newInputStream(file);
        packed.skipNBytes(position);
        MatlabSource variable =
                new MatlabSource(file, new InflaterInputStream(new BufferedInputStream(packed, BUFFER)));
        variable.stream.mark(8);
        variable.end =
                8L + ByteBuffer.wrap(variable.stream.readNBytes(8)).order(order).getInt(4);
        variable.stream.reset();
        return variable.order(order);
    }

    @Override
    public boolean isMutatedByChildren() {
        return false;
    }

    @Override
    public Source order(ByteOrder byteOrder) {
        order = byteOrder;
        return this;
    }

    @Override
    public ByteOrder order() {
        return order;
    }

    @Override
    public long getPosition() {
        return position;
    }

    @Override
    public void skip(long bytes) throws IOException {
        stream.skipNBytes(bytes);
        position += bytes;
    }

    @Override
    public void readByteBuffer(ByteBuffer buffer) throws IOException {
        position += buffer.remaining();
        Scratch.fill(buffer, stream);
    }

    private ByteBuffer next(int bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(bytes).order(order);
        readByteBuffer(buffer);
        return buffer.flip();
    }

    @Override
    public byte readByte() throws IOException {
        return next(1).get();
    }

    @Override
    public short readShort() throws IOException {
        return next(2).getShort();
    }

    @Override
    public int readInt() throws IOException {
        return next(4).getInt();
    }

    @Override
    public long readLong() throws IOException {
        return next(8).getLong();
    }

    @Override
    public float readFloat() throws IOException {
        return next(4).getFloat();
    }

    @Override
    public double readDouble() throws IOException {
        return next(8).getDouble();
    }

    @Override
    public void readBytes(byte[] values, int offset, int length) throws IOException {
        readByteBuffer(ByteBuffer.wrap(values, offset, length));
    }

    @Override
    public void readShorts(short[] values, int offset, int length) throws IOException {
        next(2 * length).asShortBuffer().get(values, offset, length);
    }

    @Override
    public void readInts(int[] values, int offset, int length) throws IOException {
        next(4 * length).asIntBuffer().get(values, offset, length);
    }

    @Override
    public void readLongs(long[] values, int offset, int length) throws IOException {
        next(8 * length).asLongBuffer().get(values, offset, length);
    }

    @Override
    public void readFloats(float[] values, int offset, int length) throws IOException {
        next(4 * length).asFloatBuffer().get(values, offset, length);
    }

    @Override
    public void readDoubles(double[] values, int offset, int length) throws IOException {
        next(8 * length).asDoubleBuffer().get(values, offset, length);
    }

    @Override
    public void close() throws IOException {
        try (stream) {
            // Only at its end does the stream test its checksum, and the library stops just before it.
            if (position >= end && stream.readNBytes(8).length == 8) {
                throw new IOException("a variable is longer than it says");
            }
        }
    }
}
