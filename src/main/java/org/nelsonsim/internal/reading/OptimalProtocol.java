package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.optimal.Cost;
import org.nelsonsim.optimal.Limits;
import org.nelsonsim.optimal.Optimal;
import org.nelsonsim.optimal.RunningCost;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;

/** Reads a protocol of the type {@code optimal}. */
final class OptimalProtocol {
    static final List<String> LIMITS =
            List.of("stiffness_min", "stiffness_max", "frequency_min", "frequency_max", "slew_max");

    private static final List<String> VARIABLES = List.of("s", "sdot", "kappa_bar", "kappa", "alpha", "energy");

    private OptimalProtocol() {}

    static Supplier<Protocol> read(Section section, Transition transition) {
        String name = section.text("cost").strip().toLowerCase(Locale.ROOT);
        if (name.equals("time")) {
            if (section.given(List.of("stiffness_min", "frequency_min")).isEmpty()
                    || section.given(List.of("stiffness_max", "frequency_max")).isEmpty()) {
                throw section.fault(
                        "cost",
                        "the shortest time needs both limits. Give stiffness_min and stiffness_max, or frequency_min and frequency_max.");
            }
            Limits limits = limits(section, transition.particle(), Limits.NONE);
            return () -> Optimal.shortest(transition, limits);
        }
        RunningCost cost = cost(section, transition.particle(), name);
        if (section.has("duration") == (section.has("lambda") || section.has("mu"))) {
            throw section.fault(
                    section.has("duration") ? "duration" : "cost",
                    "an optimal protocol takes either lambda and mu, or a duration with limits on the stiffness. Give one of the two.");
        }
        if (!section.has("duration")) {
            double lambda = section.notNegative("lambda");
            double mu = section.notNegative("mu");
            return () -> section.si()
                    ? Optimal.weighted(transition.reduced(), cost, lambda, mu).rescaledTo(transition)
                    : Optimal.weighted(transition, cost, lambda, mu);
        }
        double duration = section.positive("duration");
        Limits limits = limits(
                section,
                transition.particle(),
                cost == Cost.WORK ? Limits.NONE : Limits.ofPolynomial(transition, duration));
        RunningCost scaled = section.si() && !(cost instanceof Cost) ? inReducedUnits(cost, transition) : cost;
        return () -> Optimal.within(transition, scaled, duration, limits);
    }

    private static RunningCost inReducedUnits(RunningCost cost, Transition transition) {
        Particle reduced = transition.reduced().particle();
        Trap initial = transition.initial();
        return (particle, motion) -> cost.at(
                reduced,
                new Motion(
                        motion.variance() / initial.variance(),
                        motion.rate() / particle.diffusion(),
                        motion.acceleration() / (particle.diffusion() * initial.angularFrequency())));
    }

    private static RunningCost cost(Section section, Particle particle, String name) {
        List<Cost> named = particle.quantum() ? List.of(Cost.values()) : List.of(Cost.WORK);
        List<String> variables = particle.quantum() ? VARIABLES : VARIABLES.subList(0, 3);
        if (name.matches("[a-z]{3,}") && (name.equals("energy") || !variables.contains(name))) {
            List<String> names = Stream.concat(named.stream().map(Cost::toString), Stream.of("time"))
                    .toList();
            return named.stream()
                    .filter(cost -> cost.toString().equals(name))
                    .findAny()
                    .orElseThrow(() -> section.fault(
                            "cost",
                            "protocol.cost cannot be " + Spelling.quoted(name) + " here. "
                                    + Spelling.advice(name, names) + " It may also be a formula in "
                                    + String.join(", ", variables) + "."));
        }
        Formula formula = section.formula("cost", variables);
        return (body, motion) -> {
            GaussianState state = motion.state();
            double stiffness = motion.stiffness(body);
            return formula.value(new double[] {
                motion.variance(),
                motion.rate(),
                body.classicalStiffness(state),
                stiffness,
                state.chirp(body),
                state.energy(body, stiffness)
            });
        };
    }

    private static Limits limits(Section section, Particle particle, Limits usual) {
        return new Limits(
                limit(section, particle, "min", usual.min()),
                limit(section, particle, "max", usual.max()),
                section.has("slew_max") ? section.positive("slew_max") : usual.slew());
    }

    private static double limit(Section section, Particle particle, String end, double usual) {
        String stiffness = "stiffness_" + end;
        String frequency = "frequency_" + end;
        if (section.has(stiffness) && section.has(frequency)) {
            throw section.fault(frequency, stiffness + " and " + frequency + " name one limit twice. Keep one.");
        }
        return section.has(frequency)
                ? section.fill(stiffness, particle.stiffnessAt(section.number(frequency)))
                : section.number(stiffness, usual);
    }
}
