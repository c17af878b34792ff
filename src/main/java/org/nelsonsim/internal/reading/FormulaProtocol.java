package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.FeatureScan;
import org.nelsonsim.protocol.FeatureScan.Subject;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/** Reads a protocol of the type {@code formula}. */
final class FormulaProtocol {
    static final List<String> QUANTITIES = List.of("stiffness", "classical_stiffness", "frequency", "variance");

    private final ProtocolType.Context context;
    private final Section section;
    private final Transition transition;
    private final double duration;
    private final double[] breaks;
    private final double unit;
    private final double timeUnit;
    private final Map<String, Formula> formulas = new HashMap<>();

    FormulaProtocol(ProtocolType.Context context) {
        this.context = context;
        section = context.section();
        transition = context.transition();
        duration = section.positive("duration");
        List<String> given = section.given(QUANTITIES);
        if (given.isEmpty()) {
            throw section.fault(
                    "type",
                    "a formula protocol needs a formula in t or tau. Give one of " + String.join(", ", QUANTITIES)
                            + ".");
        }
        if (given.size() > 1
                && !(given.size() == 2
                        && transition.particle().quantum()
                        && given.contains("classical_stiffness")
                        && !given.contains("variance"))) {
            throw section.fault(
                    given.get(given.size() - 1),
                    String.join(" and ", given)
                            + " each define the protocol. Keep one; only the quantum and the classical stiffness may stand together.");
        }
        given.forEach(key -> formulas.put(key, section.formula(key, List.of("t", "tau"))));
        if (section.si() && given.size() > 1 && given.contains("frequency")) {
            throw section.fault(
                    "frequency",
                    "one unit cannot serve a frequency and a stiffness. Give stiffness in place of frequency.");
        }
        unit = section.si()
                ? Quantity.unit(
                        section.text("unit"),
                        Keys.dimension(section.path(given.get(0))).orElseThrow(),
                        section.path("unit"))
                : 1;
        timeUnit = timeUnit(section, given);
        breaks = breaks(section, duration);
    }

    /** The unit of t in the formulas of these keys. */
    static double timeUnit(Section section, List<String> given) {
        boolean usesTime = given.stream()
                .anyMatch(key -> Pattern.compile("\\bt\\b")
                        .matcher(section.value(key).toString())
                        .find());
        return section.si() && (usesTime || section.has("time_unit"))
                ? Quantity.unit(section.text("time_unit"), Dimension.TIME, section.path("time_unit"))
                : 1;
    }

    static double[] breaks(Section section, double duration) {
        double[] breaks = section.numbers("breaks");
        for (double time : breaks) {
            if (time < 0 || time > duration * (1 + Knots.ROUND_OFF)) {
                throw section.fault(
                        "breaks",
                        "the break at " + Digits.brief(time) + " lies outside the protocol. Give times from 0 to "
                                + Digits.brief(duration) + ".");
            }
        }
        return breaks;
    }

    Protocol design() {
        Particle particle = transition.particle();
        Trap soft = particle.trap(
                Math.max(transition.initial().variance(), transition.target().variance()));
        if (formulas.containsKey("variance")) {
            List<Schedule> variance = scanned(List.of(
                    new Subject(derivative("variance", 0), transition.initial().variance()),
                    new Subject(derivative("variance", 1), particle.diffusion()),
                    new Subject(derivative("variance", 2), particle.diffusion() * soft.angularFrequency())));
            return context.fromVariance(
                    variance.get(0).knots(),
                    (piece, time) -> new Motion(
                            variance.get(0).on(piece, time),
                            variance.get(1).on(piece, time),
                            variance.get(2).on(piece, time)));
        }
        List<Subject> subjects = new ArrayList<>();
        if (!particle.quantum()) {
            String key = formulas.keySet().iterator().next();
            DoubleUnaryOperator convert = key.equals("frequency") ? context::stiffnessAt : value -> value;
            List<Schedule> own = scanned(List.of(
                    new Subject(derivative(key, 0).andThen(convert), soft.stiffness()),
                    new Subject(derivative(key, 1).andThen(convert), soft.stiffness() * soft.angularFrequency())));
            return context.fromClassicalStiffness(own.get(0), own.get(1), List.of());
        }
        if (formulas.containsKey("classical_stiffness")) {
            subjects.add(new Subject(derivative("classical_stiffness", 0), soft.classicalStiffness()));
            subjects.add(new Subject(
                    derivative("classical_stiffness", 1), soft.classicalStiffness() * soft.angularFrequency()));
        }
        if (formulas.containsKey("stiffness")) {
            subjects.add(new Subject(derivative("stiffness", 0), soft.stiffness()));
        } else if (formulas.containsKey("frequency")) {
            subjects.add(new Subject(derivative("frequency", 0).andThen(particle::stiffnessAt), soft.stiffness()));
        }
        List<Schedule> found = scanned(subjects);
        return switch (found.size()) {
            case 1 -> Bridge.fromStiffness(transition, found.get(0), List.of());
            case 2 -> Bridge.fromClassicalStiffness(transition, found.get(0), found.get(1));
            default -> Bridge.fromBoth(transition, found.get(2), found.get(0), found.get(1));
        };
    }

    private List<Schedule> scanned(List<Subject> subjects) {
        Knots knots = FeatureScan.knots(duration, breaks, subjects);
        return subjects.stream()
                .map(subject -> FeatureScan.schedule(knots, subject.function()))
                .toList();
    }

    /** A formula's derivative in time, which refuses a value that makes no sense. */
    private DoubleUnaryOperator derivative(String key, int order) {
        Formula formula = Objects.requireNonNull(formulas.get(key));
        boolean mustBePositive = key.equals("variance") && order == 0;
        return time -> {
            double value = order == 0
                    ? formula.value(new double[] {time / timeUnit, time / duration})
                    : formula.derive(new UnivariateDerivative2[] {
                                new UnivariateDerivative2(time / timeUnit, 1 / timeUnit, 0),
                                new UnivariateDerivative2(time / duration, 1 / duration, 0)
                            })
                            .getDerivative(order);
            // At an end or a break, sin(t)/t and its like take their limit from inside.
            if ((!Double.isFinite(value) && !isBreak(time)) || (mustBePositive && value <= 0)) {
                throw section.fault(
                        key,
                        (order == 0 ? "" : "the rate of change of ") + section.path(key) + " is " + Digits.brief(value)
                                + " at t = " + Digits.brief(time) + ". Make it "
                                + (mustBePositive ? "positive" : "finite") + " from 0 to the duration.");
            }
            return value * unit;
        };
    }

    private boolean isBreak(double time) {
        return time == 0 || time == duration || Arrays.stream(breaks).anyMatch(at -> at == time);
    }
}
