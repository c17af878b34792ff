package org.nelsonsim.internal.reading;

import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;

/** Reads what kind of particle a trap holds, and its bath. */
final class BodyReader {
    private BodyReader() {}

    static Body read(Section system, Section bath, Transition transition, Interactions interactions) {
        Particle particle = transition.particle();
        if (particle.quantum()) {
            return new Body.Quantum(
                    particle,
                    bath(bath, transition, interactions),
                    DepartureReader.transverseQuantum(system, particle),
                    crossover(system, interactions));
        }
        if (bath.isGiven()) {
            throw new InputException(
                    "bath",
                    "[bath] is for a quantum particle. A classical one has its bath in drag and diffusion (or temperature) under [system]. Remove [bath].");
        }
        return system.has("mass")
                ? new Body.Inertial(system.positive("mass"), particle.drag(), particle.diffusion())
                : new Body.Bead(particle.drag(), particle.diffusion());
    }

    static boolean hasMeanField(Interactions interactions) {
        return interactions.coupling() != 0 || interactions.hartree() != 0;
    }

    /** k_BT, from a temperature in SI units, or from k_BT itself in bare numbers. */
    static double thermalEnergy(Section section, double temperature) {
        return section.si() ? Quantity.BOLTZMANN * temperature : temperature;
    }

    private static boolean crossover(Section system, Interactions interactions) {
        if (!system.has("mean_field") && !system.has("atoms") && !system.has("coupling")) {
            return false;
        }
        boolean crossover = system.choice("mean_field", List.of("cubic", "crossover"), "cubic")
                .equals("crossover");
        if (!system.has("atoms") && (crossover || !system.has("coupling"))) {
            throw system.fault(
                    "mean_field",
                    "this mean field needs a condensate. Give atoms, scattering_length and transverse_frequency"
                            + (system.has("coupling") ? " in place of coupling" : "") + ", or remove mean_field.");
        }
        if (crossover && interactions.coupling() < 0) {
            throw system.fault(
                    "mean_field",
                    "the crossover mean field is for atoms that repel each other. With a negative scattering length take mean_field = \"cubic\".");
        }
        return crossover;
    }

    private static Bath bath(Section bath, Transition transition, Interactions interactions) {
        if (!bath.isGiven()) {
            return Bath.NONE;
        }
        if (bath.has("temperature") && !bath.has("damping")) {
            throw bath.fault(
                    "temperature",
                    "a bath's temperature has no effect without damping. Add damping to [bath], or move the temperature to [initial] for a thermal start.");
        }
        if (bath.keys().isEmpty()) {
            throw new InputException(
                    "bath", "[bath] is empty. Give damping with temperature, or heating, or remove it.");
        }
        double damping = Require.notNegative(bath.path("damping"), bath.number("damping", 0));
        if (damping > 0 && !bath.has("temperature")) {
            throw bath.fault(
                    "damping",
                    "damping comes with the noise of a bath, which needs its temperature. Add temperature to [bath].");
        }
        double thermalEnergy = bath.has("temperature") ? thermalEnergy(bath, bath.positive("temperature")) : 0;
        double quantum = transition.particle().hbar() * transition.initial().angularFrequency();
        Bath read = new Bath(
                damping,
                damping > 0 ? thermalEnergy : 0,
                quantum * Require.notNegative(bath.path("heating"), bath.number("heating", 0)));
        if (read.isPresent() && hasMeanField(interactions)) {
            throw new InputException(
                    "bath",
                    "a bath on a mean field has no meaning: the mean field describes atoms that all share one pure state, and a bath mixes it. Remove [bath], or the coupling, atoms and hartree of [system].");
        }
        return read;
    }
}
