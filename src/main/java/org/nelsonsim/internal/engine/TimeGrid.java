package org.nelsonsim.internal.engine;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Sorted;

/** Steps in time: cells of any length, each cut into equal steps. It stores the cells only, never the steps. */
public final class TimeGrid implements Iterable<TimeGrid.Span> {
    private final double[] edges;

    /** The number of steps before each edge. */
    private final long[] stepsBefore;

    /** One step. */
    public record Span(double from, double to) {
        public double length() {
            return to - from;
        }
    }

    /** Cell {@code i} lies between edges {@code i} and {@code i + 1}, and takes {@code counts[i]} steps. */
    public TimeGrid(double[] edges, long[] counts) {
        this.edges = edges.clone();
        stepsBefore = new long[edges.length];
        for (int cell = 0; cell < counts.length; cell++) {
            stepsBefore[cell + 1] = stepsBefore[cell] + Math.min(counts[cell], 1L << 40);
        }
    }

    /** Steps of {@code dt}, shortened only to land on the edges. */
    public static TimeGrid landingOn(double[] edges, double dt) {
        long[] counts = new long[edges.length - 1];
        Arrays.setAll(counts, cell -> stepsOver(edges[cell + 1] - edges[cell], dt));
        return new TimeGrid(edges, counts);
    }

    /** How many equal steps no longer than {@code dt} cover a length. Round-off does not add one. */
    public static long stepsOver(double length, double dt) {
        return Math.max(1, (long) Math.ceil(length / dt * (1 - 1e-9)));
    }

    /** The same for equal grids, in every JVM. */
    public int fingerprint() {
        return 31 * Arrays.hashCode(edges) + Arrays.hashCode(stepsBefore);
    }

    public double[] edges() {
        return edges.clone();
    }

    public long steps() {
        return stepsBefore[edges.length - 1];
    }

    /** The number of steps up to an edge. */
    public long stepsUntil(double edge) {
        return stepsBefore[Sorted.floor(edges, edge)];
    }

    /** Every step cut in two. */
    public TimeGrid halved() {
        return new TimeGrid(
                edges,
                IntStream.range(1, edges.length)
                        .mapToLong(edge -> 2 * (stepsBefore[edge] - stepsBefore[edge - 1]))
                        .toArray());
    }

    /** Up to so many steps of each cell joined into one. */
    public TimeGrid thinned(int stride) {
        return new TimeGrid(
                edges,
                IntStream.range(1, edges.length)
                        .mapToLong(edge -> (stepsBefore[edge] - stepsBefore[edge - 1] + stride - 1) / stride)
                        .toArray());
    }

    public double largestStep() {
        double largest = 0;
        for (int cell = 0; cell + 1 < edges.length; cell++) {
            largest = Math.max(largest, stepIn(cell));
        }
        return largest;
    }

    /** The cell that starts at or runs through a time. */
    public Span cellAfter(double time) {
        int cell = Math.min(Sorted.floor(edges, time), edges.length - 2);
        return new Span(edges[cell], edges[cell + 1]);
    }

    /** The length of the steps in that cell. */
    public double stepAfter(double time) {
        return stepIn(Math.min(Sorted.floor(edges, time), edges.length - 2));
    }

    private double stepIn(int cell) {
        return (edges[cell + 1] - edges[cell]) / (double) (stepsBefore[cell + 1] - stepsBefore[cell]);
    }

    /** One value for each step, made only when it is reached. */
    public <T> Iterator<T> map(Function<Span, T> function) {
        return new Iterator<>() {
            private int cell;
            private long step;
            private double time = edges[0];

            @Override
            public boolean hasNext() {
                return step < steps();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                double from = time;
                step++;
                time = step == stepsBefore[cell + 1]
                        ? edges[++cell]
                        : edges[cell] + (double) (step - stepsBefore[cell]) * stepIn(cell);
                return function.apply(new Span(from, time));
            }
        };
    }

    @Override
    public Iterator<Span> iterator() {
        return map(span -> span);
    }
}
