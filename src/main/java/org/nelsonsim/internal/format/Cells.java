package org.nelsonsim.internal.format;

/** The values of one array, by row and column. */
interface Cells {
    /** NaN where the value is missing, or is text and no number. */
    double number(int row, int column);

    default String text(int row, int column) {
        return Element.text(number(row, column));
    }

    /** Whether the column was saved as 32-bit floating point. */
    boolean isSingle(int column);

    default Cells transposed() {
        Cells original = this;
        return new Cells() {
            @Override
            public double number(int row, int column) {
                return original.number(column, row);
            }

            @Override
            public String text(int row, int column) {
                return original.text(column, row);
            }

            @Override
            public boolean isSingle(int column) {
                return original.isSingle(0);
            }
        };
    }
}
