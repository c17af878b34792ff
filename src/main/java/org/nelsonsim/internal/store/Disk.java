package org.nelsonsim.internal.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes, renames and deletes single files. A virus scanner may hold a file for a moment, so renaming and deleting are retried. */
class Disk {
    /** The pauses double from 10 ms up to this, which makes 2.55 s in all. */
    private static final long LONGEST_PAUSE_MILLIS = 1280;

    interface Operation {
        void run() throws IOException;
    }

    final void write(Path file, Content content) throws IOException {
        delete(file);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            content.writeTo(stream);
            stream.flush();
            // Without this, a power cut could leave the new name on an empty file.
            force(channel, false);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    final void rename(Path from, Path to) throws IOException {
        retry(() -> renameOnce(from, to));
    }

    final void delete(Path file) throws IOException {
        retry(() -> deleteOnce(file));
    }

    void force(FileChannel channel, boolean metadata) throws IOException {
        channel.force(metadata);
    }

    void renameOnce(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    void deleteOnce(Path file) throws IOException {
        Files.deleteIfExists(file);
    }

    void pause(long millis) throws InterruptedException {
        Thread.sleep(millis);
    }

    private void retry(Operation operation) throws IOException {
        for (long millis = 10; ; millis *= 2) {
            try {
                operation.run();
                return;
            } catch (FileSystemException failure) {
                if (failure instanceof NoSuchFileException || millis > LONGEST_PAUSE_MILLIS) {
                    throw failure;
                }
                try {
                    pause(millis);
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                    throw failure;
                }
            }
        }
    }

    /** Puts a folder's new names on the disk. */
    final void flushNames(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            force(channel, true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder.
        }
    }
}
