package org.nelsonsim.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.numerics.Sums;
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

    /** The barrier raises the cost by about its height, relative. A fitted mesh is itself no more accurate than this. */
    private static final double LAST_FITTED_BARRIER = 1e-4;

    private final Transition transition;
    private final Particle particle;
    private final Limits limits;
    private final double duration;
    private final CubicBasis spline;
    private final double[] coefficients;
    private final int pinned;
    private final List<Point> points = new ArrayList<>();
    private final ToDoubleFunction<double[]> cost;

    /** The sizes against which the cost and a distance from a limit of the stiffness are measured. */
    private final double costScale;

    private final double stiffnessScale;

    /** On a mesh that is fitted to its start, each interval has a barrier, scales and margins of its own. */
    private final boolean fitted;

    private final List<Corridor> corridors = new ArrayList<>();
    private double barrier;

    /** A node of Simpson's rule, with its share of the duration, and the barrier's weight on it relative to that. */
    private record Point(int interval, double share, double emphasis, double[][] weights, boolean atEnd) {}

    /** The limits of the stiffness and of the slew rate on one interval. */
    private record Corridor(Walls stiffness, Walls slew) {}

    private Transcription(
            Transition transition, RunningCost running, Limits limits, Protocol start, double[] times, boolean fitted) {
        this.fitted = fitted;
        int intervals = times.length - 1;
        duration = times[intervals];
        this.transition = transition;
        this.limits = limits;
        particle = transition.particle();
        cost = jet -> running.at(particle, Motion.ofWidth(jet[0], jet[1], jet[2]));
        spline = new CubicBasis(times);
        coefficients = spline.near(time -> Math.sqrt(start.variance().after(start.duration() * time / duration)));
        pinned = (particle.quantum() ? 2 : 1) + (Double.isFinite(limits.slew()) ? 1 : 0);
        Arrays.fill(coefficients, 0, pinned, Math.sqrt(transition.initial().variance()));
        Arrays.fill(
                coefficients,
                coefficients.length - pinned,
                coefficients.length,
                Math.sqrt(transition.target().variance()));
        for (int i = 0; i < intervals; i++) {
            for (int node = 0; node <= 2; node++) {
                double time = times[i] + (times[i + 1] - times[i]) * node / 2;
                points.add(new Point(
                        i,
                        (node == 1 ? 4 : 1) * (times[i + 1] - times[i]) / (6 * duration),
                        fitted ? duration / (intervals * (times[i + 1] - times[i])) : 1,
                        spline.weights(i, time),
                        2 * i + node == 0 || 2 * i + node == 2 * intervals));
            }
        }
        double mean = Sums.of(points.stream()
                .mapToDouble(point -> point.share() * Math.abs(cost.applyAsDouble(jet(point, coefficients))))
                .toArray());
        if (!Double.isFinite(mean)) {
            throw new InputException(
                    "protocol.cost",
                    "the cost is not finite along a smooth protocol. Make it finite where the trap is at rest, too.");
        }
        costScale = mean > 0 ? mean : 1;
        stiffnessScale = limits.isFinite()
                ? limits.max() - limits.min()
                : Math.max(transition.initial().stiffness(), transition.target().stiffness());
        for (int i = 0; i < intervals; i++) {
            corridors.add(new Corridor(
                    new Walls(limits.min(), limits.max(), scale(i, limits.min()), scale(i, limits.max())),
                    new Walls(-limits.slew(), limits.slew(), limits.slew(), limits.slew())));
        }
    }

    /** Where the packet is wide and slow, a stiffness matters that is tiny beside the range of the limits. */
    private double scale(int interval, double limit) {
        if (!fitted || Double.isInfinite(limit)) {
            return stiffnessScale;
        }
        double pace = 1 / duration + particle.diffusion() / (coefficients[interval + 1] * coefficients[interval + 1]);
        return Math.min(limits.max() - limits.min(), Math.abs(limit) + particle.stiffnessAt(pace / (2 * Math.PI)));
    }

    /** Starts from the polynomial, and then from the shortest protocol slowed down, on a finer spline. */
    static Optional<Protocol> solve(
            Transition transition, RunningCost cost, double duration, Limits limits, Optional<Protocol> shortest) {
        Protocol polynomial = Protocols.polynomial(transition, duration);
        return new Transcription(transition, cost, limits, polynomial, TimeMesh.crowded(duration, 200), false)
                .minimise()
                .or(() -> new Transcription(
                                transition,
                                cost,
                                limits,
                                shortest.orElse(polynomial),
                                TimeMesh.crowded(duration, 600),
                                false)
                        .minimise());
    }

    /** Starts from a protocol that is slowed down to the duration, on a mesh that resolves its time scales. */
    static Optional<Protocol> fitted(
            Transition transition, RunningCost cost, double duration, Limits limits, Protocol start) {
        return new Transcription(transition, cost, limits, start, TimeMesh.fitting(start, duration, limits), true)
                .minimise();
    }

    /** Any protocol that keeps within the limits. */
    static Optional<Protocol> feasible(Transition transition, double duration, Limits limits, Protocol shortest) {
        return new Transcription(
                        transition, (particle, motion) -> 0, limits, shortest, TimeMesh.crowded(duration, 200), false)
                .minimise();
    }

    private Optional<Protocol> minimise() {
        boolean converged = false;
        double last = fitted ? LAST_FITTED_BARRIER : LAST_BARRIER;
        for (barrier = 0.1; barrier > last / 2; barrier /= Math.sqrt(10)) {
            converged = settle();
        }
        barrier = last;
        // The limits are imposed at the nodes. Where the stiffness bulges past them in between, they are drawn in.
        for (int round = 0; round < (fitted ? 20 : 6) && converged; round++) {
            if (!(fitted ? narrowEach() : narrowAll())) {
                Knots knots = Knots.of(duration).refinedAt(spline.times());
                return Optional.of(Bridge.fromVariance(transition, knots, (piece, time) -> {
                    double[] jet = CubicBasis.jet(spline.weights(piece, time), coefficients, piece);
                    return Motion.ofWidth(jet[0], jet[1], jet[2]);
                }));
            }
            converged = corridors.stream()
                            .allMatch(corridor -> Math.max(
                                            corridor.stiffness().margin(),
                                            corridor.slew().margin())
                                    < (fitted ? 0.1 : 2e-3))
                    && settle();
        }
        return Optional.empty();
    }

    /** Draws all limits in by the largest excess, and says whether there was one. */
    private boolean narrowAll() {
        double excess = excess();
        if (excess <= Walls.ROUND_OFF) {
            return false;
        }
        for (Corridor corridor : corridors) {
            corridor.stiffness().narrow(1.5 * excess);
            corridor.slew().narrow(1.5 * excess);
        }
        return true;
    }

    /** Draws each limit in on the intervals where it is passed, and says whether there were any. */
    private boolean narrowEach() {
        boolean passed = false;
        double[] times = spline.times();
        for (int i = 0; i < corridors.size(); i++) {
            int interval = i;
            Knots span = Knots.of(times[i + 1] - times[i]);
            DoubleFunction<double[]> jet =
                    since -> CubicBasis.jet(spline.weights(interval, times[interval] + since), coefficients, interval);
            passed |= corridors.get(i).stiffness().narrowFor(Schedule.of(span, since -> stiffness(jet.apply(since))));
            passed |= corridors.get(i).slew().narrowFor(Schedule.of(span, since -> slew(jet.apply(since))));
        }
        return passed;
    }

    /** How far the stiffness or its slew rate goes beyond a limit anywhere, relative. */
    private double excess() {
        Schedule beyond = new Schedule(Knots.of(duration).refinedAt(spline.times()), (piece, time) -> {
            double[] jet = CubicBasis.jet(spline.weights(piece, time), coefficients, piece);
            double stiffness = stiffness(jet);
            return Math.max(
                    Math.max(limits.min() - stiffness, stiffness - limits.max()) / stiffnessScale,
                    Math.max(-1, Math.abs(slew(jet)) / limits.slew() - 1));
        });
        return beyond.largest(spline.times());
    }

    private boolean settle() {
        for (int iteration = 0; iteration < (fitted ? 400 : 150); iteration++) {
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
                                    + slewWalls(point, slew(jet))[0])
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
            add(point, slew, slewWalls(point, slew.value()), gradient, band);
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
                : corridors.get(point.interval()).stiffness().at(stiffness, barrier, point.emphasis());
    }

    private double[] slewWalls(Point point, double slew) {
        return corridors.get(point.interval()).slew().at(slew, barrier, point.emphasis());
    }

    private static double[] jet(Point point, double[] coefficients) {
        return CubicBasis.jet(point.weights(), coefficients, point.interval());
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
