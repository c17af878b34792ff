package org.nelsonsim.internal.text;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.mozilla.universalchardet.UniversalDetector;
import org.nelsonsim.InputException;

/** Reads and names the text files that a user gives. */
public final class TextFile {
    private static final int MOST_BYTES = 1 << 20;

    private TextFile() {}

    /** A whole file of at most 1 MB. */
    public static String read(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new InputException(file + ": the file is past the limit of 1 MB. Is it the right one?");
            }
            return decode(bytes, file.toString());
        } catch (IOException failure) {
            throw unreadable(file, failure);
        }
    }

    /** The text of a file's bytes, or of its first ones. */
    public static String decode(byte[] bytes, String file) {
        String text = new String(bytes, charset(bytes, file));
        if (text.indexOf(0) >= 0) {
            throw notText(file);
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The encoding of a file, from its first bytes. */
    public static Charset charset(byte[] head, String file) {
        // The detector knows UTF-16 only by its byte order mark. No other text has a zero in its first character.
        if (head.length > 1 && (head[0] == 0 || head[1] == 0)) {
            return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try {
            String name = UniversalDetector.detectCharset(new ByteArrayInputStream(head));
            return name == null || name.equals("US-ASCII") ? StandardCharsets.UTF_8 : Charset.forName(name);
        } catch (IOException | IllegalArgumentException unknown) {
            throw notText(file);
        }
    }

    private static InputException notText(String file) {
        return new InputException(file + ": this is not a text file. Save it as text in UTF-8; a table as CSV.");
    }

    /** The file that another file names, from that file's folder. Either kind of slash will do. */
    public static Path beside(Path file, String name) {
        return beside(file.toString(), name);
    }

    /** As {@link #beside(Path, String)}, with the naming file given as text. */
    public static Path beside(String file, String name) {
        try {
            return Path.of(nameBeside(file, name));
        } catch (InvalidPathException invalid) {
            throw new InputException(file + ": " + Spelling.quoted(name)
                    + " cannot be a file's name here. Rename the file with plain letters.");
        }
    }

    /** The result of {@link #beside(String, String)} as text. Unlike a path, text may have letters that this machine's locale lacks. */
    public static String nameBeside(String file, String name) {
        File named = new File(name.strip().replace('\\', '/'));
        boolean rooted = named.isAbsolute() || named.getPath().startsWith(File.separator);
        return (rooted ? named : new File(new File(file).getParent(), named.getPath())).getPath();
    }

    /** A file's name without its folder and its ending. */
    public static String stem(Path file) {
        return stem(file.toString());
    }

    public static String stem(String file) {
        return new File(file).getName().replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }

    public static InputException unreadable(Path file, IOException failure) {
        String reason;
        if (failure instanceof NoSuchFileException) {
            reason = "no such file. Check the name and the folder.";
        } else if (failure instanceof AccessDeniedException) {
            reason = "no permission to read it. Change its permissions, or copy it.";
        } else {
            reason = Files.isDirectory(file)
                    ? "this is a folder. Name a file in it."
                    : "cannot be read: " + failure.getMessage() + ". Check the path.";
        }
        return new InputException(file + ": " + reason);
    }
}
