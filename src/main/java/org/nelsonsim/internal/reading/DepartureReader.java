package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.PotentialFormula;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;

/** Reads the terms of {@code [system]} that take a quantum trap beyond the harmonic one. */
record DepartureReader(
        Interactions interactions,
        Optional<DoubleBinaryOperator> potential,
        int level,
        OptionalDouble transverseQuantum) {
    static DepartureReader read(Section system, Section initial, Particle particle) {
        if (!particle.quantum()) {
            return new DepartureReader(Interactions.NONE, Optional.empty(), 0, OptionalDouble.empty());
        }
        Interactions interactions = interactions(system, particle);
        Optional<DoubleBinaryOperator> potential = Optional.empty();
        if (system.has("potential")) {
            Formula formula = system.formula("potential", List.of("x", "t"));
            potential = Optional.of(new PotentialFormula(formula));
        }
        return new DepartureReader(
                interactions,
                potential,
                (int) Math.max(-1, Math.min(1000, initial.whole("level", 0))),
                transverseQuantum(system, particle));
    }

    static Interactions interactions(Section system, Particle particle) {
        boolean condensate = isCondensate(system);
        if (condensate && system.has("coupling")) {
            throw system.fault(
                    "coupling",
                    "the coupling follows from atoms, scattering_length and transverse_frequency. Give it or those, not both.");
        }
        double coupling = condensate
                ? system.fill(
                        "coupling",
                        2
                                * particle.hbar()
                                * 2
                                * Math.PI
                                * system.positive("transverse_frequency")
                                * system.number("scattering_length")
                                * system.positive("atoms"))
                : system.number("coupling", 0);
        return new Interactions(system.number("quartic", 0), coupling, system.number("hartree", 0));
    }

    static OptionalDouble transverseQuantum(Section system, Particle particle) {
        return isCondensate(system)
                ? OptionalDouble.of(particle.hbar() * 2 * Math.PI * system.positive("transverse_frequency"))
                : OptionalDouble.empty();
    }

    private static boolean isCondensate(Section system) {
        return !system.given(List.of("atoms", "scattering_length", "transverse_frequency"))
                .isEmpty();
    }

    /** With {@code scaling}, the strengths follow the protocol's own width. */
    Departure of(Protocol protocol, boolean scaling) {
        double start = protocol.transition().initial().variance();
        DoubleFunction<Interactions> strengths = time -> scaling
                ? interactions.scaled(Math.sqrt(protocol.variance().after(Math.min(time, protocol.duration())) / start))
                : interactions;
        return new Departure(
                level,
                interactions.equals(Interactions.NONE) ? Optional.empty() : Optional.of(strengths),
                potential,
                transverseQuantum);
    }
}
