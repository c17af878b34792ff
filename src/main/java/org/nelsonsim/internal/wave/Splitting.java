package org.nelsonsim.internal.wave;

import java.util.function.DoubleUnaryOperator;

/** How a step is split into kicks and flights. The kicks at the ends of neighbouring steps are merged. */
public enum Splitting {
    /** Half a kick, a flight, half a kick. */
    STRANG(2, 0.5),

    /**
     * Chin's scheme 4A (Phys. Lett. A 226, 344): two half flights around a kick by V − (dt V′)²/48m, which is again
     * quadratic. It is for the harmonic trap only.
     */
    CHIN(4, 1.0 / 6);

    private final int order;
    private final double endWeight;

    Splitting(int order, double endWeight) {
        this.order = order;
        this.endWeight = endWeight;
    }

    public int order() {
        return order;
    }

    /** A packet that takes these steps. */
    public Evolving on(Packet packet) {
        return new Evolving() {
            @Override
            public void kick(double impulse) {
                packet.kick(impulse);
            }

            @Override
            public void advance(
                    DoubleUnaryOperator stiffness, double from, double to, long count, long taken, long until) {
                Splitting.this.advance(packet, stiffness, from, to, count, taken, until);
            }
        };
    }

    /** Takes equal steps through a smooth stiffness. */
    public void advance(Packet packet, DoubleUnaryOperator stiffness, double from, double to, long count) {
        advance(packet, stiffness, from, to, count, 0, count);
    }

    /** Takes those after the first {@code taken}, up to number {@code until}. */
    void advance(
            Packet packet, DoubleUnaryOperator stiffness, double from, double to, long count, long taken, long until) {
        double dt = (to - from) / (double) count;
        if (taken == 0) {
            packet.kick(endWeight * dt * stiffness.applyAsDouble(from));
            // Just inside the step, for a potential may jump at its ends.
            packet.applyPotential(from + 1e-9 * dt, endWeight * dt);
        }
        for (long step = taken + 1; step <= until; step++) {
            if (this == STRANG) {
                packet.evolveFreely(dt);
            } else {
                double middle = stiffness.applyAsDouble(from + ((double) step - 0.5) * dt);
                packet.evolveFreely(dt / 2);
                packet.kick(2
                        * dt
                        / 3
                        * middle
                        * (1 - middle * dt * dt / (24 * packet.particle().mass())));
                packet.evolveFreely(dt / 2);
            }
            packet.kick(
                    step == count
                            ? endWeight * dt * stiffness.applyAsDouble(to)
                            : 2 * endWeight * dt * stiffness.applyAsDouble(from + (double) step * dt));
            packet.applyPotential(
                    step == count ? to - 1e-9 * dt : from + (double) step * dt,
                    (step == count ? 1 : 2) * endWeight * dt);
        }
    }

    @Override
    public String toString() {
        return this == STRANG ? "split-operator" : "split-operator-4";
    }
}
