package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.design.Inertia;
import org.nelsonsim.internal.design.Move;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;

/**
 * One axis as [system], [bath], [initial] and [final] describe it: everything but the drive.
 *
 * @param move where the centre starts and ends
 * @param positionNamed whether either end names a position, which asks a designed protocol to steer the centre
 */
record Apparatus(
        Transition transition,
        Body body,
        TrapPotential potential,
        Interactions interactions,
        Move move,
        boolean positionNamed,
        RestingState start,
        RestingState target) {

    static Apparatus read(Function<String, Section> tables, List<String> controls) {
        Section system = tables.apply("system");
        Section initial = tables.apply("initial");
        Section last = tables.apply("final");
        Transition transition = SystemReader.read(system, initial, last);
        Particle particle = transition.particle();
        Interactions interactions = particle.quantum()
                ? DepartureReader.interactions(system, particle)
                : new Interactions(system.number("quartic", 0), 0, 0);
        if (interactions.quartic() < 0) {
            throw system.fault(
                    "quartic",
                    "a negative quartic term does not confine. Make it positive, or write it into a potential that rises further out.");
        }
        Body body = BodyReader.read(system, tables.apply("bath"), transition, interactions);
        TrapPotential potential = potential(system, body.mass(), controls);
        RestingState start = StateReader.start(initial, body, interactions);
        Apparatus apparatus = new Apparatus(
                transition,
                body,
                potential,
                interactions,
                Move.of(body, potential.weight(), initial.number("position", 0), last.number("position", 0)),
                initial.has("position") || last.has("position"),
                start,
                StateReader.target(last, body, interactions, start));
        Stream.of(system, initial, last)
                .forEach(
                        table -> table.refuseUnread(particle.quantum() ? "a quantum system" : "this classical system"));
        apparatus.checkWell(system, "initial", transition.initial());
        apparatus.checkWell(system, "final", transition.target());
        return apparatus;
    }

    private static TrapPotential potential(Section system, double mass, List<String> controls) {
        if (mass == 0 && system.has("gravity")) {
            throw system.fault(
                    "gravity",
                    "gravity needs a mass to pull on, and this bead has none. Give mass in [system], which also gives it inertia, or write its weight into potential.");
        }
        boolean gaussian = system.choice("shape", List.of("harmonic", "gaussian"), "harmonic")
                .equals("gaussian");
        if (!gaussian && system.has("waist")) {
            throw system.fault("waist", "a harmonic trap has no waist. Add shape = \"gaussian\", or remove the waist.");
        }
        List<String> variables =
                Stream.concat(Stream.of("x", "t"), controls.stream()).toList();
        Optional<Formula> typed =
                system.has("potential") ? Optional.of(system.formula("potential", variables)) : Optional.empty();
        for (String control : controls) {
            if (typed.filter(formula -> formula.uses(variables.indexOf(control)))
                    .isEmpty()) {
                throw new InputException(
                        "control." + control,
                        "nothing uses the control " + Spelling.quoted(control)
                                + ". Write it into potential in [system], or remove [control." + control + "].");
            }
        }
        return new TrapPotential(
                gaussian ? OptionalDouble.of(system.positive("waist")) : OptionalDouble.empty(),
                mass == 0 ? 0 : mass * system.number("gravity", 0),
                typed,
                controls);
    }

    /** Where nothing else confines, a Gaussian well must hold the particle by itself. */
    private void checkWell(Section system, String end, Trap trap) {
        if (potential.waist().isEmpty() || potential.typed().isPresent() || interactions.quartic() > 0) {
            return;
        }
        double waist = potential.waist().getAsDouble();
        double steepest = trap.stiffness() * waist / 2 * StrictMath.exp(-0.5);
        if (Math.abs(potential.weight()) >= steepest) {
            throw system.fault(
                    "gravity",
                    "the " + end + " well has no bound state: the particle's weight is "
                            + Digits.brief(Math.abs(potential.weight()) / steepest, 3)
                            + " times the largest force that the well exerts. Make the trap stiffer, or the waist wider.");
        }
        // The depth κw²/4 over ħω/2 is w²/4s, and over k_BT it is the same.
        double depth = waist * waist / (4 * trap.variance());
        if (depth <= 1) {
            throw system.fault(
                    "waist",
                    "the " + end + " well is too shallow for a bound state that stays in it: its depth is "
                            + Digits.brief(depth, 3) + " times "
                            + (body instanceof Body.Quantum ? "the zero-point energy ħω/2" : "k_BT")
                            + ". Make the waist well above " + Digits.brief(2 * Math.sqrt(trap.variance()), 3)
                            + (system.si() ? " m" : "") + ", or the trap stiffer.");
        }
    }

    Optional<Inertia> inertia() {
        return body instanceof Body.Inertial inertial
                ? Optional.of(new Inertia(inertial, transition, start, target))
                : Optional.empty();
    }

    Bath bath() {
        return body instanceof Body.Quantum quantum ? quantum.bath() : Bath.NONE;
    }

    /** Half the final trap's period, in which any excitation shows in full; or three relaxation times, if that is longer. */
    double hold() {
        double stiffness = transition.target().stiffness();
        return Math.max(Math.PI * Math.sqrt(move.mass() / stiffness), 3 * move.drag() / stiffness);
    }
}
