package org.nelsonsim.internal.potential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.FeatureScan;

/**
 * Where the added potential has features, over a stretch of space and the whole protocol. Two routes on one grid share
 * its blind spots, so this is found with no grid.
 *
 * @param edges of the pieces on which a polynomial fits the potential
 * @param times some at which it was scanned, with those of any narrow pulse
 * @param complete false if new times kept showing new features, as when a wall or a very narrow barrier moves
 */
public record PotentialScan(Hamiltonian hamiltonian, double[] edges, double[] times, boolean complete) {
    private static final double TOLERANCE = 1e-8;
    private static final int MOST_TIMES = 512;
    private static final int MOST_PULSES = 32;

    /** The pieces times the times of one pass. Each is sampled at 18 points. */
    private static final int SAMPLES = 1 << 13;

    public static PotentialScan of(Hamiltonian hamiltonian, Interval stretch) {
        double[] edges = at(hamiltonian, stretch, 0);
        if (!hamiltonian.addedChanges()) {
            return new PotentialScan(hamiltonian, edges, new double[] {0}, edges.length < Pieces.MOST);
        }
        double duration = hamiltonian.duration();
        List<HiddenPoints.Point> pulses = pulses(hamiltonian, stretch);
        double[] first = Sorted.union(
                Sorted.even(0, duration, 8),
                pulses.stream().mapToDouble(HiddenPoints.Point::time).toArray());
        edges = cut(hamiltonian, edges, first, pulses, TOLERANCE).edges();
        boolean settled = false;
        // One pass may come on a wall that stands for a short time. One that moves is new in every pass.
        int passesWithJumps = 0;
        for (int count = 16;
                !settled && passesWithJumps < 2 && count <= MOST_TIMES && edges.length < Pieces.MOST;
                count *= 2) {
            // No time recurs. The looser tolerance keeps a piece that just fits from being cut by chance.
            double[] times = Sorted.even(duration / Math.PI / count, duration * (1 - 1 / Math.E / count), count - 1);
            Pieces.Cut finer = cut(hamiltonian, edges, times, List.of(), 30 * TOLERANCE);
            settled = finer.edges().length == edges.length;
            passesWithJumps += finer.hasNewJumps() ? 1 : 0;
            edges = finer.edges();
        }
        return new PotentialScan(hamiltonian, edges, first, settled && edges.length < Pieces.MOST);
    }

    /** The edges for one time. */
    static double[] at(Hamiltonian hamiltonian, Interval stretch, double time) {
        double[] ends = {stretch.low(), stretch.high()};
        return hamiltonian.departure().potential().isEmpty()
                ? ends
                : cut(hamiltonian, ends, new double[] {time}, List.of(), TOLERANCE)
                        .edges();
    }

    private static Pieces.Cut cut(
            Hamiltonian hamiltonian,
            double[] edges,
            double[] times,
            List<HiddenPoints.Point> pulses,
            double tolerance) {
        Interval stretch = new Interval(edges[0], edges[edges.length - 1]);
        List<HiddenPoints.Point> hidden = new ArrayList<>(pulses);
        for (int i = 0; i < times.length; i += 1 + times.length / 17) {
            hidden.addAll(HiddenPoints.in(hamiltonian, stretch, new Interval(times[i], times[i])));
        }
        return Pieces.cut(
                hamiltonian, edges, times, hidden, 1.001 * stretch.length() * times.length / SAMPLES, tolerance);
    }

    private static List<HiddenPoints.Point> pulses(Hamiltonian hamiltonian, Interval stretch) {
        return HiddenPoints.in(hamiltonian, stretch, new Interval(0, hamiltonian.duration())).stream()
                .limit(MOST_PULSES)
                .toList();
    }

    public Interval span() {
        return new Interval(edges[0], edges[edges.length - 1]);
    }

    /** The middle of the shortest piece. */
    public double finestFeature() {
        int piece = IntStream.range(1, edges.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> edges[i] - edges[i - 1]))
                .orElseThrow();
        return (edges[piece - 1] + edges[piece]) / 2;
    }

    /** Whether the values at even points of this spacing tell the potential between them. */
    public boolean isResolvedBy(double spacing) {
        double negligible = 1e-6 * hamiltonian.energy() * hamiltonian.width();
        for (int piece = 1; piece < edges.length; piece++) {
            double length = edges[piece] - edges[piece - 1];
            double margin = Math.min(spacing, length) / 3;
            for (double position :
                    new double[] {edges[piece - 1] + margin, edges[piece - 1] + length / 2, edges[piece] - margin}) {
                for (double time : times) {
                    double value = hamiltonian.added(position, time);
                    double misfit = Math.abs(interpolated(position, time, spacing) - value);
                    if (misfit * Math.min(spacing, length) > negligible && misfit > 1e-7 * Math.abs(value)) {
                        return false;
                    }
                }
            }
        }
        return complete;
    }

    /** By the polynomial through twelve even points, with the position half way between the middle two. */
    private double interpolated(double position, double time, double spacing) {
        double[] weights = {320166, -76230, 22869, -5445, 847, -63};
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            double distance = (j + 0.5) * spacing;
            sum += weights[j]
                    * (hamiltonian.added(position - distance, time) + hamiltonian.added(position + distance, time));
        }
        return sum / (1 << 19);
    }

    /** The times at which the potential jumps or changes fast, anywhere in the stretch. */
    public double[] knots() {
        if (!hamiltonian.addedChanges()) {
            return new double[0];
        }
        Interval stretch = span();
        double width = hamiltonian.width();
        double duration = hamiltonian.duration();
        List<HiddenPoints.Point> pulses = pulses(hamiltonian, stretch);
        double[] positions = Sorted.union(
                Sorted.even(stretch.middle() - stretch.length() / 5, stretch.middle() + stretch.length() / 4.7, 4),
                pulses.stream()
                        .limit(8)
                        .mapToDouble(HiddenPoints.Point::position)
                        .toArray());
        // The weights differ, so that no symmetry of the potential cancels it.
        DoubleUnaryOperator anywhere = time -> {
            double sum = 0;
            for (int i = 0; i < positions.length; i++) {
                sum += hamiltonian.added(positions[i], time) / (1 + Math.sqrt(i));
            }
            return sum;
        };
        DoubleUnaryOperator central = time -> hamiltonian.added(0.3 * width, time)
                + 0.7 * hamiltonian.added(-1.1 * width, time)
                - 0.4 * hamiltonian.added(1.9 * width, time);
        double[] all = FeatureScan.knots(
                        duration,
                        pulses.stream().mapToDouble(HiddenPoints.Point::time).toArray(),
                        List.of(new FeatureScan.Subject(anywhere, hamiltonian.energy())))
                .times();
        // Slow changes need no knots of their own: the steps are halved until they follow them.
        double[] fast = IntStream.range(1, all.length - 1)
                .filter(i -> Math.min(all[i] - all[i - 1], all[i + 1] - all[i]) < duration / 50)
                .mapToDouble(i -> all[i])
                .toArray();
        return FeatureScan.knots(
                        duration, new double[0], List.of(new FeatureScan.Subject(central, 2 * hamiltonian.energy())))
                .refinedAt(fast)
                .times();
    }
}
