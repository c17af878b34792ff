package org.nelsonsim.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TextFile;

/**
 * The files that Nelson wrote in a folder, each with the checksum of what it wrote. While a file is being replaced it
 * has two checksums, so that a kill at any moment leaves it recognisable.
 */
final class FileList {
    static final String NAME = ".nelson-files";

    /** In place of a checksum, for the files of a running job, which change all the time. */
    static final String ANY_CONTENT = "*";

    private static final int FORMAT = 2;
    private static final String JOB = "# job ";
    private static final String COMMAND = "# command ";
    private static final Pattern HEADER = Pattern.compile("# format (\\d{1,9}):.*");
    private static final Pattern ENTRY = Pattern.compile("((?:[\\w-]+/){0,2}[\\w-][\\w.-]*)((?: [-*\\w]+)*)");

    /** Copying a folder gives its files new times, which lie this close together unless it is very slow. */
    private static final Duration COPYING = Duration.ofSeconds(5);

    private final Path folder;
    private final Map<String, Set<String>> checksums = new TreeMap<>();
    private Optional<String> job = Optional.empty();
    private Optional<String> command = Optional.empty();
    private int format = FORMAT;

    /** Reads a folder's list, if it has one. */
    FileList(Path folder) throws IOException {
        this.folder = folder;
        Path file = folder.resolve(NAME);
        if (!Files.exists(file)) {
            return;
        }
        List<String> lines = TextFile.read(file).lines().toList();
        Matcher header = HEADER.matcher(lines.isEmpty() ? "" : lines.get(0));
        format = header.matches() ? Integer.parseInt(header.group(1)) : FORMAT;
        if (format > FORMAT) {
            throw new InputException(file + ": this release reads lists up to format " + FORMAT + ", not " + format
                    + ". Update Nelson, or choose another folder with --out.");
        }
        job = after(JOB, lines);
        command = after(COMMAND, lines);
        for (String line : lines) {
            Matcher entry = ENTRY.matcher(line);
            if (entry.matches()) {
                add(entry.group(1));
                entry.group(2)
                        .strip()
                        .lines()
                        .forEach(sums -> of(entry.group(1)).addAll(List.of(sums.split(" "))));
            }
        }
        if (format == 1) {
            adoptOlderThan(Files.getLastModifiedTime(file).toInstant().plus(COPYING));
        }
    }

    private static Optional<String> after(String prefix, List<String> lines) {
        return lines.stream()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()))
                .findFirst();
    }

    /** Format 1 has no checksums. It was saved after the files were written, so a later file has been changed. */
    private void adoptOlderThan(Instant limit) throws IOException {
        for (String name : names()) {
            Path file = folder.resolve(name);
            if (name.startsWith("checkpoint.")) {
                set(name, ANY_CONTENT);
            } else if (Files.isRegularFile(file)
                    && Files.getLastModifiedTime(file).toInstant().isBefore(limit)) {
                set(name, checksumOf(file));
            }
        }
    }

    /** The length and the CRC-32C. */
    static String checksumOf(Path file) throws IOException {
        try (CheckedInputStream stream = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            return stream.transferTo(OutputStream.nullOutputStream()) + "-"
                    + Long.toHexString(stream.getChecksum().getValue());
        }
    }

    /** Whether a file is there, is no link, and holds what Nelson wrote. */
    boolean isUnchanged(String name) throws IOException {
        Path file = folder.resolve(name);
        return contains(name)
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && (of(name).contains(ANY_CONTENT) || of(name).contains(checksumOf(file)));
    }

    /** False for a list of format 1, which can only suspect a change. */
    boolean wasReadWithChecksums() {
        return format > 1;
    }

    boolean contains(String name) {
        return checksums.containsKey(name);
    }

    List<String> names() {
        return List.copyOf(checksums.keySet());
    }

    private Set<String> of(String name) {
        return checksums.computeIfAbsent(name, absent -> new TreeSet<>());
    }

    void add(String name) {
        checksums.putIfAbsent(name, new TreeSet<>());
    }

    /** Accepts this checksum too. */
    void add(String name, String checksum) {
        of(name).add(checksum);
    }

    /** Accepts this checksum alone. */
    void set(String name, String checksum) {
        checksums.put(name, new TreeSet<>(Set.of(checksum)));
    }

    void remove(String name) {
        checksums.remove(name);
    }

    Optional<String> job() {
        return job;
    }

    void setJob(String identity) {
        job = Optional.of(identity);
    }

    Optional<String> command() {
        return command;
    }

    void setCommand(String line) {
        String plain = line.replaceAll("\\R|\\p{Cntrl}", " ");
        command = Optional.of(plain.length() > 1000 ? plain.substring(0, 1000) + "…" : plain);
    }

    String text() {
        StringBuilder text = new StringBuilder("# format " + FORMAT
                + ": the files here that Nelson wrote, and may replace while they are unchanged\n");
        job.ifPresent(identity -> text.append(JOB).append(identity).append('\n'));
        command.ifPresent(line -> text.append(COMMAND).append(line).append('\n'));
        checksums.forEach((name, sums) ->
                text.append((name + " " + String.join(" ", sums)).strip()).append('\n'));
        return text.toString();
    }
}
