package org.nelsonsim.internal.job;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.table.TextTable;

/**
 * A file that a job has read.
 *
 * @param name as the command line or the scenario gives it
 * @param origin its full path on the machine where the job began
 */
public record JobInput(String name, String origin, long checksum) {
    static final JobInput BLANK = new JobInput("", "", 0);

    /** Empty unless the file is a regular one that can be read. */
    static Optional<JobInput> of(String name, Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (CheckedInputStream stream = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            if (Files.size(file) > TextTable.MOST_BYTES) {
                return Optional.empty();
            }
            stream.transferTo(OutputStream.nullOutputStream());
            return Optional.of(new JobInput(
                    name, file.toRealPath().toString(), stream.getChecksum().getValue()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    boolean hasSameContentAs(Path file) {
        return of(name, file).filter(found -> found.checksum == checksum).isPresent();
    }

    /** Whether the original is still there, and no longer what the job read. */
    boolean hasChanged() {
        return original().filter(file -> !hasSameContentAs(file)).isPresent();
    }

    /** Empty if the file is gone, or this machine cannot encode its name. */
    Optional<Path> original() {
        try {
            return Optional.of(Path.of(origin)).filter(Files::isRegularFile);
        } catch (InvalidPathException foreignLetters) {
            return Optional.empty();
        }
    }

    JobInput exchanged(Archive archive) {
        return new JobInput(archive.text(name), archive.text(origin), archive.whole(checksum));
    }
}
