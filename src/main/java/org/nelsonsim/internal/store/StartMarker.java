package org.nelsonsim.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An empty file that says that a new job has started, and has stored nothing yet. While it is there, the folder's
 * results are those of an earlier job.
 */
public final class StartMarker {
    static final String NAME = ".nelson-started";

    private StartMarker() {}

    /** Marks a folder that Nelson has written to before. Returns whether this call made the mark. */
    public static boolean set(Path folder) {
        if (!Files.exists(folder.resolve(FileList.NAME))) {
            return false;
        }
        try {
            Files.createFile(folder.resolve(NAME));
            return true;
        } catch (IOException markedOrUnwritable) {
            // A folder that cannot be written is refused when it is opened.
            return false;
        }
    }

    public static boolean isSet(Path folder) {
        return Files.exists(folder.resolve(NAME));
    }

    /** Removes the mark, for a job that was refused. */
    public static void withdraw(Path folder) {
        try {
            Files.deleteIfExists(folder.resolve(NAME));
        } catch (IOException unwritable) {
            // A mark that stays only makes resume refuse, and must not hide why the job was refused.
        }
    }
}
