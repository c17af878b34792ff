package org.nelsonsim.internal.format;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A named array in a file. Its path has a slash after each group or struct that holds it. */
sealed interface Variable {
    String path();

    String shape();

    default String group() {
        return path().substring(0, Math.max(0, path().lastIndexOf('/')));
    }

    default String name() {
        return path().substring(path().lastIndexOf('/') + 1);
    }

    /** The shape without its dimensions of length one, so that a row vector is a vector. */
    static long[] extents(long[] shape) {
        return Arrays.stream(shape).filter(length -> length != 1).toArray();
    }

    static long[] shapeOf(int[] dimensions) {
        return Arrays.stream(dimensions).asLongStream().toArray();
    }

    /**
     * What the file says of an array.
     *
     * @param names one for each column, or none
     * @param units one for each column, or none
     * @param interval the seconds from one row to the next
     */
    record Header(List<String> names, List<String> units, OptionalDouble interval) {
        static final Header NONE = new Header(List.of(), List.of(), OptionalDouble.empty());
    }

    /** A vector, which has one column, or a matrix. Its values are read on demand. */
    record Array(String path, long rows, long columns, Header header, boolean text, Supplier<Cells> cells)
            implements Variable {
        @Override
        public String shape() {
            return rows + " x " + columns;
        }

        Array with(Header other) {
            return new Array(path, rows, columns, other, text, cells);
        }

        Array transposed() {
            return new Array(
                    path, columns, rows, header, text, () -> cells.get().transposed());
        }

        boolean isMatrix() {
            return columns > 1 && header.names().isEmpty();
        }
    }

    /**
     * An array that cannot be a table.
     *
     * @param reason the cause and the remedy, to follow the array's name
     */
    record Unreadable(String path, long[] dimensions, String reason) implements Variable {
        static Unreadable tooManyDimensions(String path, long[] shape) {
            return new Unreadable(
                    path,
                    shape,
                    "has too many dimensions for a table. Save one axis of the motion, with a row for each time,"
                            + " such as a[:, :, 0] in NumPy or a(:, :, 1) in MATLAB.");
        }

        static Unreadable complex(String path, long[] shape) {
            return new Unreadable(path, shape, "holds complex numbers. Save their real part.");
        }

        /** A MATLAB variable of a class that is no plain array. */
        static Unreadable matlab(String path, long[] shape, String type) {
            return new Unreadable(
                    path,
                    shape,
                    switch (type) {
                        case "cell" -> "is a cell array. Save its numbers as a matrix, with cell2mat.";
                        case "sparse" -> "is a sparse matrix. Save it after full().";
                        case "struct" ->
                            "is an array of structs. Save one vector for each field, as in x = vertcat(s.x).";
                        default ->
                            "is a MATLAB object, such as a table, which only MATLAB can read. Save its numbers as"
                                    + " plain vectors, or a table as CSV with writetable.";
                    });
        }

        @Override
        public String shape() {
            return dimensions.length == 0
                    ? "an object"
                    : Arrays.stream(dimensions).mapToObj(Long::toString).collect(Collectors.joining(" x "));
        }
    }
}
