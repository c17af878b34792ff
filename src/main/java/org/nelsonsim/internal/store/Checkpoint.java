package org.nelsonsim.internal.store;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.text.TextFile;

/**
 * The file from which a job resumes. Its first line, the format, the seconds and the closing checksum keep their
 * places in every format, so that any release can tell a damaged file from a newer one.
 *
 * @param seconds the time that all processes have spent on the job
 * @param pathSteps the work that the parts of the present run hold
 * @param plan the fingerprint of the plan that those parts belong to
 */
public record Checkpoint(double seconds, long pathSteps, int plan, Map<String, byte[]> parts) {
    public static final String NAME = "checkpoint.bin";

    /** The checkpoint of a job that has not begun. */
    public static final Checkpoint BLANK = new Checkpoint(0, 0, 0, Map.of());

    private static final int FORMAT = 1;
    private static final byte[] FIRST_LINE = "Nelson checkpoint\n".getBytes(StandardCharsets.US_ASCII);

    /** Writes the stored parts, followed by the {@code live} parts that are still in use. */
    void writeTo(OutputStream stream, Map<String, Stored> live) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
        DataOutputStream out = new DataOutputStream(checked);
        out.write(FIRST_LINE);
        out.writeInt(FORMAT);
        out.writeDouble(seconds);
        out.writeLong(pathSteps);
        out.writeInt(plan);
        out.writeInt(parts.size() + live.size());
        for (Map.Entry<String, byte[]> part : parts.entrySet()) {
            out.writeUTF(part.getKey());
            out.writeLong(part.getValue().length);
            out.write(part.getValue());
        }
        for (Map.Entry<String, Stored> part : live.entrySet()) {
            out.writeUTF(part.getKey());
            // Measured first, so that no copy of a large part is ever held.
            out.writeLong(Binary.save(part.getValue(), OutputStream.nullOutputStream()));
            Binary.save(part.getValue(), checked);
        }
        out.writeInt((int) checked.getChecksum().getValue());
    }

    /** Refuses a file that is damaged, or of a later format. */
    public static Checkpoint read(Path file) {
        try (DataInputStream in = verified(file)) {
            int format = in.readInt();
            if (format != FORMAT) {
                throw new InputException(file + ": this release reads checkpoints of format " + FORMAT + ", not "
                        + format + ". Update Nelson.");
            }
            Checkpoint read = new Checkpoint(in.readDouble(), in.readLong(), in.readInt(), new LinkedHashMap<>());
            for (int left = in.readInt(); left > 0; left--) {
                String name = in.readUTF();
                byte[] bytes = new byte[Math.toIntExact(in.readLong())];
                in.readFully(bytes);
                read.parts().put(name, bytes);
            }
            return read;
        } catch (IOException failure) {
            throw TextFile.unreadable(file, failure);
        }
    }

    /** The seconds of work that this file holds: 0 if it is missing or damaged. */
    public static double secondsIn(Path file) {
        try (DataInputStream in = verified(file)) {
            in.skipNBytes(Integer.BYTES);
            return in.readDouble();
        } catch (IOException | InputException useless) {
            return 0;
        }
    }

    /** The stream after the first line, once the whole file has matched its checksum. */
    private static DataInputStream verified(Path file) throws IOException {
        // One handle serves both passes, for a running job may replace the file meanwhile.
        FileChannel channel = FileChannel.open(file);
        try {
            long size = channel.size() - Integer.BYTES;
            CRC32C checksum = new CRC32C();
            DataInputStream in =
                    new DataInputStream(new CheckedInputStream(Channels.newInputStream(channel), checksum));
            if (size < FIRST_LINE.length || !Arrays.equals(in.readNBytes(FIRST_LINE.length), FIRST_LINE)) {
                throw damaged(file, "it does not start as a checkpoint does");
            }
            byte[] buffer = new byte[1 << 16];
            for (long left = size - FIRST_LINE.length; left > 0; left -= buffer.length) {
                in.readFully(buffer, 0, (int) Math.min(left, buffer.length));
            }
            if ((int) checksum.getValue() != in.readInt()) {
                throw damaged(file, "its checksum does not match");
            }
            return new DataInputStream(
                    new BufferedInputStream(Channels.newInputStream(channel.position(FIRST_LINE.length))));
        } catch (IOException | InputException failure) {
            channel.close();
            throw failure;
        }
    }

    public static InputException damaged(Path file, String sign) {
        return new InputException(
                file + ": the checkpoint is damaged: " + sign + ". Put back a good copy, or start the run again.");
    }
}
