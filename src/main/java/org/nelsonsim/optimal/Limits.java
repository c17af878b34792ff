package org.nelsonsim.optimal;

import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.protocol.Schedule;

/**
 * What the hardware can do with the particle's own stiffness. An infinite value is no limit.
 *
 * @param slew the largest rate of change. If it is finite, the stiffness cannot jump, not even at the ends
 */
public record Limits(double min, double max, double slew) {
    public static final Limits NONE =
            new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    public Limits {
        if (!(min <= max && slew > 0)) {
            throw new InputException(
                    "protocol",
                    "the lower limit of the stiffness, " + Digits.brief(min) + ", must not be above the upper one, "
                            + Digits.brief(max) + ", and slew_max must be positive.");
        }
    }

    /** The range that the polynomial of this duration uses. */
    public static Limits ofPolynomial(Transition transition, double duration) {
        Schedule stiffness = Protocols.polynomial(transition, duration).stiffness();
        double[] mesh = Sorted.even(0, duration, 64);
        return new Limits(
                -stiffness.map(value -> -value).largest(mesh), stiffness.largest(mesh), Double.POSITIVE_INFINITY);
    }

    boolean isFinite() {
        return Double.isFinite(max - min);
    }

    void checkAgainst(Transition transition) {
        for (Trap trap : List.of(transition.initial(), transition.target())) {
            if (trap.stiffness() * (1 + 1e-9) < min || trap.stiffness() * (1 - 1e-9) > max) {
                throw new InputException(
                        "protocol",
                        "the " + (trap.equals(transition.initial()) ? "initial" : "final") + " trap's own stiffness, "
                                + Digits.brief(trap.stiffness(), 10) + ", lies outside the limits, which ask for "
                                + this + ". Widen them.");
            }
        }
    }

    @Override
    public String toString() {
        return "stiffness in [" + Digits.brief(min) + ", " + Digits.brief(max) + "]"
                + (Double.isFinite(slew) ? " and a slew rate up to " + Digits.brief(slew) : "");
    }
}
