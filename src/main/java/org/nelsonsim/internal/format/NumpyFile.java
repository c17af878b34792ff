package org.nelsonsim.internal.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.DataTable;

/** NumPy's .npy, which is one array, and .npz, which is a zip archive of them. */
final class NumpyFile {
    private NumpyFile() {}

    static DataTable array(String file, Path source, Optional<String> dataset) throws IOException {
        try (InputStream stream = Files.newInputStream(source);
                FileChannel channel = FileChannel.open(source)) {
            NumpyHeader header = NumpyHeader.read(stream);
            Variable variable = header.variable("", bytes -> {
                try {
                    if (channel.size() < header.length() + bytes) {
                        throw new EOFException();
                    }
                    if (channel.size() > header.length() + bytes) {
                        throw new InputException(
                                file + ": more follows the first array, as after several calls of np.save"
                                        + " on one file. Join the arrays with np.concatenate, and save them once.");
                    }
                    Scratch.requireAddressable(file, bytes);
                    return channel.map(FileChannel.MapMode.READ_ONLY, header.length(), bytes);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
            return new Datasets(file, "NumPy", List.of(variable)).table(dataset);
        }
    }

    static DataTable archive(String file, ZipFile zip, Optional<String> dataset) throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (ZipEntry entry :
                zip.stream().filter(entry -> entry.getName().endsWith(".npy")).toList()) {
            try (InputStream stream = zip.getInputStream(entry)) {
                NumpyHeader header = NumpyHeader.read(stream);
                variables.add(header.variable(
                        entry.getName().replaceFirst("\\.npy$", ""),
                        bytes -> unpack(file, zip, entry, header.length(), bytes)));
            }
        }
        return new Datasets(file, "NumPy", variables).table(dataset);
    }

    private static ByteBuffer unpack(String file, ZipFile zip, ZipEntry entry, int start, long bytes) {
        ByteBuffer values = Scratch.allocate(file, bytes);
        try (CheckedInputStream stream = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            stream.skipNBytes(start);
            Scratch.fill(values, stream);
            if (stream.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException("wrong checksum");
            }
            return values.flip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
