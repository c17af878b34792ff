package org.nelsonsim.protocol;

import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;

/** The Gaussian ansatz for a trap that is not harmonic. It is approximate, and the wavefunction tells by how much. */
public final class Ansatz {
    private Ansatz() {}

    /** The polynomial between the ansatz's resting widths, with the stiffness that its modified Ermakov equation asks for. */
    public static Protocol polynomial(Transition transition, Interactions interactions, double duration) {
        Particle particle = quantum(transition.particle());
        double from = interactions.restingWidth(particle, transition.initial());
        Quintic quintic = new Quintic(from, interactions.restingWidth(particle, transition.target()) - from, duration);
        return Bridge.fromStiffness(
                transition,
                Schedule.of(Knots.of(duration), time -> {
                    double width = quintic.at(time);
                    return (interactions.force(particle, width) - particle.mass() * quintic.acceleration(time)) / width;
                }),
                List.of());
    }

    /** The motion by the modified Ermakov equation, up to {@code end}. It knows nothing of a potential given as a formula. */
    public static Evolution evolve(Protocol protocol, Departure departure, double end) {
        double start = departure
                .at(0)
                .restingWidth(
                        quantum(protocol.particle()), protocol.transition().initial());
        return ErmakovEquation.solve(protocol.particle(), start * start, protocol.drive(), end, departure::at);
    }

    private static Particle quantum(Particle particle) {
        if (!particle.quantum()) {
            throw new InputException(
                    "system",
                    "the Gaussian ansatz is for quantum particles. For a classical one take a protocol of Protocols.");
        }
        return particle;
    }
}
