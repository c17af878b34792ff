package org.nelsonsim.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.numerics.Oscillator;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Interpolation;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Tabulated;

/**
 * The shortest protocol under a limit on the slew rate. At every time its stiffness either rests on a limit or changes
 * as fast as it may.
 *
 * <p>A quantum protocol heads for the two limits in turn, and last for the final trap. The unknowns are the logarithms
 * of the times that it spends on each. They start from a {@link BangBang} protocol, and follow it as the slew rate is
 * lowered to its limit. The search is over expansions in units s_i = D = 1; a compression is one played backwards.
 */
final class SlewLimited {
    private static final int MOST_SWITCHES = 60;
    private static final double STEP = 1e-6;

    /** The ratio of the widths, at least 1. */
    private final double growth;

    /** The limit that is headed for first, and the other. */
    private final double[] goals;

    private final double slew;

    /** The stiffness is linear between corners. */
    private record Corner(double time, double stiffness) {}

    private SlewLimited(double growth, double[] goals, double slew) {
        this.growth = growth;
        this.goals = goals;
        this.slew = slew;
    }

    /** Either limit of the stiffness may be infinite. Empty if the search finds nothing. */
    static Optional<Protocol> shortest(Transition transition, Limits limits) {
        if (!transition.particle().quantum()) {
            return Optional.of(classical(transition, limits));
        }
        boolean expands = transition.logRatio() > 0;
        Trap narrow = expands ? transition.initial() : transition.target();
        double unit = narrow.stiffness();
        double slew = limits.slew() / (unit * narrow.angularFrequency());
        // A ramp to a stiffness beyond this would last for more than an oscillation, and gain nothing.
        double useful = 1 + 6 * StrictMath.cbrt(slew * slew);
        double low = Math.max(-useful, limits.min() / unit);
        double high = Math.min(useful, limits.max() / unit);
        return search(StrictMath.exp(Math.abs(transition.logRatio()) / 2), low, high, slew)
                .map(corners -> {
                    double duration = last(corners).time();
                    List<Corner> scaled = new ArrayList<>();
                    for (Corner corner : corners) {
                        scaled.add(
                                expands ? scaled.size() : 0,
                                new Corner(
                                        (expands ? corner.time() : duration - corner.time())
                                                / narrow.angularFrequency(),
                                        Math.max(limits.min(), Math.min(limits.max(), unit * corner.stiffness()))));
                    }
                    return protocol(transition, scaled);
                });
    }

    /** The variance equation is of first order, so the stiffness that is furthest out at every time is the fastest. */
    private static Protocol classical(Transition transition, Limits limits) {
        double from = transition.initial().stiffness();
        double to = transition.target().stiffness();
        double direction = -Math.signum(transition.logRatio());
        double limit = direction < 0 ? limits.min() : limits.max();
        double ramp = Math.abs(to - from) / limits.slew();
        DoubleFunction<Protocol> lasting = duration -> {
            double overshoot = Math.max(0, Math.min(direction * (limit - to), limits.slew() * (duration - ramp) / 2));
            double back = overshoot / limits.slew();
            return protocol(
                    transition,
                    List.of(
                            new Corner(0, from),
                            new Corner(ramp + back, to + direction * overshoot),
                            new Corner(duration - back, to + direction * overshoot),
                            new Corner(duration, to)));
        };
        double target = transition.target().variance();
        DoublePredicate arrives =
                duration -> direction * (lasting.apply(duration).variance().after(duration) - target) <= 0;
        double spare = 1e-6 * ramp;
        while (!arrives.test(ramp + spare)) {
            spare *= 2;
        }
        return lasting.apply(Bisection.first(arrives, ramp, ramp + spare));
    }

    private static Protocol protocol(Transition transition, List<Corner> corners) {
        Tabulated table = new Tabulated(
                corners.stream().mapToDouble(Corner::time).toArray(),
                corners.stream().mapToDouble(Corner::stiffness).toArray(),
                Interpolation.LINEAR);
        return Bridge.fromOwnStiffness(transition, table.derivative(0), table.derivative(1));
    }

    private static Corner last(List<Corner> corners) {
        return corners.get(corners.size() - 1);
    }

    /** Tries ever more switches, until three more have gained nothing. */
    private static Optional<List<Corner>> search(double growth, double low, double high, double slew) {
        Optional<List<Corner>> best = Optional.empty();
        double shortest = Double.POSITIVE_INFINITY;
        for (int switches = 1, most = MOST_SWITCHES; switches <= most; switches++) {
            for (double[] goals : new double[][] {{low, high}, {high, low}}) {
                double[] pieces = BangBang.pieces(growth * growth, goals[0], goals[1], switches, shortest);
                SlewLimited family = new SlewLimited(growth, goals, slew);
                Optional<List<Corner>> found = pieces.length == 0 ? Optional.empty() : family.following(pieces);
                if (found.isPresent() && last(found.get()).time() < (1 - 1e-4) * shortest) {
                    best = found;
                    shortest = last(found.get()).time();
                    most = Math.min(MOST_SWITCHES, switches + 3);
                }
            }
        }
        return best;
    }

    /** Lowers the slew rate from one at which the ramps are short beside every piece. */
    private Optional<List<Corner>> following(double[] pieces) {
        double[] logs = Arrays.stream(pieces).map(StrictMath::log).toArray();
        double rate = 100
                * Math.abs(goals[1] - goals[0])
                / Arrays.stream(pieces).min().orElseThrow();
        double factor = 2;
        for (int stage = 0; stage < 300 && factor > 1.001; stage++) {
            SlewLimited next = new SlewLimited(growth, goals, Math.max(slew, rate / factor));
            Optional<double[]> found = next.arriving(logs);
            if (found.isPresent() && next.slew == slew) {
                return Optional.of(corners(shortened(found.get(), 300)));
            }
            if (found.isPresent()) {
                logs = next.shortened(found.get(), 6);
                rate = next.slew;
            }
            factor = found.isPresent() ? Math.min(2, factor * factor) : Math.sqrt(factor);
        }
        return Optional.empty();
    }

    /** Descends along the protocols that arrive. */
    private double[] shortened(double[] start, int steps) {
        double[] logs = start;
        double length = 0.05;
        for (int i = 0; i < steps && length > 1e-5 && logs.length > 2; i++) {
            double[][] slopes = slopes(logs);
            double[] across = leastChange(slopes, Newton.dot(slopes[0], slopes[2]), Newton.dot(slopes[1], slopes[2]));
            double[] along = moved(slopes[2], across, 1);
            double before = outcome(logs)[2];
            Optional<double[]> found = arriving(moved(logs, along, length / Math.sqrt(Newton.dot(along, along))))
                    .filter(trial -> outcome(trial)[2] < before);
            logs = found.orElse(logs);
            length = found.isPresent() ? Math.min(0.3, 1.5 * length) : length / 3;
        }
        return logs;
    }

    /** The nearest protocol that arrives, by Newton's method. */
    private Optional<double[]> arriving(double[] start) {
        double[] logs = start;
        for (int iteration = 0; iteration < 15; iteration++) {
            double[] miss = outcome(logs);
            if (Math.abs(miss[0]) + Math.abs(miss[1]) < 1e-9) {
                return Optional.of(logs);
            }
            double[] step = leastChange(slopes(logs), miss[0], miss[1]);
            double length = Math.sqrt(Newton.dot(step, step));
            if (!(length < 10)) {
                break;
            }
            logs = moved(logs, step, Math.min(1, 0.3 / length));
        }
        return Optional.empty();
    }

    /** The smallest change of the unknowns that changes the two misses by these amounts. */
    private static double[] leastChange(double[][] slopes, double first, double second) {
        double square = Newton.dot(slopes[0], slopes[0]);
        double overlap = Newton.dot(slopes[0], slopes[1]) / square;
        double[] normal = moved(slopes[1], slopes[0], overlap);
        double share = (second - overlap * first) / Newton.dot(normal, normal);
        return IntStream.range(0, normal.length)
                .mapToDouble(i -> first / square * slopes[0][i] + share * normal[i])
                .toArray();
    }

    private static double[] moved(double[] point, double[] against, double length) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, i -> point[i] - length * against[i]);
        return moved;
    }

    /** The gradients of the three numbers of {@link #outcome}. */
    private double[][] slopes(double[] logs) {
        double[][] slopes = new double[3][logs.length];
        double[] centre = outcome(logs);
        for (int i = 0; i < logs.length; i++) {
            double[] shifted = logs.clone();
            shifted[i] += STEP;
            double[] outcome = outcome(shifted);
            for (int k = 0; k < 3; k++) {
                slopes[k][i] = (outcome[k] - centre[k]) / STEP;
            }
        }
        return slopes;
    }

    /** The two conditions of arrival on the oscillator's transfer matrix, and the duration. */
    private double[] outcome(double[] logs) {
        List<Corner> corners = corners(logs);
        double[] cosine = {1, 0};
        double[] sine = {0, 1};
        for (int i = 1; i < corners.size(); i++) {
            Corner from = corners.get(i - 1);
            Corner to = corners.get(i);
            Oscillator.advance(cosine, to.time() - from.time(), from.stiffness(), to.stiffness());
            Oscillator.advance(sine, to.time() - from.time(), from.stiffness(), to.stiffness());
        }
        return new double[] {
            cosine[0] / growth - sine[1] * growth,
            sine[0] / growth + cosine[1] * growth,
            last(corners).time()
        };
    }

    private List<Corner> corners(double[] logs) {
        List<Corner> corners = new ArrayList<>(List.of(new Corner(0, 1)));
        for (int i = 0; i < logs.length; i++) {
            Corner from = last(corners);
            double span = StrictMath.exp(logs[i]);
            double way = goals[i % 2] - from.stiffness();
            boolean reaches = Math.abs(way) < slew * span;
            if (reaches) {
                corners.add(new Corner(from.time() + Math.abs(way) / slew, goals[i % 2]));
            }
            corners.add(new Corner(
                    from.time() + span, reaches ? goals[i % 2] : from.stiffness() + Math.copySign(slew * span, way)));
        }
        Corner from = last(corners);
        double target = 1 / (growth * growth * growth * growth);
        corners.add(new Corner(from.time() + Math.abs(target - from.stiffness()) / slew, target));
        return corners;
    }
}
