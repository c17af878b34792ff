package org.nelsonsim.internal.potential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Finds features of a typed potential that lie between any samples, however narrow they are. Interval arithmetic
 * bounds the formula over a cell; a cell whose bounds are much wider than its samples is halved until they show why.
 */
final class HiddenPoints {
    /** The cells that one search may halve. Those that could hide the most come first. */
    private static final int MOST_CELLS = 4000;

    /** A feature with less area than this, in widths times typical energies, moves no result by 1e-6. */
    private static final double NEGLIGIBLE = 1e-7;

    private final Hamiltonian hamiltonian;
    private final Interval positions;
    private final Interval times;

    record Point(double position, double time, double value) {}

    /** {@code seen} is the range of the samples of this cell's ancestors. */
    private record Cell(
            Interval positions, Interval times, Interval bounds, Point lowest, Point highest, Interval seen) {
        double excess() {
            return Math.max(bounds.high() - highest.value(), lowest.value() - bounds.low());
        }
    }

    private HiddenPoints(Hamiltonian hamiltonian, Interval positions, Interval times) {
        this.hamiltonian = hamiltonian;
        this.positions = positions;
        this.times = times;
    }

    /** A point on each hidden feature of a region. There are none for a lambda, which cannot be bounded. */
    static List<Point> in(Hamiltonian hamiltonian, Interval positions, Interval times) {
        return hamiltonian.addedRange(positions, times).isEmpty()
                ? List.of()
                : new HiddenPoints(hamiltonian, positions, times).search();
    }

    private List<Point> search() {
        PriorityQueue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(cell -> -area(cell)));
        double[] columns = uneven(positions, 128);
        double[] rows = uneven(times, times.length() > 0 ? 16 : 1);
        for (int i = 1; i < columns.length; i++) {
            for (int j = 1; j < rows.length; j++) {
                offer(
                        open,
                        cell(
                                new Interval(columns[i - 1], columns[i]),
                                new Interval(rows[j - 1], rows[j]),
                                Optional.empty()));
            }
        }
        List<Point> found = new ArrayList<>();
        for (int count = 0; count < MOST_CELLS && !open.isEmpty(); count++) {
            Cell cell = open.remove();
            for (Cell half : halves(cell)) {
                double above = half.highest().value() - half.seen().high();
                double below = half.seen().low() - half.lowest().value();
                if (Math.max(above, below)
                        > Math.max(cell.excess() / 10, half.seen().length())) {
                    found.add(above > below ? half.highest() : half.lowest());
                }
                offer(open, half);
            }
        }
        return found;
    }

    /** Edges that avoid round numbers, on which users put their features, so that each is found and not stumbled on. */
    private static double[] uneven(Interval range, int cells) {
        double[] edges = Sorted.even(range.low(), range.high(), cells);
        for (int i = 1; i < cells; i++) {
            edges[i] += (Math.E - 2.6) * range.length() / cells;
        }
        return edges;
    }

    private void offer(PriorityQueue<Cell> open, Cell cell) {
        // Bounds are too wide by a share of the variation wherever a variable occurs twice.
        if (cell.excess() > 2 * (cell.highest().value() - cell.lowest().value())
                && area(cell) > NEGLIGIBLE * hamiltonian.energy() * hamiltonian.width()
                && cell.positions().length() > 1e-11 * positions.length()) {
            open.add(cell);
        }
    }

    private double area(Cell cell) {
        return cell.excess() * cell.positions().length() * share(cell.times(), times);
    }

    private static double share(Interval part, Interval whole) {
        return whole.length() > 0 ? part.length() / whole.length() : 1;
    }

    /** Across the variable that narrows the bounds more, or else across the longer side. */
    private List<Cell> halves(Cell cell) {
        Optional<Interval> seen = Optional.of(cell.seen());
        List<Cell> inSpace = halves(cell.positions())
                .map(half -> cell(half, cell.times(), seen))
                .toList();
        if (times.length() == 0) {
            return inSpace;
        }
        List<Cell> inTime = halves(cell.times())
                .map(half -> cell(cell.positions(), half, seen))
                .toList();
        double ratio = spread(inSpace) / spread(inTime);
        boolean space = ratio < 0.9 || (ratio < 1.1 && share(cell.positions(), positions) > share(cell.times(), times));
        return space ? inSpace : inTime;
    }

    private static Stream<Interval> halves(Interval range) {
        return Stream.of(new Interval(range.low(), range.middle()), new Interval(range.middle(), range.high()));
    }

    private static double spread(List<Cell> halves) {
        return halves.get(0).bounds().length() + halves.get(1).bounds().length();
    }

    private Cell cell(Interval across, Interval during, Optional<Interval> seen) {
        List<Point> samples = new ArrayList<>(List.of(point(across.middle(), during.middle())));
        for (double time : Sorted.union(new double[] {during.low(), during.high()})) {
            samples.add(point(across.low(), time));
            samples.add(point(across.high(), time));
        }
        Point lowest = Collections.min(samples, Comparator.comparingDouble(Point::value));
        Point highest = Collections.max(samples, Comparator.comparingDouble(Point::value));
        return new Cell(
                across,
                during,
                hamiltonian.addedRange(across, during).orElseThrow(),
                lowest,
                highest,
                seen.orElse(new Interval(lowest.value(), highest.value())));
    }

    private Point point(double position, double time) {
        return new Point(position, time, hamiltonian.added(position, time));
    }
}
