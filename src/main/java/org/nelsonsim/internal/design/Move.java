package org.nelsonsim.internal.design;

import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/**
 * The ways to take a harmonic trap's centre c from one place to another. The mean obeys m x″ + γ x′ = −κ(x − c) − mg.
 *
 * @param mass 0 for a bead
 * @param drag γ, which is mΓ in a bath
 * @param weight mg
 */
public record Move(double from, double to, double mass, double drag, double weight) {
    public static Move of(Body body, double weight, double from, double to) {
        return new Move(from, to, body.mass(), body.drag(), weight);
    }

    public Channel linear(double duration) {
        return Channel.linear(from, to, duration);
    }

    /** The final centre from t = 0 on. */
    public Channel sudden(double duration) {
        return centre(Schedule.of(Knots.of(duration), time -> to));
    }

    /** A tanh of width {@code epsilon} about the time {@code center}. */
    public Channel smoothStep(Knots knots, double epsilon, double center) {
        return centre(Schedule.of(
                knots, time -> from + (to - from) / 2 * (1 + StrictMath.tanh((time - center) / epsilon))));
    }

    public Channel centre(Schedule during) {
        return new Channel(from, during, to);
    }

    /** The centre under which the mean follows a quintic, from rest in the initial trap to rest in the final one. */
    public Channel steered(Protocol protocol) {
        if (from == to && weight == 0) {
            return sudden(protocol.duration());
        }
        if (weight != 0 && !protocol.drive().kicks().isEmpty()) {
            throw new InputException(
                    "protocol.type",
                    "under gravity the particle hangs below the centre, so this protocol's kicks would set it sloshing. Take a protocol with no kicks, such as the polynomial.");
        }
        Transition transition = protocol.transition();
        Quintic mean = new Quintic(
                from - weight / transition.initial().stiffness(),
                to - weight / transition.target().stiffness(),
                0,
                protocol.duration());
        return pulling(protocol, mean::at, time -> mass * mean.acceleration(time) + drag * mean.speed(time) + weight);
    }

    /**
     * A bead's least work: its mean moves at a constant speed.
     *
     * @param free whether it may stop short of the final centre, where that saves work
     */
    public Channel dragged(Protocol protocol, boolean free) {
        if (from == to) {
            return sudden(protocol.duration());
        }
        double lag = free ? 2 * drag / protocol.transition().target().stiffness() : 0;
        double speed = (to - from) / (protocol.duration() + lag);
        return pulling(protocol, time -> from + speed * time, time -> drag * speed);
    }

    /** The centre that exerts a given force on the mean. */
    private Channel pulling(Protocol protocol, DoubleUnaryOperator mean, DoubleUnaryOperator force) {
        if (protocol.duration() == 0) {
            throw new InputException(
                    "protocol.cost",
                    "the two traps are equally stiff, so this optimum takes no time and leaves none for the move. Give a duration in place of the weights, or take cost = \"time\" with displacement_max.");
        }
        Schedule stiffness = protocol.stiffness();
        double least = -stiffness.map(value -> -value).largest(Channel.mesh(protocol.knots()));
        Transition transition = protocol.transition();
        if (!(least
                > 1e-9
                        * Math.min(
                                transition.initial().stiffness(),
                                transition.target().stiffness()))) {
            throw new InputException(
                    "protocol.duration",
                    "the stiffness falls to " + Digits.brief(least)
                            + ", and a trap that passes through zero stiffness cannot steer the particle: its centre would have to go to infinity. Allow more time, so that the stiffness stays positive, or remove the position.");
        }
        return centre(new Schedule(
                protocol.knots(),
                (piece, time) -> mean.applyAsDouble(time) + force.applyAsDouble(time) / stiffness.on(piece, time)));
    }

    /**
     * The shortest move at one stiffness, with the mean never further than {@code displacement} from the trap's minimum.
     * The trap pulls with all its force, and then brakes with it. With no damping that takes (2/ω)√(d/δ).
     */
    public Channel shortest(double stiffness, double displacement) {
        double distance = Math.abs(to - from);
        double sign = Math.signum(to - from);
        double force = stiffness * displacement;
        if (mass == 0) {
            double speed = force / drag;
            return centre(Schedule.of(Knots.of(distance / speed), time -> from + sign * (speed * time + displacement)));
        }
        double acceleration = force / mass;
        double damping = drag / mass;
        double undamped = Math.sqrt(distance / acceleration);
        // The braking time solves exp(Γ t₂) = 2 − exp(−Γ t₁), and the distance is a (t₁ − t₂)/Γ.
        double fading = damping * damping * distance / acceleration;
        double braking = damping == 0 ? undamped : StrictMath.log1p(Math.sqrt(-StrictMath.expm1(-fading))) / damping;
        double pulling = braking + damping * distance / acceleration;
        double duration = pulling + braking;
        return centre(new Schedule(
                Knots.of(duration, pulling),
                (piece, time) -> piece == 0
                        ? from + sign * (acceleration * covered(damping, time) + displacement)
                        : to - sign * (acceleration * covered(-damping, duration - time) + displacement)));
    }

    /** The distance covered from rest under a unit acceleration: (Γt − 1 + exp(−Γt))/Γ². */
    private static double covered(double damping, double time) {
        double decay = damping * time;
        return Math.abs(decay) < 1e-3
                ? time * time / 2 * (1 - decay / 3 * (1 - decay / 4 * (1 - decay / 5)))
                : (decay + StrictMath.expm1(-decay)) / (damping * damping);
    }
}
