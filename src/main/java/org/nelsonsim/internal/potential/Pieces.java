package org.nelsonsim.internal.potential;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nelsonsim.internal.mesh.Lobatto;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Cuts a stretch of space into pieces on which a polynomial fits the added potential at each of some times. The stretch
 * is sampled densely, and neighbours are joined again wherever one polynomial serves both. A jump becomes an edge.
 */
final class Pieces {
    private static final Lobatto RULE = new Lobatto(8);

    /** For each point of the two halves of a piece, how the piece's own points predict it. */
    private static final double[][] HALVES = IntStream.range(0, 2 * (RULE.degree() + 1))
            .mapToObj(i -> RULE.basisAt((RULE.node(i / 2) + (i & 1)) / 2))
            .toArray(double[][]::new);

    static final int MOST = 3000;

    private final Hamiltonian hamiltonian;
    private final double[] times;
    private final List<HiddenPoints.Point> hidden;
    private final double tolerance;
    private final Doubles edges = new Doubles();
    private final Doubles jumps = new Doubles();

    /** A piece, with the potential at its points for each time. */
    private record Piece(double from, double to, double[][] values) {}

    private Pieces(Hamiltonian hamiltonian, double[] times, List<HiddenPoints.Point> hidden, double tolerance) {
        this.hamiltonian = hamiltonian;
        this.times = times;
        this.hidden = hidden;
        this.tolerance = tolerance;
    }

    /**
     * Adds edges to those given. It gives up soon after {@link #MOST}.
     *
     * @param hidden points that must fit too, each at one of the times
     * @param spacing the length down to which every piece is halved, whether it seems to fit or not
     * @param tolerance for the area of a misfit, in widths times typical energies
     */
    static Cut cut(
            Hamiltonian hamiltonian,
            double[] given,
            double[] times,
            List<HiddenPoints.Point> hidden,
            double spacing,
            double tolerance) {
        Pieces first = new Pieces(hamiltonian, times, hidden, tolerance);
        double[] edges = first.cut(given, spacing);
        // Once the jumps are known, the halvings that led to them are needless.
        return first.jumps.size() == 0
                ? new Cut(edges, false)
                : new Cut(
                        new Pieces(hamiltonian, times, hidden, tolerance)
                                .cut(Sorted.union(given, first.jumps.toArray()), spacing),
                        true);
    }

    record Cut(double[] edges, boolean hasNewJumps) {}

    private double[] cut(double[] given, double spacing) {
        for (int i = 1; i < given.length; i++) {
            isWhole(piece(given[i - 1], given[i]), spacing);
        }
        return Sorted.union(given, edges.toArray());
    }

    private Piece piece(double from, double to) {
        double[][] values = new double[times.length][RULE.degree() + 1];
        for (int j = 0; j <= RULE.degree(); j++) {
            double position = Mesh.inside(from, to, RULE.node(j));
            for (int i = 0; i < times.length; i++) {
                values[i][j] = hamiltonian.added(position, times[i]);
            }
        }
        return new Piece(from, to, values);
    }

    /** Whether one polynomial serves the piece. If not, the edges inside it are noted. */
    private boolean isWhole(Piece piece, double spacing) {
        double length = piece.to() - piece.from();
        if (edges.size() > MOST || length < shortest(piece.from())) {
            return true;
        }
        double middle = (piece.from() + piece.to()) / 2;
        Piece left = piece(piece.from(), middle);
        Piece right = piece(middle, piece.to());
        OptionalInt misfit = misfit(piece, left, right);
        if (length <= spacing) {
            if (misfit.isEmpty()) {
                return true;
            }
            OptionalDouble jump = jump(piece, misfit.getAsInt());
            if (jump.isPresent()) {
                middle = jump.getAsDouble();
                jumps.add(middle);
                left = piece(piece.from(), middle);
                right = piece(middle, piece.to());
            }
        }
        boolean leftWhole = isWhole(left, spacing);
        boolean whole = isWhole(right, spacing) && leftWhole && misfit.isEmpty();
        if (!whole) {
            edges.add(middle);
        }
        return whole;
    }

    /** On a shorter element, round-off would outweigh what it adds. */
    private double shortest(double position) {
        return Math.max(1e-9 * hamiltonian.width(), 1e3 * Math.ulp(position));
    }

    /** The first of the times at which the piece's polynomial misses a point of its halves. */
    private OptionalInt misfit(Piece piece, Piece left, Piece right) {
        return IntStream.range(0, times.length)
                .filter(time -> !fits(piece, left, right, time))
                .findFirst();
    }

    private boolean fits(Piece piece, Piece left, Piece right, int time) {
        double[] values = piece.values()[time];
        double length = piece.to() - piece.from();
        double allowed = tolerance * hamiltonian.energy() * hamiltonian.width() / length;
        for (double value : values) {
            allowed = Math.max(allowed, tolerance * Math.abs(value));
        }
        for (int i = 0; i < HALVES.length; i++) {
            double value = ((i & 1) == 0 ? left : right).values()[time][i / 2];
            if (Math.abs(Lobatto.apply(HALVES[i], values, 0) - value) > allowed) {
                return false;
            }
        }
        for (HiddenPoints.Point point : hidden) {
            double fraction = (point.position() - piece.from()) / length;
            if (fraction > 0
                    && fraction < 1
                    && point.time() == times[time]
                    && Math.abs(Lobatto.apply(RULE.basisAt(fraction), values, 0) - point.value()) > allowed) {
                return false;
            }
        }
        return true;
    }

    /** Follows the largest change between two points down to neighbouring doubles. What is left there is a jump. */
    private OptionalDouble jump(Piece piece, int time) {
        double[] values = piece.values()[time];
        int steepest = IntStream.range(0, RULE.degree())
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(values[j + 1] - values[j])))
                .orElseThrow();
        double from = Mesh.inside(piece.from(), piece.to(), RULE.node(steepest));
        double to = Mesh.inside(piece.from(), piece.to(), RULE.node(steepest + 1));
        double before = values[steepest];
        double after = values[steepest + 1];
        double least = Math.abs(after - before) / 4;
        while (Math.abs(after - before) > least) {
            if (to - from <= Math.max(Math.ulp(to), 1e-17 * hamiltonian.width())) {
                boolean clear = Math.min(to - piece.from(), piece.to() - to) > shortest(to) / 4;
                return clear ? OptionalDouble.of(to) : OptionalDouble.empty();
            }
            double middle = (from + to) / 2;
            double value = hamiltonian.added(middle, times[time]);
            if (Math.abs(value - before) > Math.abs(after - value)) {
                to = middle;
                after = value;
            } else {
                from = middle;
                before = value;
            }
        }
        return OptionalDouble.empty();
    }
}
