package org.nelsonsim.scenario;

import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;

/** Reads the particle and its two traps. */
final class SystemReader {
    private SystemReader() {}

    static Transition read(Section system, Section initial, Section target) {
        system.choice("kind", List.of("quantum"), "quantum");
        Particle particle = new Particle(
                system.positive("hbar", Particle.REDUCED.hbar()),
                system.positive("mass", Particle.REDUCED.mass()),
                system.positive("drag", Particle.REDUCED.drag()));
        return Transition.of(particle, variance(initial, "initial", particle), variance(target, "final", particle));
    }

    private static double variance(Section trap, String table, Particle particle) {
        List<String> given = trap.given(Vocabulary.TRAP);
        if (given.isEmpty()) {
            throw new InputException(
                    table,
                    "the " + table + " trap is missing. Under [" + table + "], give one of "
                            + String.join(", ", Vocabulary.TRAP) + ".");
        }
        if (given.size() > 1) {
            throw trap.fault(
                    given.get(1),
                    "[" + table + "] names its trap twice, by " + given.get(0) + " and by " + given.get(1)
                            + ". Keep one.");
        }
        String key = given.get(0);
        double value = trap.positive(key);
        double variance = switch (key) {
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
