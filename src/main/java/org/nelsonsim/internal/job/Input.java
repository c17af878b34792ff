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
import org.nelsonsim.internal.table.Sheet;

/**
 * A file that a job has read.
 *
 * @param name as the command line or the scenario gives it
 * @param origin its full path on the machine where the job began
 */
public record Input(String name, String origin, long checksum) {
    static final Input BLANK = new Input("", "", 0);

    /** Empty unless it is a plain file that can be read. */
    static Optional<Input> of(String name, Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (CheckedInputStream stream = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            if (Files.size(file) > Sheet.MOST_BYTES) {
                return Optional.empty();
            }
            stream.transferTo(OutputStream.nullOutputStream());
            return Optional.of(new Input(
                    name, file.toRealPath().toString(), stream.getChecksum().getValue()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    boolean isCopiedIn(Path file) {
        return of(name, file).filter(found -> found.checksum == checksum).isPresent();
    }

    /** Whether the original is still there, and no longer what the job read. */
    boolean hasChanged() {
        return original().filter(file -> !isCopiedIn(file)).isPresent();
    }

    /** Empty if the file is gone, or this machine cannot spell its name. */
    Optional<Path> original() {
        try {
            return Optional.of(Path.of(origin)).filter(Files::isRegularFile);
        } catch (InvalidPathException foreignLetters) {
            return Optional.empty();
        }
    }

    Input exchanged(Archive archive) {
        return new Input(archive.text(name), archive.text(origin), archive.whole(checksum));
    }
}
