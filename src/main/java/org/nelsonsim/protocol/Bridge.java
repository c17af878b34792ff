package org.nelsonsim.protocol;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;

/** Completes a protocol from the one quantity that defines it. The given schedules need not cover the hold. */
public final class Bridge {
    /**
     * A jump of κ̄ that would stir the variance by less than this is no kick. It is a fifth of the tolerance between
     * routes, and covers the smooth step's residue.
     */
    private static final double NEGLIGIBLE_JUMP = 2e-6;

    private Bridge() {}

    /** From the particle's own stiffness, quantum or classical, and its rate of change. */
    public static Protocol fromOwnStiffness(Transition transition, Schedule stiffness, Schedule rate) {
        return transition.particle().quantum()
                ? fromStiffness(transition, stiffness, List.of())
                : fromClassicalStiffness(transition, stiffness, rate);
    }

    /** From κ(t). The Ermakov equation gives the rest, and κ̄ runs on into the hold with no jump. */
    public static Protocol fromStiffness(Transition transition, Schedule stiffness, List<Kick> kicks) {
        Particle particle = transition.particle();
        double duration = stiffness.knots().duration();
        QuantumDrive drive = new QuantumDrive(held(transition, stiffness), kicks);
        Evolution packet = ErmakovEquation.solve(particle, transition.initial().variance(), drive, duration);
        Schedule classical = packet.relaxationRate().map(rate -> rate * particle.drag());
        Schedule rate = new Schedule(
                stiffness.knots(),
                (piece, time) -> particle.classicalRate(
                        packet.variance().on(piece, time),
                        classical.on(piece, time),
                        drive.stiffness().on(piece, time)));
        return withHold(transition, drive, classical, rate, packet.variance(), packet.after(duration));
    }

    /** From κ̄(t) and its rate of change. Its jumps, those from and to the traps at rest included, are kicks. */
    public static Protocol fromClassicalStiffness(Transition transition, Schedule classical, Schedule rate) {
        Particle particle = transition.particle();
        Schedule variance = VarianceEquation.solve(
                        particle,
                        transition.initial().variance(),
                        classical.holding(time -> transition.target().classicalStiffness()),
                        classical.knots().duration())
                .variance();
        Schedule stiffness = new Schedule(
                classical.knots(),
                (piece, time) ->
                        particle.stiffness(variance.on(piece, time), classical.on(piece, time), rate.on(piece, time)));
        return withKicks(transition, stiffness, classical, rate, variance);
    }

    /** From s(t), which must start at the initial variance and never jump. A kink in it is a kick. */
    public static Protocol fromVariance(Transition transition, Knots knots, Motion.Path path) {
        Particle particle = transition.particle();
        double reached = transition.initial().variance();
        for (int piece = 0; piece < knots.hold(); piece++) {
            double start = path.at(piece, knots.start(piece)).variance();
            if (!(Math.abs(start / reached - 1) <= NEGLIGIBLE_JUMP)) {
                throw new InputException(
                        "protocol.variance",
                        "the variance jumps from " + Digits.brief(reached, 8) + " to "
                                + Digits.brief(start, 8) + " at t = " + Digits.brief(knots.start(piece))
                                + ", which no trap can do. Make it continuous, starting from the variance of [initial].");
            }
            reached = path.at(piece, knots.end(piece)).variance();
        }
        double last = reached;
        return withKicks(
                transition,
                new Schedule(knots, (piece, time) -> path.at(piece, time).stiffness(particle)),
                new Schedule(
                        knots,
                        (piece, time) ->
                                particle.classicalStiffness(path.at(piece, time).state())),
                new Schedule(knots, (piece, time) -> path.at(piece, time).classicalRate(particle)),
                new Schedule(knots, (piece, time) -> path.at(piece, time).variance()).holding(time -> last));
    }

    /** From a κ(t) and a κ̄(t) that claim to be analogues. Neither is derived from the other, so a run tests the claim. */
    public static Protocol fromBoth(Transition transition, Schedule stiffness, Schedule classical, Schedule rate) {
        Protocol analogue = fromClassicalStiffness(transition, classical, rate);
        return analogue.withDrive(
                new QuantumDrive(held(transition, stiffness), analogue.drive().kicks()));
    }

    private static Protocol withKicks(
            Transition transition, Schedule stiffness, Schedule classical, Schedule rate, Schedule variance) {
        Particle particle = transition.particle();
        Knots knots = classical.knots();
        Schedule closed = classical.holding(time -> transition.target().classicalStiffness());
        double last = variance.after(knots.duration());
        if (!particle.quantum()) {
            Trap target = transition.target();
            return new Protocol(
                    transition,
                    new QuantumDrive(closed, List.of()),
                    closed,
                    rate.holding(time -> 0),
                    variance.holding(time -> target.variance()
                            + (last - target.variance()) * StrictMath.exp(-2 * target.angularFrequency() * time)));
        }
        List<Kick> kicks = new ArrayList<>();
        for (double time : knots.breaks()) {
            double jump =
                    closed.after(time) - (time == 0 ? transition.initial().classicalStiffness() : closed.before(time));
            if (isKick(particle, jump, variance.after(time))) {
                kicks.add(new Kick(time, particle.kick(jump)));
            }
        }
        GaussianState end = new GaussianState(
                last, particle.varianceRate(last, transition.target().classicalStiffness()));
        return withHold(
                transition, new QuantumDrive(held(transition, stiffness), kicks), classical, rate, variance, end);
    }

    /** In the hold κ̄ follows the bridge from its own last state, so a protocol that does not arrive still agrees. */
    private static Protocol withHold(
            Transition transition,
            QuantumDrive drive,
            Schedule classical,
            Schedule rate,
            Schedule variance,
            GaussianState end) {
        Particle particle = transition.particle();
        Trap target = transition.target();
        return new Protocol(
                transition,
                drive,
                classical.holding(time -> particle.classicalStiffness(end.after(time, target))),
                rate.holding(time -> {
                    GaussianState state = end.after(time, target);
                    return particle.classicalRate(
                            state.variance(), particle.classicalStiffness(state), target.stiffness());
                }),
                variance.holding(time -> end.after(time, target).variance()));
    }

    private static Schedule held(Transition transition, Schedule stiffness) {
        return stiffness.holding(time -> transition.target().stiffness());
    }

    static boolean isKick(Particle particle, double classicalJump, double variance) {
        return Math.abs(classicalJump) * variance > NEGLIGIBLE_JUMP * particle.drag() * particle.diffusion();
    }
}
