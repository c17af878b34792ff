package org.nelsonsim.optimal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.numerics.Oscillator;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.numerics.Sums;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/**
 * The least cost at a fixed duration among quantum protocols whose stiffness is constant on each of some thirty pieces.
 *
 * <p>Close to the shortest duration a protocol may squeeze the packet very hard. The stiffness is then a tiny difference
 * of large terms in the width, which {@link Transcription} cannot hold within its limits. Here the unknowns are an
 * angle y for each piece, with κ = min + (max − min) sin²y, and the logarithm of its share of the duration. The method
 * of Broyden, Fletcher, Goldfarb and Shanno descends along the protocols that arrive.
 */
final class Staircase {
    private static final int PIECES = 30;
    private static final double STEP = 1e-6;
    private static final int MOST_ITERATIONS = 600;

    /** The search ends when this many iterations together have gained next to nothing. */
    private static final int PATIENCE = 25;

    private final Transition transition;
    private final Particle particle;
    private final RunningCost running;
    private final double duration;
    private final Limits limits;

    /** The estimate of the inverse of the Lagrangian's Hessian. */
    private final RealMatrix inverse;

    private Staircase(Transition transition, RunningCost running, double duration, Limits limits, int unknowns) {
        this.transition = transition;
        this.running = running;
        this.duration = duration;
        this.limits = limits;
        particle = transition.particle();
        inverse = MatrixUtils.createRealIdentityMatrix(unknowns);
    }

    /** Needs finite limits and a free slew rate. Starts from a faster protocol that jumps between the limits. */
    static Optional<Protocol> solve(
            Transition transition, RunningCost cost, double duration, Limits limits, Protocol switching) {
        double[] breaks = switching.knots().breaks();
        int parts = Math.max(2, PIECES / breaks.length);
        double[] start = new double[2 * parts * breaks.length];
        double range = limits.max() - limits.min();
        // On a limit an angle has no gradient, so the start lies a little inside.
        double inset = Math.min(1e-4, 1e-3 * transition.particle().mass() / (duration * duration * range));
        // The time that is left over is spent at rest in the softer trap.
        boolean expands = transition.logRatio() > 0;
        for (int i = 0; i < start.length / 2; i++) {
            int arc = i / parts - (expands ? 0 : 1);
            boolean rests = arc < 0 || arc == breaks.length - 1;
            double stiffness = rests
                    ? (expands ? transition.target() : transition.initial()).stiffness()
                    : switching.stiffness().after(breaks[arc]);
            double level = Math.max(inset, Math.min(1 - inset, (stiffness - limits.min()) / range));
            double span =
                    rests ? Math.max(1e-9 * duration, duration - switching.duration()) : breaks[arc + 1] - breaks[arc];
            start[2 * i] = StrictMath.asin(Math.sqrt(level));
            start[2 * i + 1] = StrictMath.log(span / duration);
        }
        Staircase search = new Staircase(transition, cost, duration, limits, start.length);
        return search.arriving(start).flatMap(search::minimise).map(search::protocol);
    }

    private Optional<double[]> minimise(double[] start) {
        double scale = Math.max(Double.MIN_NORMAL, Math.abs(cost(start)));
        ToDoubleFunction<double[]> objective = unknowns -> cost(unknowns) / scale;
        double[] point = start;
        double[] gradient = gradient(objective, point);
        double[] values = new double[MOST_ITERATIONS];
        double gain = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS && gain > 1e-5; iteration++) {
            values[iteration] = objective.applyAsDouble(point);
            gain = iteration < PATIENCE
                    ? gain
                    : values[iteration - PATIENCE] / Math.abs(values[iteration]) - Math.signum(values[iteration]);
            double[][] slopes = slopes(point);
            double[] free = inverse.operate(gradient);
            double[] multipliers = multipliers(slopes, Newton.dot(slopes[0], free), Newton.dot(slopes[1], free));
            double[] reduced = minus(gradient, slopes, multipliers);
            double[] step = inverse.operate(reduced);
            Optional<double[]> lower = descend(objective, point, step, values[iteration]);
            if (lower.isEmpty()) {
                return Optional.of(point).filter(last -> Newton.dot(reduced, step) < 1e-3);
            }
            gradient = gradient(objective, lower.get());
            update(minus(lower.get(), point, 1), minus(minus(gradient, slopes(lower.get()), multipliers), reduced, 1));
            point = lower.get();
        }
        return gain < 1e-3 ? Optional.of(point) : Optional.empty();
    }

    private Optional<double[]> descend(
            ToDoubleFunction<double[]> objective, double[] point, double[] step, double value) {
        Optional<double[]> lower = Optional.empty();
        double length = Math.min(1, 0.5 / Math.sqrt(Newton.dot(step, step)));
        for (int trial = 0; trial < 20 && lower.isEmpty(); trial++, length /= 3) {
            lower = arriving(minus(point, step, length)).filter(found -> objective.applyAsDouble(found) < value);
        }
        return lower;
    }

    /** Learns from the change of the gradient along a step, unless the curvature there is negative. */
    private void update(double[] step, double[] change) {
        double curvature = Newton.dot(step, change);
        double[] expected = inverse.operate(change);
        double weight = 1 + Newton.dot(change, expected) / curvature;
        for (int i = 0; i < step.length && curvature > 0; i++) {
            for (int j = 0; j < step.length; j++) {
                inverse.addToEntry(
                        i, j, (weight * step[i] * step[j] - step[i] * expected[j] - expected[i] * step[j]) / curvature);
            }
        }
    }

    /** The nearest protocol that arrives, by Newton's method. */
    private Optional<double[]> arriving(double[] start) {
        double[] point = start;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < 12; iteration++) {
            double[] miss = miss(point);
            double size = Math.abs(miss[0]) + Math.abs(miss[1]);
            if (size < 1e-9) {
                return Optional.of(point);
            }
            if (!(size < 3 * previous)) {
                break;
            }
            double[][] slopes = slopes(point);
            double[] multipliers = multipliers(slopes, miss[0], miss[1]);
            point = minus(point, new double[][] {inverse.operate(slopes[0]), inverse.operate(slopes[1])}, multipliers);
            previous = size;
        }
        return Optional.empty();
    }

    /** Solves J H Jᵀ x = (first, second), with J the slopes and H the inverse Hessian. */
    private double[] multipliers(double[][] slopes, double first, double second) {
        double[] along = inverse.operate(slopes[0]);
        double a = Newton.dot(slopes[0], along);
        double b = Newton.dot(slopes[1], along);
        double c = Newton.dot(slopes[1], inverse.operate(slopes[1]));
        return new double[] {(c * first - b * second) / (a * c - b * b), (a * second - b * first) / (a * c - b * b)};
    }

    private static double[] minus(double[] point, double[][] directions, double[] lengths) {
        return minus(minus(point, directions[0], lengths[0]), directions[1], lengths[1]);
    }

    private static double[] minus(double[] point, double[] direction, double length) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, i -> point[i] - length * direction[i]);
        return moved;
    }

    private double[][] slopes(double[] point) {
        double[][] slopes = new double[2][point.length];
        for (int i = 0; i < point.length; i++) {
            double[] above = miss(shifted(point, i, STEP));
            double[] below = miss(shifted(point, i, -STEP));
            slopes[0][i] = (above[0] - below[0]) / (2 * STEP);
            slopes[1][i] = (above[1] - below[1]) / (2 * STEP);
        }
        return slopes;
    }

    private static double[] gradient(ToDoubleFunction<double[]> function, double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> (function.applyAsDouble(shifted(point, i, STEP))
                                - function.applyAsDouble(shifted(point, i, -STEP)))
                        / (2 * STEP))
                .toArray();
    }

    private static double[] shifted(double[] point, int index, double shift) {
        double[] shifted = point.clone();
        shifted[index] += shift;
        return shifted;
    }

    private double stiffness(double[] unknowns, int piece) {
        double sine = StrictMath.sin(unknowns[2 * piece]);
        return Math.min(limits.max(), limits.min() + (limits.max() - limits.min()) * sine * sine);
    }

    private double[] spans(double[] unknowns) {
        double[] spans = new double[unknowns.length / 2];
        Arrays.setAll(spans, piece -> StrictMath.exp(unknowns[2 * piece + 1]));
        double scale = duration / Sums.of(spans);
        Arrays.setAll(spans, piece -> scale * spans[piece]);
        return spans;
    }

    /** The two conditions of arrival on the oscillator's transfer matrix. */
    private double[] miss(double[] unknowns) {
        double frequency = transition.initial().angularFrequency();
        double[] cosine = {1, 0};
        double[] sine = {0, frequency};
        double[] spans = spans(unknowns);
        for (int piece = 0; piece < spans.length; piece++) {
            double control = stiffness(unknowns, piece) / particle.mass();
            Oscillator.advance(cosine, spans[piece], control, control);
            Oscillator.advance(sine, spans[piece], control, control);
        }
        double growth = StrictMath.exp(transition.logRatio() / 2);
        return new double[] {
            cosine[0] / growth - sine[1] * growth / frequency, sine[0] / growth + cosine[1] * growth / frequency
        };
    }

    /** On panels that are short beside the time in which the width changes. */
    private double cost(double[] unknowns) {
        double[] spans = spans(unknowns);
        GaussianState state = transition.initial().groundState();
        double sum = 0;
        for (int piece = 0; piece < spans.length; piece++) {
            double control = stiffness(unknowns, piece) / particle.mass();
            for (double left = spans[piece]; left > 0; ) {
                GaussianState from = state;
                double pace = (particle.diffusion() + Math.abs(from.rate()) / 2) / from.variance();
                double panel = Math.min(left, 0.5 / (pace + Math.sqrt(Math.abs(control))));
                sum += Quadrature.panel(time -> running.at(particle, motion(from, control, time)), 0, panel);
                state = motion(from, control, panel).state();
                left -= panel;
            }
        }
        return sum;
    }

    /** Under a constant u = κ/m the variance oscillates: s̈ = 2I − 4us, with the invariant I = (D² + ṡ²/4)/s + us. */
    private Motion motion(GaussianState from, double control, double time) {
        double speedSquared =
                (particle.diffusion() * particle.diffusion() + from.rate() * from.rate() / 4) / from.variance();
        double[] sine = {0, 1};
        Oscillator.advance(sine, time, control, control);
        double bend = speedSquared - control * from.variance();
        double variance = from.variance() + (from.rate() * sine[1] + bend * sine[0]) * sine[0];
        return new Motion(
                variance,
                from.rate() * (1 - 2 * control * sine[0] * sine[0]) + 2 * bend * sine[0] * sine[1],
                2 * bend + 4 * control * (from.variance() - variance));
    }

    private Protocol protocol(double[] unknowns) {
        double[] spans = spans(unknowns);
        double[] starts = new double[spans.length];
        for (int piece = 1; piece < spans.length; piece++) {
            starts[piece] = starts[piece - 1] + spans[piece - 1];
        }
        Knots knots = Knots.of(duration, starts);
        Schedule stiffness = new Schedule(
                knots,
                (piece, time) ->
                        stiffness(unknowns, Sorted.floor(starts, (knots.start(piece) + knots.end(piece)) / 2)));
        return Bridge.fromStiffness(transition, stiffness, List.of());
    }
}
