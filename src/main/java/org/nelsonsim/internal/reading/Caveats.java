package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;

/**
 * What a user might take a key to do, and it does not.
 *
 * @param designed the protocol before any kicks were withheld
 */
record Caveats(Scenario scenario, Protocol designed, Function<String, Section> tables) {
    static final String NO_EXACT_STEP =
            "Nelson's drift has no exact step, so under scheme = \"exact\" that ensemble takes Heun's.";

    /** About the lightest that a bead can be, in kg/m³. */
    private static final double BEAD_DENSITY = 1000;

    List<String> all() {
        return Stream.of(design(), correction(), drag(), inertia(), kicks(), scheme(), hold(), unusedTables())
                .flatMap(notes -> notes)
                .toList();
    }

    /** Those that hold for any trap. */
    Stream<String> general() {
        return Stream.of(drag(), inertia(), kicks(), hold()).flatMap(notes -> notes);
    }

    static Stream<String> when(boolean condition, String note) {
        return condition ? Stream.of(note) : Stream.empty();
    }

    private Section protocol() {
        return tables.apply("protocol");
    }

    private boolean is(String key, String value) {
        return value.equals(protocol().filled().get(key));
    }

    private Stream<String> design() {
        Departure departure = scenario.departure();
        Interactions strengths = departure.at(0);
        boolean corrected = is("correction", "ermakov") || is("correction", "scaling");
        List<String> ignored = Stream.of(
                        when(!corrected && strengths.quartic() != 0, "quartic term"),
                        when(!corrected && strengths.coupling() != 0, "coupling"),
                        when(!corrected && strengths.hartree() != 0, "Hartree term"),
                        when(departure.potential().isPresent(), "potential"))
                .flatMap(names -> names)
                .toList();
        boolean fromAnalogy = is("type", "polynomial")
                || is("type", "smooth-step")
                || is("type", "optimal")
                || Stream.of("variance", "classical_stiffness")
                        .anyMatch(key -> protocol().has(key) || is("quantity", key));
        return when(
                fromAnalogy && !ignored.isEmpty(),
                "The " + (is("type", "optimal") ? "optimum" : "protocol")
                        + " is designed for the harmonic trap, and ignores the " + String.join(" and the ", ignored)
                        + ". The run tests it with all terms.");
    }

    private Stream<String> correction() {
        boolean interacts = scenario.departure().interactions().isPresent();
        return Stream.concat(
                when(
                        is("correction", "scaling") && interacts,
                        "With correction = \"scaling\" the interaction is driven too, and ends at another strength."
                                + " protocol.csv has its schedule"
                                + (scenario.export().isPresent() ? "; waveform.csv has the stiffness alone." : ".")),
                when(
                        (is("correction", "scaling") || is("correction", "ermakov")) && !interacts,
                        "protocol.correction has no effect, for there is no quartic, coupling or hartree term to correct for."));
    }

    private Stream<String> drag() {
        return when(
                designed.particle().quantum() && tables.apply("system").has("drag"),
                "system.drag damps nothing in a quantum system. It only sets the scale of the classical analogue's"
                        + " stiffness and work.");
    }

    /** A bead is taken as overdamped. Its size and drag tell how long its velocity lasts at least. */
    private Stream<String> inertia() {
        Section system = tables.apply("system");
        if (!(system.filled().get("radius") instanceof Double radius) || system.has("mass")) {
            return Stream.empty();
        }
        double memory = 4
                * Math.PI
                / 3
                * radius
                * radius
                * radius
                * BEAD_DENSITY
                / designed.particle().drag();
        Transition transition = designed.transition();
        double fastest = Math.min(
                designed.duration(),
                1
                        / Math.max(
                                transition.initial().angularFrequency(),
                                transition.target().angularFrequency()));
        return when(
                memory > fastest / 100,
                "The model leaves out the bead's inertia. Even at the density of water its velocity lasts "
                        + Digits.brief(memory, 2) + " s, which is not short beside the " + Digits.brief(fastest, 2)
                        + " s of this protocol or trap. Give its mass in [system].");
    }

    private Stream<String> kicks() {
        return when(
                Boolean.FALSE.equals(protocol().filled().get("kicks"))
                        && designed.drive().kicks().isEmpty(),
                "protocol.kicks has no effect, for this protocol has no kicks.");
    }

    private Stream<String> scheme() {
        return when(
                scenario.ensemble().scheme() == Scheme.EXACT
                        && scenario.validation().routes().contains(Route.NELSON),
                NO_EXACT_STEP);
    }

    private Stream<String> hold() {
        return when(
                scenario.record().hold() == 0 && tables.apply("record").has("hold_points"),
                "record.hold_points has no effect, for there is no hold.");
    }

    private Stream<String> unusedTables() {
        Set<Route> routes = scenario.validation().routes();
        return Stream.concat(
                unused("wave", !routes.contains(Route.WAVE) && !routes.contains(Route.NELSON)),
                unused("ensemble", routes.stream().noneMatch(Route::isEnsemble)));
    }

    private Stream<String> unused(String table, boolean unused) {
        Section section = tables.apply(table);
        return when(
                unused && !section.given(List.copyOf(section.filled().keySet())).isEmpty(),
                "[" + table + "] has no effect, for validation.routes has no route that uses it.");
    }
}
