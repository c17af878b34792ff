package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nelsonsim.internal.design.Channel;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.scenario.Scheme;

/**
 * What a user might take a key of a {@link SystemScenario} to do, and it does not.
 *
 * @param ownProtocol false for an axis that follows the first
 */
record SystemCaveats(
        AxisScenario axis,
        Apparatus apparatus,
        DriveReader.Design design,
        Function<String, Section> tables,
        boolean ownProtocol) {

    List<String> all() {
        return Stream.of(
                        ownProtocol ? ofProtocol() : Stream.<String>empty(),
                        bath(),
                        export(),
                        scheme(),
                        unusedTables(),
                        new Caveats(axis.settings(), design.protocol(), tables).general())
                .flatMap(notes -> notes)
                .toList();
    }

    private Stream<String> ofProtocol() {
        // A refinement makes up for what the first guess ignores.
        Stream<Stream<String>> shortcomings =
                tables.apply("refine").isGiven() ? Stream.empty() : Stream.of(ignored(), gravity(), damping());
        return Stream.concat(shortcomings, Stream.of(correction(), centre(), jumps(), controls()))
                .flatMap(notes -> notes);
    }

    private Section protocol() {
        return tables.apply("protocol");
    }

    private boolean is(String key, String value) {
        return value.equals(protocol().filled().get(key));
    }

    private boolean steers() {
        return is("type", "polynomial") || is("type", "optimal");
    }

    private boolean moves() {
        return apparatus.move().from() != apparatus.move().to();
    }

    private Stream<String> ignored() {
        Interactions strengths = apparatus.interactions();
        boolean corrected = is("correction", "ermakov") || is("correction", "scaling");
        boolean quantum = apparatus.body() instanceof Body.Quantum;
        boolean bead = apparatus.body() instanceof Body.Bead;
        boolean fromAnalogy = quantum
                && (is("type", "smooth-step")
                        || protocol().has("classical_stiffness")
                        || is("quantity", "classical_stiffness"));
        boolean designed = steers()
                || fromAnalogy
                || protocol().has("variance")
                || is("quantity", "variance")
                || is("quantity", "width");
        boolean damps = is("type", "polynomial") || protocol().has("displacement_max");
        Optional<RestingState> equilibrium = StateReader.equilibrium(apparatus.body());
        List<String> ignored = Stream.of(
                        Caveats.when(!corrected && strengths.quartic() != 0, "quartic term"),
                        Caveats.when(!corrected && strengths.coupling() != 0, "coupling"),
                        Caveats.when(!corrected && strengths.hartree() != 0, "Hartree term"),
                        Caveats.when(apparatus.potential().typed().isPresent(), "potential"),
                        Caveats.when(apparatus.potential().waist().isPresent(), "well's Gaussian shape"),
                        Caveats.when(apparatus.bath().damping() > 0 && !damps, "bath"),
                        Caveats.when(
                                apparatus.bath().damping() == 0
                                        && apparatus.bath().heating() > 0,
                                "heating"),
                        Caveats.when(
                                bead
                                        && !Stream.of(apparatus.start(), apparatus.target())
                                                .map(Optional::of)
                                                .allMatch(equilibrium::equals),
                                "temperatures of [initial] and [final]"))
                .flatMap(names -> names)
                .toList();
        return Caveats.when(
                designed && !ignored.isEmpty(),
                "The " + (is("type", "optimal") ? "optimum" : "protocol")
                        + " is designed for the harmonic trap, and ignores the " + String.join(" and the ", ignored)
                        + ". The run tests it with all terms.");
    }

    private Stream<String> gravity() {
        return Caveats.when(
                steers()
                        && apparatus.potential().weight() != 0
                        && !apparatus.positionNamed()
                        && apparatus.transition().logRatio() != 0,
                "The protocol ignores gravity, which moves the trap's minimum as the stiffness changes. If the centre can"
                        + " be moved, add position = 0 to [final], and the protocol steers it against the sag.");
    }

    private Stream<String> damping() {
        return Caveats.when(
                is("type", "polynomial")
                        && (apparatus.inertia().isPresent() || apparatus.bath().damping() > 0)
                        && apparatus.transition().logRatio() != 0,
                "With damping the polynomial brings the width to its target, but not the spread of the momentum, so it"
                        + " arrives only if it is slow.");
    }

    private Stream<String> correction() {
        boolean interacts = !apparatus.interactions().equals(Interactions.NONE);
        boolean corrected = is("correction", "scaling") || is("correction", "ermakov");
        boolean crossover = apparatus.body() instanceof Body.Quantum quantum && quantum.crossover();
        return Stream.of(
                        Caveats.when(
                                is("correction", "scaling") && interacts,
                                "With correction = \"scaling\" the interaction is driven too, and ends at another strength. protocol.csv has its schedule."),
                        Caveats.when(
                                corrected && !interacts,
                                "protocol.correction has no effect, for there is no quartic, coupling or hartree term to correct for."),
                        Caveats.when(
                                corrected && crossover,
                                "The correction is that of the cubic mean field. The run tests it with the crossover."),
                        Caveats.when(
                                is("correction", "ermakov")
                                        && interacts
                                        && !apparatus.start().equals(RestingState.GROUND),
                                "The correction is that of the ground state. The run tests it with the state of [initial]."))
                .flatMap(notes -> notes);
    }

    private Stream<String> centre() {
        boolean given = protocol().has("position") || design.columns().containsKey("position");
        return Stream.of(
                        Caveats.when(
                                moves() && !given && (is("type", "formula") || is("type", "table")),
                                "The " + protocol().filled().get("type")
                                        + " gives no position, so the centre moves at a constant speed."),
                        Caveats.when(
                                is("type", "table")
                                        && !protocol().filled().containsKey("column")
                                        && apparatus.transition().logRatio() != 0,
                                "The table gives no stiffness, so that changes at a constant rate."),
                        Caveats.when(
                                moves() && is("type", "smooth-step"),
                                "The centre follows the same tanh as the step, and is not steered. The polynomial steers it."),
                        Caveats.when(
                                moves()
                                        && is("type", "optimal")
                                        && !protocol().has("displacement_max")
                                        && apparatus.body() instanceof Body.Quantum,
                                "The cost is that of the width alone. The centre is steered as the polynomial steers it."))
                .flatMap(notes -> notes);
    }

    /** A formula or a table that misses an end of the move is most likely in the wrong unit. */
    private Stream<String> jumps() {
        if (!protocol().has("position") && !design.columns().containsKey("position")) {
            return Stream.empty();
        }
        Channel centre = design.centre();
        double first = centre.during().after(0);
        double last = centre.during().before(design.protocol().duration());
        double slack = Math.sqrt(apparatus.transition().initial().variance()) / 10;
        String unit = protocol().si() ? " m" : "";
        return Caveats.when(
                Math.abs(first - centre.initial()) > slack || Math.abs(last - centre.last()) > slack,
                "Warning: the position goes from " + Digits.brief(first) + unit + " to " + Digits.brief(last) + unit
                        + ", and [initial] and [final] have " + Digits.brief(centre.initial()) + unit + " and "
                        + Digits.brief(centre.last()) + unit
                        + ". Unless the centre is meant to jump, check them and the unit.");
    }

    private Stream<String> controls() {
        return apparatus.potential().controls().stream().flatMap(name -> {
            boolean formula = tables.apply("control." + name).has("formula");
            boolean column = design.columns().containsKey(name);
            return Stream.of(
                            Caveats.when(
                                    formula && column,
                                    "The table's column takes the place of control." + name + ".formula."),
                            Caveats.when(
                                    is("type", "table") && !formula && !column,
                                    "The table has no column \"" + name
                                            + "\", so that control changes at a constant rate."),
                            Caveats.when(
                                    formula && !column && protocol().has("time_unit"),
                                    "In control." + name
                                            + ".formula, as in the potential, t is in seconds, whatever protocol.time_unit is."))
                    .flatMap(notes -> notes);
        });
    }

    private Stream<String> bath() {
        Bath bath = apparatus.bath();
        Transition transition = apparatus.transition();
        double quantum = transition.particle().hbar()
                * Math.max(
                        transition.initial().angularFrequency(),
                        transition.target().angularFrequency());
        return Stream.concat(
                Caveats.when(
                        bath.damping() > 0 && bath.thermalEnergy() < quantum * (1 - 1e-9),
                        "Warning: the bath's k_BT is " + Digits.brief(bath.thermalEnergy() / quantum, 3)
                                + " ħω. Its master equation is one for high temperatures: the variance at rest is 2% from"
                                + " that of Gibbs's state at k_BT = ħω, and further below it."),
                Caveats.when(
                        bath.damping() == 0 && tables.apply("bath").has("temperature"),
                        "bath.temperature has no effect, for the damping is 0."));
    }

    private Stream<String> export() {
        return Caveats.when(
                axis.settings().export().isPresent()
                        && axis.positionPerVolt().isEmpty()
                        && design.centre().smallest() != design.centre().largest(),
                "Warning: the centre moves, and waveform.csv has the stiffness alone. Give position_per_volt in [export] for a second channel.");
    }

    private Stream<String> scheme() {
        return Caveats.when(
                axis.settings().ensemble().scheme() == Scheme.EXACT
                        && apparatus.body() instanceof Body.Quantum
                        && axis.routes()
                                .map(routes -> routes.contains("nelson"))
                                .orElse(true),
                Caveats.NO_EXACT_STEP);
    }

    private Stream<String> unusedTables() {
        Set<String> routes = axis.routes().orElse(Set.copyOf(AxisScenario.ROUTES));
        return Stream.concat(
                unused("wave", !routes.contains("wave") && !routes.contains("nelson")),
                unused("ensemble", AxisScenario.ENSEMBLES.stream().noneMatch(routes::contains)));
    }

    private Stream<String> unused(String table, boolean unused) {
        return Caveats.when(
                unused && !tables.apply(table).keys().isEmpty(),
                "[" + table + "] has no effect, for validation.routes has no route that uses it.");
    }
}
