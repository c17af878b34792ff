package org.nelsonsim.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.DataTable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files of versions 5 to 7. A struct is unpacked whole, and any other variable only if it is chosen. */
final class MatlabFile implements BufferAllocator {
    private static final long MOST_ARRAY_BYTES = Double.BYTES * Datasets.MOST_FRAMES;

    private final String file;
    private final Path source;
    private final List<Variable> variables = new ArrayList<>();
    private long unpacked;

    private MatlabFile(String file, Path source) {
        this.file = file;
        this.source = source;
    }

    static DataTable open(String file, Path source, Optional<String> dataset) {
        MatlabFile matlab = new MatlabFile(file, source);
        for (MatFile.Entry entry : matlab.read(matlab::survey).getEntries()) {
            matlab.addUnpacked(entry.getName(), entry.getValue());
        }
        return new Datasets(file, "MATLAB", matlab.variables).table(dataset);
    }

    private MatFile read(Mat5Reader.EntryFilter filter) {
        try (MatlabSource bytes = new MatlabSource(source)) {
            return Mat5.newReader(bytes)
                    .setBufferAllocator(this)
                    .disableSubsystemProcessing()
                    .setEntryFilter(filter)
                    .readMat();
        } catch (IOException failure) {
            // The library wraps whatever the allocator throws.
            throw failure.getCause() instanceof InputException refusal ? refusal : new UncheckedIOException(failure);
        }
    }

    /** Notes a variable, and says whether it must be unpacked to learn what it holds. */
    private boolean survey(Mat5Reader.EntryHeader header) {
        if (header.getType() == MatlabType.Structure && header.getNumElements() == 1) {
            return true;
        }
        String name = header.getName();
        add(
                name,
                header.getType(),
                header.getDimensions(),
                header.isComplex(),
                () -> read(other -> other.getName().equals(name)).getMatrix(name));
        return false;
    }

    private void addUnpacked(String path, Array array) {
        if (array instanceof Opaque) {
            variables.add(Variable.Unreadable.matlab(path, new long[0], "object"));
        } else if (array.getType() == MatlabType.Structure
                && array.getNumElements() == 1
                && array instanceof Struct struct) {
            struct.getFieldNames().forEach(field -> addUnpacked(path + "/" + field, struct.get(field)));
        } else {
            add(
                    path,
                    array.getType(),
                    array.getDimensions(),
                    array instanceof Matrix matrix && matrix.isComplex(),
                    () -> (Matrix) array);
        }
    }

    private void add(String path, MatlabType type, int[] dimensions, boolean complex, Supplier<Matrix> values) {
        long[] shape = Variable.shapeOf(dimensions);
        long[] extents = Variable.extents(shape);
        if (type == MatlabType.Character
                || type == MatlabType.Function
                || Arrays.stream(shape).anyMatch(length -> length == 0)) {
            return;
        }
        if (!type.toString().matches("double|single|u?int\\d+")) {
            variables.add(Variable.Unreadable.matlab(path, shape, type.toString()));
        } else if (extents.length > 2) {
            variables.add(Variable.Unreadable.tooManyDimensions(path, shape));
        } else if (extents.length > 0) {
            variables.add(
                    complex
                            ? Variable.Unreadable.complex(path, shape)
                            : new Variable.Array(
                                    path,
                                    extents[0],
                                    extents.length > 1 ? extents[1] : 1,
                                    Variable.Header.NONE,
                                    false,
                                    () -> cells(values.get(), (int) extents[0])));
        }
    }

    private static Cells cells(Matrix matrix, int rows) {
        MatlabType type = matrix.getType();
        return new Cells() {
            @Override
            public double number(int row, int column) {
                double number = matrix.getDouble(row + column * rows);
                return type == MatlabType.UInt64 && number < 0 ? number + 0x1p64 : number;
            }

            @Override
            public boolean isSingle(int column) {
                return type == MatlabType.Single;
            }
        };
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        unpacked += bytes;
        if (bytes < 0 || bytes > MOST_ARRAY_BYTES || unpacked > 3 * MOST_ARRAY_BYTES) {
            throw new InputException(file + ": a variable would unpack past the limit of 1e8 numbers."
                    + " Thin it out, or save only the vectors that are needed.");
        }
        return Scratch.allocate(file, bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
        // The garbage collector frees it, once the table is no longer used.
    }
}
