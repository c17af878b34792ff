package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nelsonsim.internal.design.Inertia;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Ansatz;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.protocol.Schedule;

/**
 * A value of {@code protocol.type}.
 *
 * @param reader checks the type's keys at once, and leaves the design, which may take a while, for later
 */
record ProtocolType(String name, Function<Context, Supplier<Protocol>> reader) {
    /**
     * What a reader may need.
     *
     * @param file the scenario's file
     * @param copies the files to read in place of the tables that the scenario names
     * @param notes receives notes for the summary
     * @param inertia of a classical particle that has a mass
     */
    record Context(
            Section section,
            Transition transition,
            Interactions interactions,
            String file,
            Map<String, Path> copies,
            Consumer<String> notes,
            Optional<Inertia> inertia) {
        /** The particle's own stiffness at a frequency in cycles. */
        double stiffnessAt(double frequency) {
            return inertia.map(massive -> massive.stiffnessAt(frequency))
                    .orElseGet(() -> transition.particle().stiffnessAt(frequency));
        }

        Protocol fromVariance(Knots knots, Motion.Path path) {
            return inertia.map(massive -> massive.fromVariance(knots, path))
                    .orElseGet(() -> Bridge.fromVariance(transition, knots, path));
        }

        /** A bead has no momentum for a kick to change. */
        Protocol fromClassicalStiffness(Schedule stiffness, Schedule rate, List<Kick> kicks) {
            return inertia.map(massive -> massive.fromStiffness(stiffness, rate, kicks))
                    .orElseGet(() -> Bridge.fromClassicalStiffness(transition, stiffness, rate));
        }
    }

    static final List<ProtocolType> ALL = List.of(
            new ProtocolType("smooth-step", context -> smoothStep(context.section(), context.transition())),
            new ProtocolType("polynomial", ProtocolType::polynomial),
            new ProtocolType("optimal", context -> OptimalProtocol.read(context.section(), context.transition())),
            timed("ramp", Protocols::ramp),
            timed("quench", Protocols::quench),
            new ProtocolType("formula", context -> new FormulaProtocol(context)::design),
            new ProtocolType("table", TableProtocol::inPlace));

    private static ProtocolType timed(String name, BiFunction<Transition, Double, Protocol> design) {
        return new ProtocolType(name, context -> {
            double duration = context.section().positive("duration");
            return () -> design.apply(context.transition(), duration);
        });
    }

    /** The correction "scaling" leaves the stiffness as it is, and drives the interactions. */
    private static Supplier<Protocol> polynomial(Context context) {
        double duration = context.section().positive("duration");
        boolean corrected = context.transition().particle().quantum()
                && context.section()
                        .choice("correction", List.of("none", "ermakov", "scaling"), "none")
                        .equals("ermakov");
        return () -> corrected
                ? Ansatz.polynomial(context.transition(), context.interactions(), duration)
                : Protocols.polynomial(context.transition(), duration);
    }

    private static Supplier<Protocol> smoothStep(Section section, Transition transition) {
        double epsilon = section.positive("epsilon");
        double center = Require.notNegative(section.path("center"), section.number("center", 10 * epsilon));
        double duration = section.has("duration")
                ? section.positive("duration")
                : section.fill("duration", Protocols.smoothStepDuration(transition, epsilon, center));
        return () -> Protocols.smoothStep(transition, epsilon, center, duration);
    }

    @Override
    public String toString() {
        return name;
    }
}
