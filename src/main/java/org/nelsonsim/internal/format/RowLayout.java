package org.nelsonsim.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The fields of one entry of an array: a single one with no name, or those of a structured type.
 *
 * @param size the bytes from one entry to the next
 */
record RowLayout(List<Field> fields, int size) {
    record Field(String name, Element element, int offset) {}

    static RowLayout of(Element element) {
        return new RowLayout(List.of(new Field("", element, 0)), element.size());
    }

    List<String> names() {
        return isStructured() ? fields.stream().map(Field::name).toList() : List.of();
    }

    boolean isStructured() {
        return fields.size() != 1 || !fields.get(0).name().isEmpty();
    }

    /** The steps count entries. The columns of a structured type are its fields. */
    Cells cells(ByteBuffer source, int rowStep, int columnStep) {
        ByteBuffer bytes = source.slice().order(ByteOrder.LITTLE_ENDIAN);
        Field[] all = fields.toArray(Field[]::new);
        boolean structured = isStructured();
        return new Cells() {
            @Override
            public double number(int row, int column) {
                return field(column).element().number(bytes, at(row, column));
            }

            @Override
            public String text(int row, int column) {
                return field(column).element().text(bytes, at(row, column));
            }

            @Override
            public boolean isSingle(int column) {
                return field(column).element().isSingle();
            }

            private Field field(int column) {
                return all[structured ? column : 0];
            }

            private int at(int row, int column) {
                return structured ? row * size + all[column].offset() : (row * rowStep + column * columnStep) * size;
            }
        };
    }

    /** An array of such entries, whose bytes are fetched only if it is chosen. */
    Variable variable(String path, long[] shape, boolean columnMajor, Supplier<ByteBuffer> bytes) {
        long[] extents = Variable.extents(shape);
        if (fields.stream().anyMatch(field -> !field.element().isPortable())) {
            return new Variable.Unreadable(
                    path, shape, "holds numbers of extended precision. Save it with .astype(\"float64\").");
        }
        if (extents.length > (isStructured() ? 1 : 2)) {
            return Variable.Unreadable.tooManyDimensions(path, shape);
        }
        long rows = extents.length > 0 ? extents[0] : 1;
        long columns = isStructured() ? fields.size() : extents.length > 1 ? extents[1] : 1;
        return new Variable.Array(
                path,
                rows,
                columns,
                new Variable.Header(names(), List.of(), OptionalDouble.empty()),
                !isStructured() && fields.get(0).element().isText(),
                () -> cells(bytes.get(), columnMajor ? 1 : (int) columns, columnMajor ? (int) rows : 1));
    }
}
