package org.nelsonsim.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.table.TextTable;
import org.nelsonsim.internal.text.TextFile;

/** Opens a user's file in its format, which its first bytes tell whatever its name is. */
public final class DataFiles {
    private static final String HDF5 = "\u0089HDF\r\n\u001a\n";
    /** Far enough for HDF5 behind a user block of up to 4,096 bytes. */
    private static final int HEAD_BYTES = 4096 + 8;

    /** The first bytes of formats that are not read, each with what to do. */
    private static final Map<String, String> OTHERS = Map.of(
            "\u00d0\u00cf\u0011\u00e0",
                    "an Excel 97-2003 workbook (.xls), or one with a password. Save it as .xlsx with no password, or as CSV.",
            "TDSm",
                    "LabVIEW's TDMS. Export the channel as CSV, or convert it to HDF5 with npTDMS: TdmsFile.read(file).as_hdf(\"new.h5\").",
            "\u001f\u008b", "compressed with gzip. Unpack it first; from Octave, save it with save -v7.",
            "Octave-1-", "Octave's own format. Save it with save -v7.",
            "\u0080\u0004\u0095",
                    "a Python pickle, which is never loaded, for it can run code. Save the numbers with np.savez.",
            "\u0080\u0005\u0095",
                    "a Python pickle, which is never loaded, for it can run code. Save the numbers with np.savez.",
            "PAR1\u0015", "Parquet. Save it as CSV.");

    private interface Reader {
        DataTable read() throws IOException;
    }

    private DataFiles() {}

    /**
     * Messages name {@code file}, and the bytes come from {@code source}: the same file, or a copy.
     *
     * @param dataset the array or sheet, in a file that has several
     */
    public static DataTable open(String file, Path source, Optional<String> dataset) {
        DataTable table = openAsSaved(file, source, dataset);
        if (dataset.isEmpty() && table instanceof ArrayTable array) {
            array.refuseTimesInFirstRow();
        }
        return table;
    }

    /** As {@link #open}, for a user who has said that the times run along the rows. */
    public static DataTable openAsSaved(String file, Path source, Optional<String> dataset) {
        String head = head(source);
        if (head.startsWith("\u0093NUMPY")) {
            return read(file, "NumPy", () -> NumpyFile.array(file, source, dataset));
        }
        if (head.startsWith("PK\u0003\u0004") || head.startsWith("PK\u0005\u0006")) {
            return read(file, "zip (.xlsx or .npz)", () -> archive(file, source, dataset));
        }
        if (head.startsWith("MATLAB 7.3 MAT")
                || IntStream.of(0, 512, 1024, 2048, 4096).anyMatch(at -> head.startsWith(HDF5, at))) {
            String format = head.startsWith("MATLAB") ? "MATLAB 7.3" : "HDF5";
            return read(file, format, () -> Hdf5File.open(file, source, dataset, format));
        }
        if (head.startsWith("MATLAB 5.0 MAT")
                || head.startsWith("\u0000\u0001IM", 124)
                || head.startsWith("\u0001\u0000MI", 124)) {
            return read(file, "MATLAB", () -> MatlabFile.open(file, source, dataset));
        }
        requireText(file, head);
        // A lone matrix in Octave's text is a table under comments. Several variables would run together.
        if (head.startsWith("# Created by Octave") && octaveVariables(source) > 1) {
            throw new InputException(
                    file + ": this file is Octave's own text format, with several variables. Save it with save -v7.");
        }
        if (dataset.isPresent()) {
            throw new InputException(
                    file + ": this is a text file, which holds one table. Leave out " + Datasets.OPTION + ".");
        }
        return new TextTable(file, source);
    }

    private static String head(Path source) {
        try (InputStream stream = Files.newInputStream(source)) {
            return new String(stream.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw TextFile.unreadable(source, failure);
        }
    }

    private static long octaveVariables(Path source) {
        try (Stream<String> lines = Files.lines(source, StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.startsWith("# name: ")).limit(2).count();
        } catch (IOException failure) {
            throw TextFile.unreadable(source, failure);
        }
    }

    private static void requireText(String file, String head) {
        OTHERS.forEach((start, remedy) -> {
            if (head.startsWith(start)) {
                throw new InputException(file + ": this file is " + remedy);
            }
        });
        String ending = file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        boolean marked = head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff");
        if (ending.matches("mat|np[yz]|h5|hdf5?|xlsx") && (head.length() < 16 || (head.indexOf(0) >= 0 && !marked))) {
            throw new InputException(file + ": the file does not start as a ." + ending + " file does. "
                    + (head.length() < 16
                            ? "It is empty or cut off: copy or save it again."
                            : ending.equals("mat")
                                    ? "If it is of MATLAB's version 4, save it with -v7."
                                    : "It is damaged or of another format: save it again, or as CSV."));
        }
    }

    private static DataTable archive(String file, Path source, Optional<String> dataset) throws IOException {
        try (ZipFile zip = new ZipFile(source.toFile())) {
            if (zip.getEntry("xl/workbook.xml") != null) {
                return ExcelFile.open(file, source, zip, dataset);
            }
            if (zip.stream().anyMatch(entry -> entry.getName().endsWith(".npy"))) {
                return NumpyFile.archive(file, zip, dataset);
            }
            throw new InputException(file + ": this zip archive is neither .xlsx nor .npz. Unpack it; or, if it is a"
                    + " spreadsheet such as .ods or .xlsb, save it as .xlsx.");
        }
    }

    /** The libraries meet a damaged file with exceptions of every kind, and allocate whatever size it claims. */
    private static DataTable read(String file, String format, Reader reader) {
        try {
            return reader.read();
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | StackOverflowError failure) {
            throw new InputException(file + ": this " + format + " file is cut off or damaged, or uses a rare feature"
                    + " of its format. Copy or save it again, once the program that writes it has closed it.");
        } catch (OutOfMemoryError failure) {
            throw new InputException(file + ": a part of this " + format + " file is too large to unpack in memory."
                    + " Save the data as .npy, or give Java more, as with NELSON_JAVA_OPTIONS=-Xmx4g.");
        }
    }
}
