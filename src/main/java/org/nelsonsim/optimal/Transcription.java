package org.nelsonsim.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.protocol.Schedule;

/**
 * The least cost at a fixed duration within limits, by direct transcription.
 *
 * <p>The unknown is the width r(t), as a spline whose end coefficients are pinned, so every candidate arrives. The
 * stiffness follows from r, and a logarithmic barrier keeps it inside its limits. The barrier goes on as a parabola
 * beyond them, so the start need not be feasible, and it is lowered in stages of Newton steps.
 */
final class Transcription {
    private static final double LAST_BARRIER = 1e-6;

    private final Transition transition;
    private final Particle particle;
    private final Limits limits;
    private final double duration;
    private final WidthSpline spline;
    private final double[] coefficients;
    private final int pinned;
    private final List<Point> points = new ArrayList<>();
    private final ToDoubleFunction<double[]> cost;

    /** The sizes against which the cost and a distance from a limit of the stiffness are measured. */
    private final double costScale;

    private final double stiffnessScale;
    private double barrier;
    private double margin;

    /** A node of Simpson's rule, with its share of the duration. */
    private record Point(int interval, double share, double[][] weights, boolean atEnd) {}

    private Transcription(
            Transition transition, RunningCost running, double duration, Limits limits, Protocol start, int intervals) {
        this.transition = transition;
        this.limits = limits;
        this.duration = duration;
        particle = transition.particle();
        cost = jet -> running.at(particle, Motion.ofWidth(jet[0], jet[1], jet[2]));
        spline = new WidthSpline(duration, intervals);
        coefficients = spline.near(time -> Math.sqrt(start.variance().after(start.duration() * time / duration)));
        pinned = (particle.quantum() ? 2 : 1) + (Double.isFinite(limits.slew()) ? 1 : 0);
        Arrays.fill(coefficients, 0, pinned, Math.sqrt(transition.initial().variance()));
        Arrays.fill(
                coefficients,
                coefficients.length - pinned,
                coefficients.length,
                Math.sqrt(transition.target().variance()));
        double[] times = spline.times();
        for (int i = 0; i < intervals; i++) {
            for (int node = 0; node <= 2; node++) {
                double time = times[i] + (times[i + 1] - times[i]) * node / 2;
                points.add(new Point(
                        i,
                        (node == 1 ? 4 : 1) * (times[i + 1] - times[i]) / (6 * duration),
                        spline.weights(i, time),
                        2 * i + node == 0 || 2 * i + node == 2 * intervals));
            }
        }
        double mean = points.stream()
                .mapToDouble(point -> point.share() * Math.abs(cost.applyAsDouble(jet(point, coefficients))))
                .sum();
        if (!Double.isFinite(mean)) {
            throw new InputException(
                    "protocol.cost",
                    "the cost is not finite along a smooth protocol. Make it finite where the trap is at rest, too.");
        }
        costScale = mean > 0 ? mean : 1;
        stiffnessScale = limits.isFinite()
                ? limits.max() - limits.min()
                : Math.max(transition.initial().stiffness(), transition.target().stiffness());
    }

    /** Starts from the polynomial, and then from the shortest protocol slowed down, on a finer spline. */
    static Optional<Protocol> solve(
            Transition transition, RunningCost cost, double duration, Limits limits, Optional<Protocol> shortest) {
        Protocol polynomial = Protocols.polynomial(transition, duration);
        return new Transcription(transition, cost, duration, limits, polynomial, 200)
                .minimise()
                .or(() -> new Transcription(transition, cost, duration, limits, shortest.orElse(polynomial), 600)
                        .minimise());
    }

    /** Any protocol that keeps within the limits. */
    static Optional<Protocol> feasible(Transition transition, double duration, Limits limits, Protocol shortest) {
        return new Transcription(transition, (particle, motion) -> 0, duration, limits, shortest, 200).minimise();
    }

    private Optional<Protocol> minimise() {
        boolean converged = false;
        for (barrier = 0.1; barrier > LAST_BARRIER / 2; barrier /= Math.sqrt(10)) {
            converged = settle();
        }
        barrier = LAST_BARRIER;
        // The limits are imposed at the nodes. Where the stiffness bulges past them in between, they are drawn in.
        for (int round = 0; round < 6 && converged; round++) {
            double excess = excess();
            if (excess <= 1e-10) {
                Knots knots = Knots.of(duration).refinedAt(spline.times());
                return Optional.of(Bridge.fromVariance(transition, knots, (piece, time) -> {
                    double[] jet = WidthSpline.jet(spline.weights(piece, time), coefficients, piece);
                    return Motion.ofWidth(jet[0], jet[1], jet[2]);
                }));
            }
            margin += 1.5 * excess;
            converged = margin < 2e-3 && settle();
        }
        return Optional.empty();
    }

    /** How far the stiffness or its slew rate goes beyond a limit anywhere, relative. */
    private double excess() {
        Schedule beyond = new Schedule(Knots.of(duration).refinedAt(spline.times()), (piece, time) -> {
            double[] jet = WidthSpline.jet(spline.weights(piece, time), coefficients, piece);
            double stiffness = stiffness(jet);
            return Math.max(
                    Math.max(limits.min() - stiffness, stiffness - limits.max()) / stiffnessScale,
                    Math.max(-1, Math.abs(slew(jet)) / limits.slew() - 1));
        });
        return beyond.largest(spline.times());
    }

    private boolean settle() {
        for (int iteration = 0; iteration < 150; iteration++) {
            double[] gradient = new double[coefficients.length];
            double[][] band = new double[coefficients.length][4];
            points.forEach(point -> assemble(point, gradient, band));
            double[] step = step(gradient, band);
            double gain = Newton.dot(gradient, step);
            if (gain < 1e-3 * barrier || !Newton.descend(this::objective, coefficients, step)) {
                return gain < 1e-4;
            }
        }
        return false;
    }

    /** Where the problem is not convex, the diagonal is raised until it is. */
    private double[] step(double[] gradient, double[][] band) {
        for (double shift = 0; shift < 1e30; shift = Math.max(1e-2, 4 * shift)) {
            double[][] shifted = new double[band.length][];
            for (int i = 0; i < band.length; i++) {
                shifted[i] = band[i].clone();
                shifted[i][0] += isFree(i) ? shift / (band.length * coefficients[i] * coefficients[i]) : 1;
            }
            Optional<double[]> step = Newton.solve(shifted, gradient);
            if (step.isPresent()) {
                return step.get();
            }
        }
        throw new ConvergenceException(
                "the search for the optimum has not converged: the cost is not smooth, or has no minimum. Bound it with limits on the stiffness.");
    }

    private boolean isFree(int coefficient) {
        return coefficient >= pinned && coefficient < coefficients.length - pinned;
    }

    private double objective(double[] trial) {
        double sum = 0;
        for (Point point : points) {
            double[] jet = jet(point, trial);
            sum += jet[0] > 0
                    ? point.share()
                            * (cost.applyAsDouble(jet) / costScale
                                    + stiffnessWalls(point, stiffness(jet))[0]
                                    + slewWalls(slew(jet))[0])
                    : Double.NaN;
        }
        return sum;
    }

    private void assemble(Point point, double[] gradient, double[][] band) {
        double[] jet = jet(point, coefficients);
        double pace = 1 / duration + particle.diffusion() / (jet[0] * jet[0]);
        double[] steps = new double[4];
        Arrays.setAll(steps, order -> 1e-4 * (Math.abs(jet[order]) + jet[0] * StrictMath.pow(pace, order)));
        double[] firstThree = Arrays.copyOf(steps, 3);
        add(point, Newton.expand(cost, jet, firstThree), new double[] {0, 1 / costScale, 0}, gradient, band);
        Newton.Expansion stiffness = Newton.expand(this::stiffness, jet, firstThree);
        add(point, stiffness, stiffnessWalls(point, stiffness.value()), gradient, band);
        if (Double.isFinite(limits.slew())) {
            Newton.Expansion slew = Newton.expand(this::slew, jet, steps);
            add(point, slew, slewWalls(slew.value()), gradient, band);
        }
    }

    /** Adds the derivatives of outer(inner(jet)) by the chain rule; {@code outer} holds a value and two derivatives. */
    private void add(Point point, Newton.Expansion inner, double[] outer, double[] gradient, double[][] band) {
        double[][] weights = point.weights();
        double[] slopes = new double[4];
        double[][] bent = new double[4][4];
        for (int k = 0; k < 4; k++) {
            for (int a = 0; a < inner.gradient().length; a++) {
                slopes[k] += inner.gradient()[a] * weights[a][k];
                for (int b = 0; b < inner.gradient().length; b++) {
                    bent[k][b] += inner.hessian()[a][b] * weights[a][k];
                }
            }
        }
        for (int k = 0; k < 4; k++) {
            int row = point.interval() + k;
            gradient[row] += isFree(row) ? point.share() * outer[1] * slopes[k] : 0;
            for (int m = 0; m <= k; m++) {
                double bend = bent[k][0] * weights[0][m]
                        + bent[k][1] * weights[1][m]
                        + bent[k][2] * weights[2][m]
                        + bent[k][3] * weights[3][m];
                band[row][k - m] += isFree(row) && isFree(row - k + m)
                        ? point.share() * (outer[2] * slopes[k] * slopes[m] + outer[1] * bend)
                        : 0;
            }
        }
    }

    /** With a limited slew rate the stiffness at the ends is pinned, and may sit right on a limit. */
    private double[] stiffnessWalls(Point point, double stiffness) {
        return point.atEnd() && Double.isFinite(limits.slew())
                ? new double[3]
                : walls(stiffness, limits.min(), limits.max(), stiffnessScale);
    }

    private double[] slewWalls(double slew) {
        return walls(slew, -limits.slew(), limits.slew(), limits.slew());
    }

    /** The barrier on both sides of a value, and its two derivatives. */
    private double[] walls(double value, double low, double high, double scale) {
        double[] sum = new double[3];
        double knee = 0.01 * barrier;
        for (int side = -1; side <= 1; side += 2) {
            double room = (side > 0 ? value - low : high - value) / scale - margin;
            if (room < Double.POSITIVE_INFINITY) {
                double at = Math.max(room, knee);
                double past = (room - at) / at;
                sum[0] += barrier * (past * past / 2 - past - StrictMath.log(at));
                sum[1] += barrier * side * (past - 1) / (at * scale);
                sum[2] += barrier / (at * at * scale * scale);
            }
        }
        return sum;
    }

    private static double[] jet(Point point, double[] coefficients) {
        return WidthSpline.jet(point.weights(), coefficients, point.interval());
    }

    private double stiffness(double[] jet) {
        double frequency = particle.diffusion() / (jet[0] * jet[0]);
        return particle.quantum()
                ? particle.mass() * (frequency * frequency - jet[2] / jet[0])
                : particle.drag() * (frequency - jet[1] / jet[0]);
    }

    private double slew(double[] jet) {
        double frequency = particle.diffusion() / (jet[0] * jet[0]);
        double growth = jet[1] / jet[0];
        return particle.quantum()
                ? particle.mass() * (growth * (jet[2] / jet[0] - 4 * frequency * frequency) - jet[3] / jet[0])
                : particle.drag() * (growth * (growth - 2 * frequency) - jet[2] / jet[0]);
    }
}
