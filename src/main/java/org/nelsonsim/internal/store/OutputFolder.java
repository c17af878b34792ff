package org.nelsonsim.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TextFile;

/**
 * The folder that a command writes to, which no other process may write to meanwhile. A file is replaced or removed only
 * if Nelson wrote it, nobody has changed it since, and the command does not read it. Each file is written under a
 * temporary name, and moved into place when it is whole and on the disk.
 */
public final class OutputFolder implements AutoCloseable {
    private final Path folder;
    private final Disk disk;
    private final FolderLock lock;
    private final FileList list;
    private final Set<String> current = new TreeSet<>();
    private final Set<Path> inputs = new LinkedHashSet<>();
    private Optional<String> command = Optional.empty();

    /**
     * Makes the folder and locks it. It is refused now if files of these names could not be written later.
     *
     * @param inputs the files that the command reads, wherever they lie
     */
    public OutputFolder(Path folder, Collection<String> names, Collection<Path> inputs) {
        this(folder, names, inputs, new Disk());
    }

    OutputFolder(Path folder, Collection<String> names, Collection<Path> inputs, Disk disk) {
        this.folder = folder;
        this.disk = disk;
        protect(inputs);
        try {
            makeFolder(folder);
            lock = new FolderLock(folder);
        } catch (IOException failure) {
            throw unwritable(failure);
        }
        try {
            for (Path own : List.of(folder.resolve(FileList.NAME), temporary(FileList.NAME))) {
                refuseInput(own);
            }
            // A full disk shows here, before the work.
            stage(Map.of(FileList.NAME, Content.of("#")));
            disk.delete(temporary(FileList.NAME));
            list = new FileList(folder);
            expect(names);
        } catch (IOException failure) {
            lock.close();
            throw unwritable(failure);
        } catch (RuntimeException refusal) {
            lock.close();
            throw refusal;
        }
    }

    /** A folder whose files are read once and then removed. They need not outlast a power cut, so nothing waits for the disk. */
    public static OutputFolder temporary(Path folder, Collection<String> names, Collection<Path> inputs) {
        return new OutputFolder(folder, names, inputs, new Disk() {
            @Override
            void force(FileChannel channel, boolean metadata) {}
        });
    }

    /** The names of the files that this command has written, and not removed. */
    public List<String> written() {
        return current.stream().filter(list::contains).toList();
    }

    /** Adds files that the command reads. */
    public void protect(Collection<Path> files) {
        inputs.addAll(files);
    }

    /** Gives the command line that the list will name, once the command has stored something. */
    public void writeFor(String commandLine) {
        command = Optional.of(commandLine);
    }

    /** Refuses the folder now, if files of these names could not be written later. */
    public void expect(Collection<String> names) {
        attempt(() -> {
            for (String name : names) {
                refuseOthers(name);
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
        return list.contains(name) && Files.isRegularFile(folder.resolve(name));
    }

    /** Whether a file that the folder holds is certainly not what Nelson wrote. */
    public boolean hasChanged(String name) {
        try {
            return list.wasReadWithChecksums() && !list.isUnchanged(name);
        } catch (IOException failure) {
            throw TextFile.unreadable(folder.resolve(name), failure);
        }
    }

    /** Whether a job has claimed this name and not released it, even if the file is gone. */
    public boolean awaits(String name) {
        return list.contains(name);
    }

    /** The identity of the last job that kept its checkpoint here. */
    public Optional<String> job() {
        return list.job();
    }

    /** The command line that the folder's files come from, if the list has it. */
    public Optional<String> command() {
        return list.command();
    }

    /** Makes this a job's folder. Files of these names count as its own, and stay until they are removed. */
    public void claim(String identity, Collection<String> names) {
        list.setJob(identity);
        command.ifPresent(list::setCommand);
        names.forEach(name -> list.set(name, FileList.ANY_CONTENT));
        current.addAll(names);
        saveList();
        attempt(() -> disk.delete(folder.resolve(StartMarker.NAME)));
    }

    /** Notes the content of claimed files that the job will not write again, so that a change to them shows. */
    public void seal(Collection<String> names) {
        attempt(() -> {
            for (String name : names) {
                list.set(name, FileList.checksumOf(folder.resolve(name)));
            }
        });
        if (!names.isEmpty()) {
            saveList();
        }
    }

    /** Ends a claim, and then deletes its files. Whenever one of them is missing, the list thus tells why. */
    public void release(List<String> names) {
        attempt(() -> {
            List<Path> unwanted = new ArrayList<>();
            for (String name : names) {
                if (list.isUnchanged(name) && inputAt(folder.resolve(name)).isEmpty()) {
                    unwanted.add(folder.resolve(name));
                }
                list.remove(name);
            }
            saveList();
            for (Path file : unwanted) {
                disk.delete(file);
            }
        });
    }

    /** Writes a file that has been claimed. Any one thread may do so, while another writes other files. */
    public void replace(String name, Content content) {
        attempt(() -> {
            stage(Map.of(name, content));
            disk.rename(temporary(name), folder.resolve(name));
        });
    }

    /** Writes all the files or none. The first call that succeeds removes what an earlier run left. */
    public void write(Map<String, Content> files) {
        expect(files.keySet());
        attempt(() -> {
            files.keySet().forEach(list::add);
            saveList();
            stage(files);
            Map<String, String> checksums = new LinkedHashMap<>();
            for (String name : files.keySet()) {
                checksums.put(name, FileList.checksumOf(temporary(name)));
            }
            checksums.forEach(list::add);
            current.addAll(files.keySet());
            remove(name -> !current.contains(name));
            for (String name : files.keySet()) {
                disk.rename(temporary(name), folder.resolve(name));
            }
            // The results must be on the disk under their names before the old checksums and the checkpoint go.
            disk.flushNames(folder);
            checksums.forEach(list::set);
            command.ifPresent(list::setCommand);
            saveList();
            if (command.isPresent()) {
                disk.delete(folder.resolve(StartMarker.NAME));
            }
        });
    }

    /** Removes Nelson's files whose names match. An input stays, and a changed file becomes the user's. */
    public void remove(Predicate<String> unwanted) {
        attempt(() -> {
            for (String name : list.names().stream().filter(unwanted).toList()) {
                if (inputAt(folder.resolve(name)).isEmpty()
                        && inputAt(temporary(name)).isEmpty()) {
                    delete(name);
                }
            }
            saveList();
        });
    }

    private void delete(String name) throws IOException {
        disk.delete(temporary(name));
        if (list.isUnchanged(name)) {
            disk.delete(folder.resolve(name));
        }
        list.remove(name);
        String[] left = parent(name).toFile().list();
        if (name.contains("/")
                && left != null
                && left.length == 0
                && !Files.isSymbolicLink(parent(name))
                && current.stream().noneMatch(other -> parent(other).equals(parent(name)))) {
            disk.delete(parent(name));
        }
    }

    private void stage(Map<String, Content> files) throws IOException {
        try {
            for (Map.Entry<String, Content> file : files.entrySet()) {
                makeFolder(parent(file.getKey()));
                disk.write(temporary(file.getKey()), file.getValue());
            }
        } catch (IOException | RuntimeException | Error failure) {
            for (String name : files.keySet()) {
                Files.deleteIfExists(temporary(name));
            }
            throw failure;
        }
    }

    private void saveList() {
        replace(FileList.NAME, Content.of(list.text()));
    }

    private void refuseOthers(String name) throws IOException {
        Path file = folder.resolve(name);
        refuseInput(file);
        refuseInput(temporary(name));
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !list.isUnchanged(name)) {
            throw refusal(
                    file,
                    list.contains(name) && !Files.isDirectory(file)
                            ? "this has changed since Nelson wrote it, so Nelson will not replace it"
                            : "Nelson did not write this, and will not replace it");
        }
        if (Files.exists(parent(name))) {
            makeFolder(parent(name));
        }
    }

    private void refuseInput(Path file) throws IOException {
        Optional<Path> input = inputAt(file);
        if (input.isPresent()) {
            throw refusal(file, "this is the input " + input.get() + ", so Nelson will not replace it");
        }
    }

    private InputException refusal(Path file, String cause) {
        return new InputException(file + ": " + cause + ". Rename it, or give a new run another folder with --out.");
    }

    /** The file system decides what is one file, so links and the case of letters count as they do there. */
    private Optional<Path> inputAt(Path file) throws IOException {
        if (Files.exists(file)) {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(input, file)) {
                    return Optional.of(input);
                }
            }
        }
        return Optional.empty();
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

    private void attempt(Disk.Operation writing) {
        try {
            writing.run();
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private JobAbortedException unwritable(IOException failure) {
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
        return JobAbortedException.unwritable(folder + ": cannot write to this folder: " + reason + ". "
                + (full ? "Free some space, or choose" : "Choose") + " another with --out.");
    }

    @Override
    public void close() {
        lock.close();
    }
}
