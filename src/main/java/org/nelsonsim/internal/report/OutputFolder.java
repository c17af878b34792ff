package org.nelsonsim.internal.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TextFile;

/**
 * The folder that a command writes to. A list in it names the files that are Nelson's: those are replaced or removed,
 * and no other is touched. Each file is written under a temporary name, and moved into place when it is whole.
 */
public final class OutputFolder {
    private static final String LIST = ".nelson-files";
    private static final String LIST_HEADER = "# format 1: the files here that Nelson wrote, and may replace";
    private static final Pattern OWN_NAME = Pattern.compile("([\\w-]+/)?[\\w-][\\w.-]*");

    private final Path folder;
    private final Set<String> owned = new TreeSet<>();
    private final Set<String> written = new TreeSet<>();

    /** The bytes of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream stream) throws IOException;

        static Content of(String text) {
            return of(text.getBytes(StandardCharsets.UTF_8));
        }

        static Content of(byte[] bytes) {
            return stream -> stream.write(bytes);
        }
    }

    /** Makes the folder, and refuses it now if files of these names could not be written later. */
    public OutputFolder(Path folder, Collection<String> names) {
        this.folder = folder;
        try {
            makeFolder(folder);
            Path probe = temporary(LIST);
            Files.write(probe, new byte[1]);
            Files.delete(probe);
            if (Files.exists(folder.resolve(LIST))) {
                TextFile.read(folder.resolve(LIST))
                        .lines()
                        .filter(OWN_NAME.asMatchPredicate())
                        .forEach(owned::add);
            }
            for (String name : names) {
                refuseForeign(name);
            }
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    public Path path() {
        return folder;
    }

    /** Writes all the files or none. The first call that succeeds removes what an earlier run left. */
    public void write(Map<String, Content> files) {
        try {
            for (String name : files.keySet()) {
                refuseForeign(name);
            }
            owned.addAll(files.keySet());
            saveList();
            stage(files);
            written.addAll(files.keySet());
            removeStale();
            for (String name : files.keySet()) {
                Files.move(temporary(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
            saveList();
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private void stage(Map<String, Content> files) throws IOException {
        try {
            for (Map.Entry<String, Content> file : files.entrySet()) {
                makeFolder(parent(file.getKey()));
                stage(file.getKey(), file.getValue());
            }
        } catch (IOException | RuntimeException failure) {
            for (String name : files.keySet()) {
                Files.deleteIfExists(temporary(name));
            }
            throw failure;
        }
    }

    private void stage(String name, Content content) throws IOException {
        Files.deleteIfExists(temporary(name));
        try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(temporary(name)), 1 << 16)) {
            content.writeTo(stream);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void removeStale() throws IOException {
        for (String name : List.copyOf(owned)) {
            if (!written.contains(name)) {
                Files.deleteIfExists(temporary(name));
                if (Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    Files.delete(folder.resolve(name));
                }
                owned.remove(name);
                String[] left = parent(name).toFile().list();
                if (name.contains("/") && left != null && left.length == 0 && !Files.isSymbolicLink(parent(name))) {
                    Files.delete(parent(name));
                }
            }
        }
    }

    private void saveList() throws IOException {
        stage(LIST, Content.of(LIST_HEADER + "\n" + String.join("\n", owned) + "\n"));
        Files.move(temporary(LIST), folder.resolve(LIST), StandardCopyOption.ATOMIC_MOVE);
    }

    private void refuseForeign(String name) throws IOException {
        Path file = folder.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && (!owned.contains(name) || Files.isDirectory(file))) {
            throw new InputException(
                    file
                            + ": Nelson did not write this, and will not replace it. Move it away, or choose another folder with --out.");
        }
        if (Files.exists(parent(name))) {
            makeFolder(parent(name));
        }
    }

    private static void makeFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        if (!Files.isWritable(path)) {
            throw new AccessDeniedException(path.toString());
        }
    }

    private Path parent(String name) {
        return folder.resolve(name.substring(0, name.lastIndexOf('/') + 1));
    }

    private Path temporary(String name) {
        return parent(name).resolve("." + name.substring(name.lastIndexOf('/') + 1) + ".partial");
    }

    private InputException unwritable(IOException failure) {
        String reason;
        if (failure instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (failure instanceof FileAlreadyExistsException clash) {
            reason = clash.getFile() + " is a file, not a folder";
        } else if (failure instanceof FileSystemException system) {
            reason = system.getReason() == null ? "it cannot be made" : system.getReason();
        } else {
            reason = String.valueOf(failure.getMessage());
        }
        return new InputException(folder + ": cannot write to this folder: " + reason + ". "
                + (reason.contains("space") ? "Free some space, or choose" : "Choose") + " another with --out.");
    }
}
