package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.OptionalDouble;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.internal.units.Species;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;

/** Reads the particle and its two traps. */
final class SystemReader {
    /** The keys of which any one names a trap. */
    static final List<String> TRAP_KEYS =
            List.of("variance", "stiffness", "classical_stiffness", "frequency", "angular_frequency");

    private SystemReader() {}

    static Transition read(Section system, Section initial, Section target) {
        boolean quantum = system.choice("kind", List.of("quantum", "classical"), "quantum")
                .equals("quantum");
        Particle particle = quantum ? quantum(system, initial) : classical(system);

        OptionalDouble mass =
                !quantum && system.has("mass") ? OptionalDouble.of(system.positive("mass")) : OptionalDouble.empty();
        return Transition.of(
                particle, variance(initial, "initial", particle, mass), variance(target, "final", particle, mass));
    }

    private static Particle quantum(Section system, Section initial) {
        double hbar = system.positive("hbar", system.si() ? Quantity.HBAR : Particle.REDUCED.hbar());
        if (system.si()) {
            requireOneOf(system, "species", "mass");
        }
        double mass = system.has("species")
                ? system.fill("mass", Species.mass(system.text("species")))
                : system.positive("mass", Particle.REDUCED.mass());
        if (!system.si() || system.has("drag")) {
            return new Particle(hbar, mass, system.positive("drag", Particle.REDUCED.drag()));
        }
        if (initial.has("classical_stiffness")) {
            throw initial.fault(
                    "classical_stiffness",
                    "in SI units a classical stiffness names a trap only together with a drag. Give drag in [system], or name the trap by its frequency.");
        }
        // γ = 2mω_i, as in the paper's units.
        return new Particle(
                hbar,
                mass,
                system.fill(
                        "drag",
                        hbar / variance(initial, "initial", new Particle(hbar, mass, 1), OptionalDouble.empty())));
    }

    private static Particle classical(Section system) {
        for (List<String> pair : List.of(List.of("drag", "radius"), List.of("diffusion", "temperature"))) {
            if (system.si() || system.given(pair).size() > 1) {
                requireOneOf(system, pair.get(0), pair.get(1));
            }
        }
        if (system.has("temperature") && !system.si()) {
            throw system.fault(
                    "temperature",
                    "a temperature needs SI units, as in \"295 K\". In bare numbers give diffusion, which is k_B T/drag.");
        }
        double drag = system.has("radius")
                ? system.fill("drag", 6 * Math.PI * system.positive("viscosity") * system.positive("radius"))
                : system.positive("drag", 1);
        return Particle.brownian(
                system.has("temperature")
                        ? system.fill("diffusion", Quantity.BOLTZMANN * system.positive("temperature") / drag)
                        : system.positive("diffusion", 1),
                drag);
    }

    private static void requireOneOf(Section system, String one, String other) {
        if (system.has(one) == system.has(other)) {
            throw system.fault(
                    other,
                    system.has(one)
                            ? "[system] has both " + one + " and " + other + ". Keep one."
                            : "in SI units [system] needs " + one + " or " + other + ". Add one.");
        }
    }

    /** With the mass of a classical particle, a frequency is that of its oscillation and not the corner frequency. */
    private static double variance(Section trap, String table, Particle particle, OptionalDouble inertia) {
        List<String> given = trap.given(TRAP_KEYS);
        if (given.isEmpty()) {
            throw new InputException(
                    table,
                    "the " + table + " trap is missing. Under [" + table + "], give one of "
                            + String.join(", ", TRAP_KEYS) + ".");
        }
        if (given.size() > 1) {
            throw trap.fault(
                    given.get(1),
                    "[" + table + "] names its trap twice, by " + given.get(0) + " and by " + given.get(1)
                            + ". Keep one.");
        }
        String key = given.get(0);
        double value = trap.positive(key);
        String meaning = key.equals("stiffness") && !particle.quantum() ? "classical_stiffness" : key;
        if (inertia.isPresent() && key.endsWith("frequency")) {
            double angular = key.equals("frequency") ? 2 * Math.PI * value : value;
            value = inertia.getAsDouble() * angular * angular;
            meaning = "classical_stiffness";
        }
        double variance = switch (meaning) {
            case "variance" -> value;
            case "stiffness" -> particle.diffusion() / Math.sqrt(value / particle.mass());
            case "classical_stiffness" -> particle.diffusion() * particle.drag() / value;
            case "frequency" -> particle.diffusion() / (2 * Math.PI * value);
            default -> particle.diffusion() / value;
        };
        double frequency = particle.diffusion() / variance;
        if (Math.min(variance, frequency) < 1e-60 || Math.max(variance, frequency) > 1e60) {
            throw trap.fault(
                    key, "this trap's variance or frequency is past the limits of 1e-60 and 1e60. Choose other units.");
        }
        return variance;
    }
}
