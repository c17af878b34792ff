package org.nelsonsim.protocol;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;

/** Chooses the rows of a table from which linear interpolation replays a protocol. */
public final class Sampling {
    private static final int LEAST_INTERVALS = 2000;
    private static final int MOST_INTERVALS = 1_000_000;

    /** Half of the 1e-6 that a replay may change the variance by. */
    private static final double TOLERANCE = 5e-7;

    /** The least distance between rows, over the duration. A reader takes much closer ones for a jump. */
    private static final double CLOSEST = 2 * Knots.ROUND_OFF;

    /** What Simpson's rule may miss of the stiffness on one interval, as a relative change of the variance. */
    private static final double UNRESOLVED = 1e-9;

    private Sampling() {}

    /** One row of the table. At a jump two rows share a time, and the second holds the kick. */
    public record Row(double time, double stiffness, double classicalStiffness, double variance, double kick) {}

    /** The protocol from 0 to its duration, with the jumps from the initial and to the final trap. */
    public static List<Row> rows(Protocol protocol) {
        Trap initial = protocol.transition().initial();
        Knots knots = protocol.knots();
        List<Row> rows = new ArrayList<>();
        for (double time : times(protocol)) {
            Row after =
                    row(protocol, knots.pieceAfter(time), time, protocol.drive().kickAt(time));
            if (knots.isBreak(time)) {
                Row before = time == 0
                        ? new Row(0, initial.stiffness(), initial.classicalStiffness(), initial.variance(), 0)
                        : row(protocol, knots.pieceBefore(time), time, 0);
                if (jumps(protocol.particle(), before, after)) {
                    rows.add(before);
                }
            }
            rows.add(after);
        }
        return rows;
    }

    private static Row row(Protocol protocol, int piece, double time, double kick) {
        return new Row(
                time,
                protocol.stiffness().on(piece, time),
                protocol.classicalStiffness().on(piece, time),
                protocol.variance().on(piece, time),
                kick);
    }

    private static boolean jumps(Particle particle, Row before, Row after) {
        double scale = Math.max(
                Math.abs(after.stiffness()), particle.trap(after.variance()).stiffness());
        return after.kick() != 0
                || Math.abs(after.stiffness() - before.stiffness()) > 1e-7 * scale
                || Bridge.isKick(particle, after.classicalStiffness() - before.classicalStiffness(), after.variance());
    }

    /**
     * Times from 0 to the duration, with every knot. An error δκ changes the variance by at most ∫|δκ| s/(mD) dt,
     * relative, and the rows are spread so that this bound is met with the fewest.
     */
    private static double[] times(Protocol protocol) {
        Knots knots = protocol.knots();
        double[] even = Sorted.even(0, protocol.duration(), LEAST_INTERVALS);
        double[] base = resolving(protocol, knots.refinedAt(even).times());
        double[] weights = new double[base.length - 1];
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = StrictMath.cbrt(error(protocol, base[i], base[i + 1]));
            total += weights[i];
        }
        double scale = Math.min(Math.sqrt(total / TOLERANCE), MOST_INTERVALS / total);
        Doubles times = new Doubles();
        for (int i = 0; i < weights.length; i++) {
            double room = Math.floor((base[i + 1] - base[i]) / (CLOSEST * protocol.duration()));
            int parts = (int) Math.max(1, Math.min(room, Math.ceil(scale * weights[i])));
            for (int part = 0; part < parts; part++) {
                times.add(base[i] + (base[i + 1] - base[i]) * part / parts);
            }
        }
        times.add(protocol.duration());
        return Sorted.union(times.toArray());
    }

    /** Halves the intervals until three samples of each show what the stiffness does in it, as in a thin end layer. */
    private static double[] resolving(Protocol protocol, double[] coarse) {
        Doubles times = new Doubles();
        times.add(0);
        for (int i = 1; i < coarse.length; i++) {
            resolve(protocol, coarse[i - 1], coarse[i], times);
        }
        return times.toArray();
    }

    private static void resolve(Protocol protocol, double from, double to, Doubles times) {
        if (times.size() < MOST_INTERVALS / 2
                && to - from > 2 * CLOSEST * protocol.duration()
                && hidesFeature(protocol, from, to)) {
            resolve(protocol, from, (from + to) / 2, times);
            resolve(protocol, (from + to) / 2, to, times);
        } else {
            times.add(to);
        }
    }

    /** A pulse of κ between the samples still changes κ̄, by more than the samples of dκ̄/dt explain. */
    private static boolean hidesFeature(Protocol protocol, double from, double to) {
        int piece = protocol.knots().pieceAfter(from);
        Schedule rate = protocol.classicalRate();
        double first = protocol.classicalStiffness().on(piece, from);
        double last = protocol.classicalStiffness().on(piece, to);
        double explained =
                (to - from) * (rate.on(piece, from) + 4 * rate.on(piece, (from + to) / 2) + rate.on(piece, to)) / 6;
        Particle particle = protocol.particle();
        double negligible = particle.quantum()
                ? particle.thermalEnergy() / protocol.variance().on(piece, to)
                : particle.drag() / (to - from);
        return Math.abs(last - first - explained) > UNRESOLVED * (negligible + Math.abs(last));
    }

    private static double error(Protocol protocol, double from, double to) {
        int piece = protocol.knots().pieceAfter(from);
        Schedule stiffness = protocol.stiffness();
        double middle = (from + to) / 2;
        double sag = stiffness.on(piece, middle) - (stiffness.on(piece, from) + stiffness.on(piece, to)) / 2;
        double impulse = 2.0 / 3 * Math.abs(sag) * (to - from);
        Particle particle = protocol.particle();
        return 2
                * impulse
                * (particle.quantum() ? protocol.variance().on(piece, middle) / particle.hbar() : 1 / particle.drag());
    }
}
