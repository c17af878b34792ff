package org.nelsonsim.internal.scheme;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.kernel.DriftTable;

/** The drift b(x) at one instant. Lines and tables take the fast kernels. */
@FunctionalInterface
public interface Drift {
    double at(double position);

    /** Roughly the bytes that it holds on to. */
    default int weight() {
        return 0;
    }

    /** b = offset + slope · x. */
    record Line(double offset, double slope) implements Drift {
        @Override
        public double at(double position) {
            return offset + slope * position;
        }
    }

    /** Linear between values on an even grid, and continued straight beyond it. */
    final class Table implements Drift {
        final DriftTable cells;

        public Table(double origin, double spacing, double[] values) {
            if (values.length < 2 || !(spacing > 0)) {
                throw new InputException("a drift table needs two values or more, and a positive spacing.");
            }
            cells = new DriftTable(origin, spacing, values);
        }

        @Override
        public double at(double position) {
            return cells.at(position);
        }

        @Override
        public int weight() {
            return Long.BYTES * cells.size();
        }
    }
}
