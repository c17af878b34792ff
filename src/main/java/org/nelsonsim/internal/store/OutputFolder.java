package org.nelsonsim.internal.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TextFile;

/**
 * The folder that a command writes to, which no other process may write to meanwhile. A list in it names the files that
 * are Nelson's: those are replaced or removed, and no other is touched. Each file is written under a temporary name,
 * and moved into place when it is whole and on the disk.
 */
public final class OutputFolder implements AutoCloseable {
    private static final String LIST = ".nelson-files";
    private static final String LIST_HEADER = "# format 1: the files here that Nelson wrote, and may replace";
    private static final String JOB = "# job ";
    private static final Pattern OWN_NAME = Pattern.compile("([\\w-]+/)?[\\w-][\\w.-]*");

    private final Path folder;
    private final FolderLock lock;
    private final Set<String> owned = new TreeSet<>();
    private final Set<String> current = new TreeSet<>();
    private Optional<String> job = Optional.empty();

    /** Makes the folder and locks it. It is refused now if files of these names could not be written later. */
    public OutputFolder(Path folder, Collection<String> names) {
        this.folder = folder;
        try {
            makeFolder(folder);
            lock = new FolderLock(folder);
        } catch (IOException failure) {
            throw unwritable(failure);
        }
        try {
            attempt(this::readList);
            expect(names);
        } catch (RuntimeException refusal) {
            lock.close();
            throw refusal;
        }
    }

    private void readList() throws IOException {
        stage(Map.of(LIST, Content.of(LIST_HEADER)));
        Files.delete(temporary(LIST));
        if (Files.exists(folder.resolve(LIST))) {
            List<String> lines = TextFile.read(folder.resolve(LIST)).lines().toList();
            lines.stream().filter(OWN_NAME.asMatchPredicate()).forEach(owned::add);
            job = lines.stream()
                    .filter(line -> line.startsWith(JOB))
                    .map(line -> line.substring(JOB.length()))
                    .findAny();
        }
    }

    /** Refuses the folder now, if files of these names could not be written later. */
    public void expect(Collection<String> names) {
        attempt(() -> {
            for (String name : names) {
                refuseForeign(name);
            }
        });
    }

    public Path path() {
        return folder;
    }

    public boolean isLocked() {
        return lock.held();
    }

    /** Whether Nelson wrote a file of this name, and it is still there. */
    public boolean holds(String name) {
        return owned.contains(name) && Files.isRegularFile(folder.resolve(name));
    }

    /** Whether a job has claimed this name and not released it, even if the file is gone. */
    public boolean awaits(String name) {
        return owned.contains(name);
    }

    /** The identity of the last job that kept its checkpoint here. */
    public Optional<String> job() {
        return job;
    }

    /** Makes this a job's folder. Files of these names count as its own, and stay until they are removed. */
    public void claim(String identity, Collection<String> names) {
        job = Optional.of(identity);
        owned.addAll(names);
        current.addAll(names);
        saveList();
    }

    /** Ends a claim, and then deletes its files. Whenever one of them is missing, the list thus tells why. */
    public void release(List<String> names) {
        names.forEach(owned::remove);
        saveList();
        attempt(() -> {
            for (String name : names) {
                Files.deleteIfExists(folder.resolve(name));
            }
        });
    }

    /** Writes a file that has been claimed. Any one thread may do so, while another writes other files. */
    public void replace(String name, Content content) {
        attempt(() -> {
            stage(Map.of(name, content));
            move(name);
        });
    }

    /** Writes all the files or none. The first call that succeeds removes what an earlier run left. */
    public void write(Map<String, Content> files) {
        expect(files.keySet());
        attempt(() -> {
            owned.addAll(files.keySet());
            saveList();
            stage(files);
            current.addAll(files.keySet());
            remove(name -> !current.contains(name));
            for (String name : files.keySet()) {
                move(name);
            }
            flushNames();
        });
    }

    /** Removes those of Nelson's files that have such a name. */
    public void remove(Predicate<String> unwanted) {
        attempt(() -> {
            for (String name : owned.stream().filter(unwanted).toList()) {
                Files.deleteIfExists(temporary(name));
                if (Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    Files.delete(folder.resolve(name));
                }
                owned.remove(name);
                String[] left = parent(name).toFile().list();
                if (name.contains("/")
                        && left != null
                        && left.length == 0
                        && !Files.isSymbolicLink(parent(name))
                        && current.stream().noneMatch(other -> parent(other).equals(parent(name)))) {
                    Files.delete(parent(name));
                }
            }
            saveList();
        });
    }

    private void stage(Map<String, Content> files) throws IOException {
        try {
            for (Map.Entry<String, Content> file : files.entrySet()) {
                makeFolder(parent(file.getKey()));
                stage(temporary(file.getKey()), file.getValue());
            }
        } catch (IOException | RuntimeException failure) {
            for (String name : files.keySet()) {
                Files.deleteIfExists(temporary(name));
            }
            throw failure;
        }
    }

    private static void stage(Path file, Content content) throws IOException {
        Files.deleteIfExists(file);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            content.writeTo(stream);
            stream.flush();
            // Or a power cut could leave the new name on an empty file.
            channel.force(false);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void move(String name) throws IOException {
        Files.move(temporary(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    /** The results must be on the disk under their names before the checkpoint goes. */
    private void flushNames() {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder.
        }
    }

    private void saveList() {
        replace(
                LIST,
                Content.of(LIST_HEADER + "\n"
                        + job.map(identity -> JOB + identity + "\n").orElse("") + String.join("\n", owned) + "\n"));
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

    private interface Writing {
        void run() throws IOException;
    }

    private void attempt(Writing writing) {
        try {
            writing.run();
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private Halt unwritable(IOException failure) {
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
        // The system words its reason in the user's language, so a full disk is also known by its free space.
        boolean full = reason.matches(".*(space|quota).*")
                || (Files.isDirectory(folder)
                        && folder.toFile().getTotalSpace() > 0
                        && folder.toFile().getUsableSpace() < 1 << 20);
        return Halt.unwritable(folder + ": cannot write to this folder: " + reason + ". "
                + (full ? "Free some space, or choose" : "Choose") + " another with --out.");
    }

    @Override
    public void close() {
        lock.close();
    }
}
