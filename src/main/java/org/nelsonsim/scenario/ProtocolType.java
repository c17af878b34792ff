package org.nelsonsim.scenario;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.nelsonsim.optimal.Cost;
import org.nelsonsim.optimal.Optimal;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;

/**
 * A value of {@code protocol.type}.
 *
 * @param reader checks the type's keys at once, and leaves the design, which may take a while, for later
 */
record ProtocolType(String name, BiFunction<Section, Transition, Supplier<Protocol>> reader) {
    static final List<ProtocolType> ALL = List.of(
            new ProtocolType("smooth-step", ProtocolType::smoothStep),
            timed("polynomial", Protocols::polynomial),
            new ProtocolType("optimal", ProtocolType::optimal),
            timed("ramp", Protocols::ramp),
            timed("quench", Protocols::quench),
            new ProtocolType("formula", (section, transition) -> new FormulaProtocol(section, transition)::design));

    private static ProtocolType timed(String name, BiFunction<Transition, Double, Protocol> design) {
        return new ProtocolType(name, (section, transition) -> {
            double duration = section.positive("duration");
            return () -> design.apply(transition, duration);
        });
    }

    private static Supplier<Protocol> smoothStep(Section section, Transition transition) {
        double epsilon = section.positive("epsilon");
        double center = Require.notNegative(section.path("center"), section.number("center", 10 * epsilon));
        double duration = section.has("duration")
                ? section.positive("duration")
                : section.fill("duration", Protocols.smoothStepDuration(transition, epsilon, center));
        return () -> Protocols.smoothStep(transition, epsilon, center, duration);
    }

    private static Supplier<Protocol> optimal(Section section, Transition transition) {
        Cost cost = section.choice("cost", List.of(Cost.values()));
        double lambda = section.notNegative("lambda");
        double mu = section.notNegative("mu");
        return () -> Optimal.weighted(transition, cost, lambda, mu);
    }

    @Override
    public String toString() {
        return name;
    }
}
