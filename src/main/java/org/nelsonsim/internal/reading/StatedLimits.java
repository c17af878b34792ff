package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.internal.system.LimitedControl;

/** The limits that {@code [protocol]} and each {@code [control.NAME]} put on a design. */
final class StatedLimits {
    private StatedLimits() {}

    /** {@code tables} are those of one axis, once they are read. */
    static List<LimitedControl> of(Function<String, Section> tables) {
        List<LimitedControl> limits = new ArrayList<>();
        Map<String, Object> protocol = tables.apply("protocol").filled();
        limits.add(new LimitedControl(
                new Control.Stiffness(),
                protocol.get("stiffness_min") instanceof Double min ? min : Double.NEGATIVE_INFINITY,
                protocol.get("stiffness_max") instanceof Double max ? max : Double.POSITIVE_INFINITY,
                protocol.get("slew_max") instanceof Double slew ? slew : Double.POSITIVE_INFINITY));
        List<String> names = tables.apply("control").keys();
        for (String name : names) {
            Section own = tables.apply("control." + name);
            limits.add(new LimitedControl(
                    new Control.Named(name, names.indexOf(name)),
                    own.has("min") ? own.constant("min") : Double.NEGATIVE_INFINITY,
                    own.has("max") ? own.constant("max") : Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY));
        }
        return limits;
    }
}
