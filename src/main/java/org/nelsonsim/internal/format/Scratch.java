package org.nelsonsim.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.nelsonsim.InputException;

/** Room for unpacked arrays. A large one lies in a temporary file, so that the heap's size does not limit it. */
final class Scratch {
    private static final int MOST_ON_HEAP = 1 << 18;

    private Scratch() {}

    static ByteBuffer allocate(String file, long bytes) {
        requireAddressable(file, bytes);
        if (bytes <= MOST_ON_HEAP) {
            return ByteBuffer.allocate((int) bytes);
        }
        try (FileChannel channel = FileChannel.open(
                Files.createTempFile("nelson", ".array"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            // A mapped file takes its room only when it is written, too late for a message.
            if (Files.getFileStore(folder()).getUsableSpace() < bytes) {
                throw noRoom(file);
            }
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
        } catch (IOException failure) {
            throw noRoom(file);
        }
    }

    /** Fills what remains of the buffer, or fails. */
    static void fill(ByteBuffer buffer, InputStream stream) throws IOException {
        byte[] block = new byte[Math.min(buffer.remaining(), 1 << 16)];
        while (buffer.hasRemaining()) {
            int count = stream.read(block, 0, Math.min(block.length, buffer.remaining()));
            if (count < 0) {
                throw new java.io.EOFException();
            }
            buffer.put(block, 0, count);
        }
    }

    static void requireAddressable(String file, long bytes) {
        if (bytes > Integer.MAX_VALUE) {
            throw new InputException(file
                    + ": an array is past the limit of 2 GB, unpacked. Thin it out, or save each column as a vector.");
        }
    }

    static InputException noRoom(String file) {
        return new InputException(file + ": cannot unpack it in " + folder()
                + ". Make room there, or name another folder with NELSON_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER.");
    }

    private static Path folder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }
}
