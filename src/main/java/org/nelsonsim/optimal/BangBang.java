package org.nelsonsim.optimal;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.numerics.Sums;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.protocol.Schedule;

/**
 * The shortest protocol when the stiffness may jump: it alternates between its two limits.
 *
 * <p>In units s_i = D = 1, a constant u = κ/κ_i conserves I = (ṡ²/4 + 1)/s + us. By the maximum principle, ṡ/2s has the
 * same size at every switch, and alternates in sign (Stefanatos, Ruths and Li, Phys. Rev. A 82, 063422). So the first
 * switch fixes all others, and a scan of its time finds every candidate, with any number of switches.
 */
final class BangBang {
    private static final int MOST_SWITCHES = 400;
    private static final int SCAN = 4000;

    private final double target;
    private double[] best = {};
    private double bestDuration = Double.POSITIVE_INFINITY;
    private boolean bestStartsHigh;

    private BangBang(double target) {
        this.target = target;
    }

    static Protocol shortest(Transition transition, Limits limits) {
        return simplest(transition, limits, 0);
    }

    /** The fastest of those with the fewest switches that take less than {@code enough}, or else the shortest. */
    static Protocol simplest(Transition transition, Limits limits, double enough) {
        if (transition.logRatio() == 0) {
            return Protocols.quench(transition, 0);
        }
        if (!transition.particle().quantum()) {
            return classical(transition, limits);
        }
        BangBang search = new BangBang(
                transition.target().variance() / transition.initial().variance());
        double low = limits.min() / transition.initial().stiffness();
        double high = limits.max() / transition.initial().stiffness();
        for (int switches = 1;
                switches <= MOST_SWITCHES && (switches - 1) / 2.0 * 0.5 / Math.sqrt(high) < search.bestDuration;
                switches++) {
            search.scan(low, high, switches);
            search.scan(high, low, switches);
            if (search.bestDuration < enough * transition.initial().angularFrequency()) {
                break;
            }
        }
        if (search.best.length == 0) {
            throw new ConvergenceException("no protocol with " + limits + " and up to " + MOST_SWITCHES
                    + " switches was found. Widen the limits.");
        }
        double[] ends = search.best.clone();
        Arrays.setAll(
                ends,
                i -> (i > 0 ? ends[i - 1] : 0) + ends[i] / transition.initial().angularFrequency());
        Knots knots = Knots.of(ends[ends.length - 1], ends);
        Schedule stiffness = new Schedule(knots, (piece, time) -> {
            double middle = (knots.start(piece) + knots.end(piece)) / 2;
            int passed = middle < ends[0] ? 0 : Sorted.floor(ends, middle) + 1;
            return (passed % 2 == 0) == search.bestStartsHigh ? limits.max() : limits.min();
        });
        return Bridge.fromStiffness(transition, stiffness, List.of());
    }

    /** The durations of the pieces of the fastest protocol of one pattern; none if it is not faster than a bound. */
    static double[] pieces(double target, double first, double second, int switches, double bound) {
        BangBang search = new BangBang(target);
        search.bestDuration = bound;
        search.scan(first, second, switches);
        return search.best;
    }

    /**
     * The time that no protocol can beat where at least one limit of the stiffness is infinite.
     *
     * <p>A bead feels only the limit on the side that it moves towards. A quantum packet can be kicked to any speed if
     * there is no upper limit. With no lower one it can be kicked outwards only, and must then be stopped by the upper.
     */
    static double leastDuration(Transition transition, Limits limits) {
        Particle particle = transition.particle();
        if (transition.logRatio() == 0
                || Double.isInfinite(!particle.quantum() && transition.logRatio() > 0 ? limits.min() : limits.max())) {
            return 0;
        }
        if (!particle.quantum()) {
            return classical(transition, limits).duration();
        }
        double frequency = Math.sqrt(limits.max() / particle.mass());
        double change =
                Math.abs(transition.target().variance() - transition.initial().variance());
        double widest =
                Math.max(transition.target().variance(), transition.initial().variance());
        double resting = particle.diffusion() / frequency;
        return StrictMath.asin(Math.sqrt(Math.min(1, change / (widest - resting * resting / widest)))) / frequency;
    }

    /** The variance equation is of first order, so one limit all the way is the fastest. */
    private static Protocol classical(Transition transition, Limits limits) {
        Particle particle = transition.particle();
        double stiffness = transition.logRatio() > 0 ? limits.min() : limits.max();
        double first = particle.varianceRate(transition.initial().variance(), stiffness);
        double last = particle.varianceRate(transition.target().variance(), stiffness);
        if (!(last / first > 1e-9)) {
            throw new InputException(
                    "protocol",
                    "with " + limits
                            + " the variance never quite reaches its target. Allow a stiffness beyond the final trap's.");
        }
        double change = transition.target().variance() - transition.initial().variance();
        double duration = stiffness == 0
                ? change / first
                : -particle.drag()
                        / (2 * stiffness)
                        * StrictMath.log1p(-2 * stiffness * change / (particle.drag() * first));
        Schedule constant = Schedule.of(Knots.of(duration), time -> stiffness);
        return Bridge.fromClassicalStiffness(transition, constant, constant.map(value -> 0));
    }

    private void scan(double first, double second, int switches) {
        // An orbit closes after π/√u. An open one soon gets too wide to come back in time.
        double reach = first > 0 ? Math.PI / Math.sqrt(first) : Double.POSITIVE_INFINITY;
        double widest = 30 * Math.sqrt(Math.max(target, 1 / target)) + 30 / Math.sqrt(Math.max(first, second));
        reach = Math.min(
                Math.min(reach, bestDuration),
                first < 0 ? Math.min(widest, StrictMath.log(2 * widest) / Math.sqrt(-first) + 1) : widest);
        double previous = 0;
        double previousMiss = Double.NaN;
        for (int i = 1; i <= SCAN; i++) {
            double time = reach * i * i / SCAN / SCAN;
            double miss = shoot(first, second, time, new double[0], switches);
            if (miss * previousMiss <= 0) {
                double sign = Math.signum(previousMiss);
                double root = Bisection.first(
                        at -> !(shoot(first, second, at, new double[0], switches) * sign > 0), previous, time);
                double[] pieces = new double[switches + 1];
                boolean lands = Math.abs(shoot(first, second, root, pieces, switches)) < 1e-7;
                double duration = Sums.of(pieces);
                if (lands && Arrays.stream(pieces).allMatch(piece -> piece >= 0) && duration < bestDuration) {
                    best = pieces;
                    bestDuration = duration;
                    bestStartsHigh = first > second;
                }
            }
            previous = time;
            previousMiss = miss;
        }
    }

    /** How far the last orbit is from the one through the target; NaN if there is none. Fills in any room for the durations. */
    private double shoot(double first, double second, double time, double[] pieces, int switches) {
        double root = Math.sqrt(Math.abs(first));
        double sine =
                first == 0 ? time : (first > 0 ? StrictMath.sin(root * time) : StrictMath.sinh(root * time)) / root;
        double cosine = first > 0 ? StrictMath.cos(root * time) : StrictMath.cosh(root * time);
        double variance = cosine * cosine + sine * sine;
        double growth = (1 - first) * sine * cosine / variance;
        for (int piece = 1; ; piece++) {
            double control = piece % 2 == 1 ? second : first;
            double invariant = (growth * growth + control) * variance + 1 / variance;
            boolean last = piece == switches;
            double next = last ? target : 1 / ((growth * growth + control) * variance);
            if (pieces.length > 0) {
                pieces[0] = time;
                pieces[piece] = travel(control, invariant, variance, growth, next, last ? 0 : -growth);
            }
            if (last || !(next > 0)) {
                return last
                        ? (invariant - control * target - 1 / target) / (Math.abs(control) * target + 1 / target)
                        : Double.NaN;
            }
            variance = next;
            growth = -growth;
        }
    }

    /** The time between two points of one orbit, on which s̈ = 2I − 4us. The growth is ṡ/2s. */
    private static double travel(
            double control, double invariant, double from, double fromGrowth, double to, double toGrowth) {
        if (control == 0) {
            return (to * toGrowth - from * fromGrowth) / invariant;
        }
        double root = Math.sqrt(Math.abs(control));
        double middle = invariant / (2 * control);
        if (control < 0) {
            return StrictMath.log((to - middle + to * toGrowth / root) / (from - middle + from * fromGrowth / root))
                    / (2 * root);
        }
        double angle = StrictMath.atan2(-to * toGrowth / root, to - middle)
                - StrictMath.atan2(-from * fromGrowth / root, from - middle);
        return (angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI))) / (2 * root);
    }
}
