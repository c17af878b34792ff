package org.nelsonsim.internal.frames;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;

/** A growing array of 64-bit cells, at first zero. Its first pages are in the heap, and the rest in a temporary file. */
final class Spool implements AutoCloseable {
    private static final int PAGE_BITS = 17;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int PAGE_BYTES = PAGE * Long.BYTES;
    private static final int HEAP_PAGES = 2;

    private LongBuffer[] pages = new LongBuffer[HEAP_PAGES];
    private int pageCount;
    private long size;
    private @Nullable FileChannel file;
    private ByteBuffer zeros = ByteBuffer.allocate(0);

    long size() {
        return size;
    }

    /** Adds so many cells. */
    void grow(long cells) {
        size += cells;
        while (size > (long) pageCount << PAGE_BITS) {
            if (pageCount == pages.length) {
                pages = Arrays.copyOf(pages, 2 * pageCount);
            }
            pages[pageCount] = pageCount < HEAP_PAGES ? LongBuffer.allocate(PAGE) : mapPage();
            pageCount++;
        }
    }

    private LongBuffer mapPage() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("nelson-frames", ".bin"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
                zeros = ByteBuffer.allocate(PAGE_BYTES);
            }
            long offset = file.position();
            // A full disk is an exception in a write, but a crash in a mapped page.
            zeros.clear();
            while (zeros.hasRemaining()) {
                file.write(zeros);
            }
            return file.map(FileChannel.MapMode.READ_WRITE, offset, PAGE_BYTES)
                    .order(ByteOrder.nativeOrder())
                    .asLongBuffer();
        } catch (IOException failure) {
            throw new InputException("The frames cannot be kept in " + System.getProperty("java.io.tmpdir") + " ("
                    + failure.getMessage()
                    + "). Free some space there, or name another folder with Java's -Djava.io.tmpdir.");
        }
    }

    long get(long index) {
        return pages[(int) (index >>> PAGE_BITS)].get((int) index & (PAGE - 1));
    }

    void set(long index, long value) {
        pages[(int) (index >>> PAGE_BITS)].put((int) index & (PAGE - 1), value);
    }

    void add(long value) {
        grow(1);
        set(size - 1, value);
    }

    double getDouble(long index) {
        return Double.longBitsToDouble(get(index));
    }

    void setDouble(long index, double value) {
        set(index, Double.doubleToRawLongBits(value));
    }

    void addDouble(double value) {
        add(Double.doubleToRawLongBits(value));
    }

    @Override
    public void close() {
        pages = new LongBuffer[0];
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
