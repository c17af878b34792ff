package org.nelsonsim.internal.format;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.DataTable;

/** HDF5, and MATLAB 7.3, which is HDF5 with every array's dimensions reversed. Links are not followed. */
final class Hdf5File {
    private final String file;
    private final List<Variable> variables = new ArrayList<>();
    private final Set<Long> seen = new HashSet<>();

    private Hdf5File(String file) {
        this.file = file;
    }

    static DataTable open(String file, Path source, Optional<String> dataset, String format) throws IOException {
        try (HdfFile hdf = new HdfFile(source)) {
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > Files.size(source)) {
                throw new EOFException();
            }
            Hdf5File reader = new Hdf5File(file);
            reader.addGroup("", hdf);
            return new Datasets(file, format, reader.variables).table(dataset);
        } catch (HdfException failure) {
            if (Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                    .anyMatch(UnsupportedHdfException.class::isInstance)) {
                throw new InputException(
                        file + ": the file uses a feature of HDF5 that Nelson lacks, such as virtual"
                                + " datasets or the compressed chunks of HDF5 2. Save the data with h5py's default libver, or as .npy.");
            }
            throw failure;
        }
    }

    private void addGroup(String path, Group group) {
        String type = Hdf5Attributes.text(group, "matlab_class");
        if (Hdf5Attributes.has(group, "pandas_type")) {
            refuse(
                    path,
                    "is a table in pandas' own layout, part of which is pickled. Save it with to_csv,"
                            + " or with np.save(file, table.to_records(index=False)).");
        } else if (Hdf5Attributes.has(group, "OCTAVE_NEW_FORMAT")) {
            throw new InputException(file + ": this is Octave's own layout of HDF5. Save it with save -v7.");
        } else if (Hdf5Attributes.has(group, "MATLAB_sparse")) {
            variables.add(Variable.Unreadable.matlab(path, new long[0], "sparse"));
        } else if (type.matches("|struct")) {
            for (Node node : group) {
                // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
                if (!node.isLink() && !node.getName().matches("#\\w+#")) {
                    String inner = path.isEmpty() ? node.getName() : path + "/" + node.getName();
                    if (node instanceof Group child && seen.add(child.getAddress())) {
                        addGroup(inner, child);
                    } else if (node instanceof Dataset dataset) {
                        addDataset(inner, dataset, type.equals("struct"));
                    }
                }
            }
        } else if (!type.equals("function_handle")) {
            variables.add(Variable.Unreadable.matlab(path, new long[0], type));
        }
    }

    private void refuse(String path, String reason) {
        variables.add(new Variable.Unreadable(path, new long[0], reason));
    }

    private void addDataset(String path, Dataset dataset, boolean inStruct) {
        String type = Hdf5Attributes.text(dataset, "matlab_class");
        long[] stored = Variable.shapeOf(dataset.getDimensions());
        long[] shape = type.isEmpty()
                ? stored
                : IntStream.range(0, stored.length)
                        .mapToLong(i -> stored[stored.length - 1 - i])
                        .toArray();
        if (shape.length == 0 || type.equals("char") || Hdf5Attributes.has(dataset, "MATLAB_empty")) {
            return;
        }
        Optional<RowLayout> layout = layout(dataset.getDataType());
        if (!type.matches("|double|single|logical|u?int\\d+") || (inStruct && type.isEmpty())) {
            variables.add(Variable.Unreadable.matlab(
                    path, type.matches("|cell") ? shape : new long[0], type.isEmpty() ? "struct" : type));
        } else if (layout.isEmpty()) {
            if (dataset.getSize() > 1) {
                variables.add(new Variable.Unreadable(
                        path,
                        shape,
                        "holds values of varying length, or fields that are not single"
                                + " values. Save each column as a vector of numbers, and number the tracks."));
            }
        } else if (String.join(",", layout.get().names()).matches("r,i|real,imag")) {
            variables.add(Variable.Unreadable.complex(path, shape));
        } else {
            Variable variable = layout.get().variable(path, shape, !type.isEmpty(), () -> Hdf5Values.of(file, dataset));
            variables.add(
                    variable instanceof Variable.Array array
                            ? array.with(Hdf5Attributes.header(dataset, array))
                            : variable);
        }
    }

    private static Optional<RowLayout> layout(DataType type) {
        if (!(type instanceof CompoundDataType compound)) {
            return element(type).map(RowLayout::of);
        }
        List<RowLayout.Field> fields = compound.getMembers().stream()
                .flatMap(member -> element(member.getDataType())
                        .map(element -> new RowLayout.Field(member.getName(), element, member.getOffset()))
                        .stream())
                .toList();
        return fields.size() == compound.getMembers().size()
                ? Optional.of(new RowLayout(fields, type.getSize()))
                : Optional.empty();
    }

    private static Optional<Element> element(DataType type) {
        if (type instanceof FloatingPoint number && number.getMantissaSize() >= (type.getSize() == 2 ? 10 : 23)) {
            return Optional.of(new Element(Element.Kind.FLOAT, type.getSize(), number.getByteOrder()));
        }
        if (type instanceof FixedPoint number && number.getBitPrecision() == 8 * type.getSize()) {
            return Optional.of(new Element(
                    number.isSigned() ? Element.Kind.SIGNED : Element.Kind.UNSIGNED,
                    type.getSize(),
                    number.getByteOrder()));
        }
        if (type instanceof StringData) {
            return Optional.of(new Element(Element.Kind.UTF_8, type.getSize(), ByteOrder.LITTLE_ENDIAN));
        }
        // h5py saves booleans as an enumeration.
        return type instanceof EnumDataType choice ? element(choice.getBaseType()) : Optional.empty();
    }
}
