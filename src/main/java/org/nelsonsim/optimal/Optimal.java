package org.nelsonsim.optimal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Chebyshev;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;

/** The protocols that minimise a cost. */
public final class Optimal {
    private Optimal() {}

    /**
     * The paper's optimum: it minimises 2T + λF + μG, with T the duration, F the cost and G the roughness. With μ = 0
     * the classical stiffness jumps at both ends, and the quantum trap needs a kick at each.
     *
     * @throws ConvergenceException if the solver cannot reach its accuracy
     */
    public static Protocol weighted(Transition transition, RunningCost cost, double lambda, double mu) {
        if (!(lambda >= 0 && mu >= 0 && lambda + mu > 0) || Double.isInfinite(lambda + mu)) {
            throw new InputException(
                    "protocol.lambda",
                    "lambda and mu must not be negative, and one must be positive: with both 0 the optimum takes no time.");
        }
        if (transition.logRatio() == 0) {
            return Protocols.quench(transition, 0);
        }
        if (mu == 0 && cost instanceof Cost named) {
            return kicked(transition, named, lambda);
        }
        if (mu == 0) {
            throw new InputException(
                    "protocol.mu",
                    "a cost given as a formula needs a positive mu. Give one, or a duration with limits in place of the weights.");
        }
        try {
            return cost instanceof Cost named
                    ? new Collocation(transition, named, lambda, mu).solve()
                    : new DirectMethod(transition, cost, lambda, mu).solve();
        } catch (ConvergenceException failure) {
            // One series is the more accurate where it converges, but cannot resolve a thin end layer.
            RunningCost price = cost instanceof Cost named
                    ? (particle, motion) -> named.price(particle, lambda, motion)
                    : (particle, motion) -> 2 + lambda * cost.at(particle, motion);
            return GradedElements.solve(transition, price, mu).orElseThrow(() -> failure);
        }
    }

    /**
     * The least cost in a given time, within limits on the stiffness and its slew rate.
     *
     * @throws InputException if no protocol within the limits is that fast; the message gives the shortest duration
     */
    public static Protocol within(Transition transition, RunningCost cost, double duration, Limits limits) {
        limits.checkAgainst(transition);
        if (transition.logRatio() == 0 && (cost == Cost.PHASE || cost == Cost.WORK || limits.min() == limits.max())) {
            return Protocols.quench(transition, duration);
        }
        if (cost == Cost.WORK) {
            double from = Math.sqrt(transition.initial().variance());
            double speed = (Math.sqrt(transition.target().variance()) - from) / duration;
            if (limits.equals(Limits.NONE)) {
                return Bridge.fromVariance(
                        transition, Knots.of(duration), (piece, time) -> Motion.ofWidth(from + speed * time, speed, 0));
            }
        }
        Optional<Protocol> switching =
                limits.isFinite() ? Optional.of(BangBang.shortest(transition, limits)) : Optional.empty();
        double bound = switching.map(Protocol::duration).orElseGet(() -> BangBang.leastDuration(transition, limits));
        Optional<Protocol> found = duration < bound
                ? Optional.empty()
                : Transcription.solve(transition, cost, duration, limits, switching);
        if (found.isPresent()) {
            return found.get();
        }
        Optional<Protocol> fastest = limits.isFinite()
                ? Optional.of(shortest(transition, limits))
                : Double.isFinite(limits.slew()) && transition.logRatio() != 0
                        ? SlewLimited.shortest(transition, limits)
                        : Optional.empty();
        double least = fastest.map(Protocol::duration).orElse(bound);
        if (duration < least) {
            throw new InputException(
                    "protocol.duration",
                    "no protocol with " + limits + " arrives in " + Digits.brief(duration) + ". The shortest takes "
                            + Digits.brief(least, 5) + ". Allow more time, or widen the limits.");
        }
        return searchedFurther(transition, cost, duration, limits, fastest)
                .orElseThrow(() -> new ConvergenceException("the search for a protocol with " + limits
                        + " has not converged"
                        + (limits.isFinite()
                                ? ". The shortest one takes " + Digits.brief(least)
                                        + ": allow a little more time, or take it with cost = \"time\"."
                                : ". Give both limits of the stiffness, or more time.")));
    }

    /** For a protocol whose time scales lie too far apart for a fixed mesh. Each method tries the simplest start first. */
    private static Optional<Protocol> searchedFurther(
            Transition transition, RunningCost cost, double duration, Limits limits, Optional<Protocol> fastest) {
        boolean jumps = Double.isInfinite(limits.slew());
        List<Protocol> starts = Stream.of(
                        jumps ? switchingWithin(transition, duration, limits) : Optional.<Protocol>empty(), fastest)
                .flatMap(Optional::stream)
                .filter(start -> start.duration() > 0)
                .toList();
        Optional<Protocol> found = Optional.empty();
        if (jumps && limits.isFinite() && transition.particle().quantum()) {
            for (Protocol start : starts) {
                found = found.or(() -> Staircase.solve(transition, cost, duration, limits, start));
            }
        }
        for (Protocol start : starts) {
            found = found.or(() -> Transcription.fitted(transition, cost, duration, limits, start));
        }
        return found.or(() ->
                Transcription.fitted(transition, cost, duration, limits, Protocols.polynomial(transition, duration)));
    }

    /** A protocol that is fast enough, with finite limits in place of the infinite ones. */
    private static Optional<Protocol> switchingWithin(Transition transition, double duration, Limits limits) {
        double stiffest =
                Math.max(transition.initial().stiffness(), transition.target().stiffness());
        return IntStream.rangeClosed(1, 15)
                .mapToObj(power -> Math.scalb(stiffest, 2 * power))
                .map(far -> new Limits(
                        Double.isFinite(limits.min()) ? limits.min() : -far,
                        Double.isFinite(limits.max()) ? limits.max() : far,
                        limits.slew()))
                .distinct()
                .map(finite -> BangBang.simplest(transition, finite, 0.99 * duration))
                .filter(protocol -> protocol.duration() < 0.99 * duration)
                .findFirst();
    }

    /** The fastest protocol within the limits. With a limit on the slew rate its duration is good to about 0.5%. */
    public static Protocol shortest(Transition transition, Limits limits) {
        limits.checkAgainst(transition);
        if (!limits.isFinite()) {
            throw new InputException(
                    "protocol.cost",
                    "with no limits there is no shortest protocol. Give stiffness_min and stiffness_max.");
        }
        Protocol switching = BangBang.shortest(transition, limits);
        if (Double.isInfinite(limits.slew()) || switching.duration() == 0) {
            return switching;
        }
        // Each search is local. The ramps' result stands unless the spline, which is smoother, is about as fast.
        Optional<Protocol> ramps = SlewLimited.shortest(transition, limits);
        double rival = 1.005 * ramps.map(Protocol::duration).orElse(Double.POSITIVE_INFINITY);
        if (ramps.isPresent()
                && Transcription.feasible(transition, rival, limits, switching).isEmpty()) {
            return ramps.get();
        }
        return bisected(transition, limits, switching)
                .filter(smooth -> smooth.duration() <= rival)
                .or(() -> ramps)
                .orElseThrow(() -> new ConvergenceException("the search for the shortest protocol with " + limits
                        + " has not converged. Widen the limits."));
    }

    /** The shortest duration at which a spline is found that keeps within the limits. */
    private static Optional<Protocol> bisected(Transition transition, Limits limits, Protocol switching) {
        DoubleFunction<Optional<Protocol>> attempt =
                duration -> Transcription.feasible(transition, duration, limits, switching);
        double ample = switching.duration() + (limits.max() - limits.min()) / limits.slew();
        for (int doubling = 0; attempt.apply(ample).isEmpty(); doubling++, ample *= 2) {
            if (doubling == 6) {
                return Optional.empty();
            }
        }
        double logarithm = Bisection.first(
                log -> attempt.apply(StrictMath.exp(log)).isPresent(),
                StrictMath.log(switching.duration()),
                StrictMath.log(ample),
                10);
        return attempt.apply(logarithm == StrictMath.log(ample) ? ample : StrictMath.exp(logarithm));
    }

    /** With μ = 0 the equation is algebraic: g² = A/B. */
    private static Protocol kicked(Transition transition, Cost cost, double lambda) {
        Particle particle = transition.particle();
        double slope = transition.logRatio() / 2;
        Chebyshev logPace = Chebyshev.fit(
                x -> {
                    double variance = transition.initial().variance() * StrictMath.exp(slope * (x + 1));
                    double flow = Math.sqrt(cost.durationWeight(particle, lambda, variance)
                            / cost.speedWeight(particle, lambda, variance));
                    return StrictMath.log(particle.drag() * variance * Math.abs(slope) / (2 * flow));
                },
                32 + 16 * (int) Math.abs(slope));
        return new ParametricPath(transition, x -> new ParametricPath.Level(slope * (x + 1), slope, 0), logPace)
                .protocol();
    }
}
