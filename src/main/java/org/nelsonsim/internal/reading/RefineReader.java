package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.internal.system.RefineSettings;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.scenario.ExportSettings;

/** Reads {@code [refine]}. */
final class RefineReader {
    private static final List<String> STIFFNESS_LIMITS =
            List.of("stiffness_min", "stiffness_max", "frequency_min", "frequency_max", "slew_max");
    private static final Control STIFFNESS = new Control.Stiffness();

    private RefineReader() {}

    /** {@code tables} and {@code readers} are those of each axis. */
    static RefineSettings read(
            List<Function<String, Section>> tables,
            List<AxisReader> readers,
            List<AxisScenario> axes,
            boolean shared,
            Consumer<String> notes) {
        Section section = tables.get(0).apply("refine");
        AxisScenario first = axes.get(0);
        if (first.freeEnd() || first.system().drive().duration() == 0) {
            throw new InputException(
                    "refine",
                    first.freeEnd()
                            ? "a protocol with a free end has no target to refine it for. Remove [refine], or take end = \"equilibrium\"."
                            : "a protocol that takes no time has nothing to refine. Give it a duration.");
        }
        List<Control> controls = controls(section, first);
        List<List<LimitedControl>> limited = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            List<LimitedControl> own = new ArrayList<>();
            for (Control control : controls) {
                if (axis == 0 || (control.equals(STIFFNESS) && !shared)) {
                    own.add(withinFullScale(
                            limits(control, tables.get(axis), readers.get(axis), axes.get(axis)), axes.get(axis)));
                }
            }
            limited.add(own);
        }
        List<String> given = section.given(STIFFNESS_LIMITS);
        if (!given.isEmpty() && !controls.contains(STIFFNESS)) {
            throw section.fault(
                    given.get(0),
                    given.get(0)
                            + " limits the stiffness, which is not refined. Add \"stiffness\" to controls, or remove the limit.");
        }
        if (controls.contains(STIFFNESS)
                && given.isEmpty()
                && !tables.get(0).apply("protocol").given(STIFFNESS_LIMITS).isEmpty()) {
            notes.accept(
                    "The limits in [protocol] hold for the first guess only. For the result to keep them, repeat them in [refine].");
        }
        OptionalLong terms = section.wholeOrAutomatic("terms", OptionalLong.empty());
        terms.ifPresent(count -> Require.count("refine.terms", count, 1, RefineSettings.MOST_TERMS));
        double goal = section.number("goal", 1e-8);
        Require.fraction("refine.goal", goal);
        for (String key : given) {
            if (shared
                    && section.filled().containsKey(key)
                    && !section.value(key)
                            .equals(tables.get(axes.size() - 1).apply("refine").value(key))) {
                throw section.fault(
                        key, "with shared = true the limits are those of the first axis. Give one " + key + ".");
            }
        }
        Section robust = tables.get(0).apply("refine.robust");
        return new RefineSettings(
                limited,
                shared,
                goal,
                terms.stream().mapToInt(Math::toIntExact).findAny(),
                error(robust, "gain"),
                error(robust, "timing"));
    }

    private static double error(Section robust, String key) {
        double error = robust.number(key, 0);
        if (error < 0 || error > 0.5) {
            throw robust.fault(
                    key, robust.path(key) + " is a relative error, from 0 to 0.5. For 5%, write " + key + " = 0.05.");
        }
        return error;
    }

    private static List<Control> controls(Section section, AxisScenario axis) {
        List<Control> all = Control.all(axis.system().potential());
        Set<String> chosen =
                section.choices("controls", all.stream().map(Control::name).toList(), List.of(STIFFNESS.name()));
        if (chosen.isEmpty()) {
            throw section.fault(
                    "controls",
                    "refine.controls is empty. List a control, or leave the key out to refine the stiffness.");
        }
        if (chosen.contains("coupling")
                && axis.system().drive().initial().interactions().coupling() == 0) {
            throw section.fault(
                    "controls",
                    "the system does not feel the control \"coupling\", for it has none. Give coupling or atoms in [system], or remove the control.");
        }
        if (chosen.contains("position")
                && axis.settings().export().isPresent()
                && axis.positionPerVolt().isEmpty()) {
            throw section.fault(
                    "controls",
                    "the converter has no channel for the control \"position\". Give position_per_volt in [export], or remove the control.");
        }
        return all.stream().filter(control -> chosen.contains(control.name())).toList();
    }

    private static LimitedControl limits(
            Control control, Function<String, Section> tables, AxisReader reader, AxisScenario axis) {
        if (control instanceof Control.Named) {
            // Its reader has seen that its ends keep them.
            Section own = tables.apply("control." + control.name());
            return new LimitedControl(
                    control,
                    own.has("min") ? own.constant("min") : Double.NEGATIVE_INFINITY,
                    own.has("max") ? own.constant("max") : Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY);
        }
        if (!control.equals(STIFFNESS)) {
            return LimitedControl.free(control);
        }
        Section section = tables.apply("refine");
        Drive drive = axis.system().drive();
        double first = drive.initial().stiffness();
        double last = drive.held().stiffness();
        double slew = section.has("slew_max") ? section.positive("slew_max") : Double.POSITIVE_INFINITY;
        double needed = Math.abs(last - first) / drive.duration();
        if (needed > slew * (1 - 1e-8)) {
            throw section.fault(
                    "slew_max",
                    "slew_max excludes the ends: even a straight ramp between them needs " + Digits.brief(needed, 4)
                            + ". Raise slew_max above that, or take more time.");
        }
        return new LimitedControl(
                control,
                limit(section, reader, "min", Math.min(first, last), -1),
                limit(section, reader, "max", Math.max(first, last), 1),
                slew);
    }

    /** A limit that an end passes by round-off alone is that end. {@code side} is −1 for the lower limit, and 1 for the upper. */
    private static double limit(Section section, AxisReader reader, String name, double end, int side) {
        List<String> given = section.given(List.of("stiffness_" + name, "frequency_" + name));
        if (given.isEmpty()) {
            return side * Double.POSITIVE_INFINITY;
        }
        String key = given.get(given.size() - 1);
        if (given.size() > 1) {
            throw section.fault(key, String.join(" and ", given) + " name one limit twice. Keep one.");
        }
        double limit = key.startsWith("frequency") ? reader.stiffnessAt(section.number(key)) : section.number(key);
        if (side * (end - limit) > 1e-12 * end) {
            throw section.fault(
                    key,
                    key + " excludes an end of the protocol: it allows a stiffness of "
                            + (side > 0 ? "at most " : "at least ") + Digits.brief(limit, 8)
                            + ", and a trap at rest has " + Digits.brief(end, 8) + ". Widen the limit.");
        }
        return side > 0 ? Math.max(limit, end) : Math.min(limit, end);
    }

    /** A converter's full scale is a limit too. */
    private static LimitedControl withinFullScale(LimitedControl limits, AxisScenario axis) {
        Optional<ExportSettings> export = axis.settings().export();
        Control control = limits.control();
        if (export.isEmpty() || !(control.equals(STIFFNESS) || control instanceof Control.Position)) {
            return limits;
        }
        double perVolt = control.equals(STIFFNESS)
                ? export.get().perVolt()
                : axis.positionPerVolt().orElseThrow();
        double most = Math.abs(perVolt) * export.get().fullScale();
        double code = most / (Math.scalb(1.0, (int) export.get().bits() - 1) - 1);
        double first = control.of(axis.system().drive().initial());
        double last = control.of(axis.system().drive().held());
        // Each limit moves in to a code, or a sample on it could be rounded past it. The ends stay allowed.
        double min = Math.min(code * Math.ceil(limits.min() / code - 1e-6), Math.min(first, last));
        double max = Math.max(code * Math.floor(limits.max() / code + 1e-6), Math.max(first, last));
        double lowest = Math.max(Math.max(min, limits.min()), -most);
        double highest = Math.min(Math.min(max, limits.max()), most);
        return new LimitedControl(control, lowest, highest, limits.slew());
    }
}
