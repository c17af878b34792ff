package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/** Finds where a formula of one variable turns from negative to 0 or more, or back. */
final class Roots {
    private static final int MOST_UNDECIDED = 2000;

    private Roots() {}

    private record Cell(double from, double to) {}

    /**
     * The roots, each on its side that is 0 or more. Interval bounds reveal a pair of them within one cell of the mesh.
     *
     * @return empty if there are more than {@code limit}
     */
    static Optional<double[]> of(Formula formula, double[] mesh, int limit) {
        double[] points = mesh[0] < 0 && mesh[mesh.length - 1] > 0 ? Sorted.union(mesh, new double[] {0}) : mesh;
        List<Cell> cells = new ArrayList<>();
        for (int i = 1; i < points.length; i++) {
            cells.add(new Cell(points[i - 1], points[i]));
        }
        Doubles roots = new Doubles();
        while (!cells.isEmpty()) {
            List<Cell> halves = new ArrayList<>();
            int crossings = roots.size();
            for (Cell cell : cells) {
                boolean first = holds(formula, cell.from());
                boolean crosses = first != holds(formula, cell.to());
                crossings += crosses ? 1 : 0;
                double middle = middle(cell);
                if (middle <= cell.from() || middle >= cell.to()) {
                    if (crosses) {
                        roots.add((first ? cell.from() : cell.to()) + 0.0);
                    }
                } else if (crosses || (halves.size() < MOST_UNDECIDED && undecided(formula, cell))) {
                    halves.add(new Cell(cell.from(), middle));
                    halves.add(new Cell(middle, cell.to()));
                }
            }
            if (crossings > limit) {
                return Optional.empty();
            }
            cells = halves;
        }
        return Optional.of(Sorted.union(roots.toArray()));
    }

    /** Only the roots that show as a change of sign from one point of the mesh to the next. */
    static double[] visible(Formula formula, double[] mesh) {
        DoubleStream.Builder roots = DoubleStream.builder();
        boolean before = holds(formula, mesh[0]);
        for (int i = 1; i < mesh.length; i++) {
            boolean after = holds(formula, mesh[i]);
            if (before != after) {
                roots.add(Bisection.first(
                        x -> holds(formula, x), mesh[before ? i : i - 1], mesh[before ? i - 1 : i], 50));
            }
            before = after;
        }
        return roots.build().toArray();
    }

    static boolean holds(Formula formula, double variable) {
        return Expressions.value(formula, variable) >= 0;
    }

    private static boolean undecided(Formula formula, Cell cell) {
        Interval range = Expressions.range(formula, cell.from(), cell.to());
        return range.low() < 0 && range.high() >= 0;
    }

    /** Halves the count of doubles in a cell on one side of 0, so that 64 halvings reach any scale. */
    private static double middle(Cell cell) {
        long sum = Double.doubleToLongBits(Math.abs(cell.from())) + Double.doubleToLongBits(Math.abs(cell.to()));
        return Math.copySign(Double.longBitsToDouble(sum >>> 1), cell.from() + cell.to());
    }
}
