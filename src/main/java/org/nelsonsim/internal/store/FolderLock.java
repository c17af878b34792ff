package org.nelsonsim.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.nelsonsim.InputException;

/** Keeps other processes from writing to a folder. The system lets go of it when the process ends, however it does. */
final class FolderLock implements AutoCloseable {
    /** It stays in place: a process that had just opened it would otherwise lock a file that no other can see. */
    private static final String NAME = ".nelson-lock";

    private final FileChannel channel;
    private final boolean held;

    FolderLock(Path folder) throws IOException {
        channel = FileChannel.open(
                folder.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        boolean supported = true;
        boolean taken = false;
        try {
            taken = channel.tryLock() == null;
        } catch (OverlappingFileLockException sameProcess) {
            taken = true;
        } catch (IOException noLocksHere) {
            supported = false;
        }
        if (taken) {
            channel.close();
            throw new InputException(
                    folder
                            + ": another run is writing to this folder. Wait until it ends, or choose another folder with --out.");
        }
        held = supported;
    }

    /** False on a file system that has no locks, as some on clusters do not. */
    boolean held() {
        return held;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
