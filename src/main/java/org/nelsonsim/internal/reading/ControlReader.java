package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.design.Channel;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.protocol.Schedule;

/** Reads one {@code [control.NAME]}. */
final class ControlReader {
    private final String name;
    private final Section section;
    private final Optional<TimeFormula> formula;

    private ControlReader(String name, Section section) {
        this.name = name;
        this.section = section;
        formula = section.has("formula") ? Optional.of(TimeFormula.read(section, "formula", 1, 1)) : Optional.empty();
        Stream.of("from", "to")
                .filter(key -> formula.isEmpty() || section.has(key))
                .forEach(section::constant);
        if (limit("min", Double.NEGATIVE_INFINITY) > limit("max", Double.POSITIVE_INFINITY)) {
            throw section.fault("max", section.path("max") + " is below " + section.path("min") + ". Swap them.");
        }
    }

    static List<ControlReader> all(Function<String, Section> tables) {
        Section controls = tables.apply("control");
        if (controls.isGiven() && controls.keys().isEmpty()) {
            throw new InputException(
                    "control", "a control needs a name. Write it as [control.u], with from and to below.");
        }
        List<ControlReader> all = new ArrayList<>();
        for (String name : controls.keys()) {
            Parameters.requireName(controls.path(name), name);
            if (name.equals("x") || TableChannels.RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
                throw controls.fault(
                        name,
                        Spelling.quoted(name)
                                + " is taken, by the potential's variable or by a column of protocol.csv. Give the control another name.");
            }
            all.add(new ControlReader(name, tables.apply(controls.path(name))));
        }
        return all;
    }

    String name() {
        return name;
    }

    boolean hasFormula() {
        return formula.isPresent();
    }

    private double limit(String key, double none) {
        return section.has(key) ? section.constant(key) : none;
    }

    /** Its values: those of a table's column if there is one, or else of its formula, or else a straight line. */
    Channel channel(double duration, double[] breaks, Optional<Schedule> column) {
        // The floor keeps a formula that is 0 throughout from counting as structure.
        double scale = Math.max(Double.MIN_NORMAL, Math.max(Math.abs(limit("from", 0)), Math.abs(limit("to", 0))));
        Optional<Schedule> typed = formula.map(given -> given.schedule(duration, breaks, scale));
        double from =
                section.constant("from", typed.map(given -> given.after(0)).orElse(0.0));
        double to = section.constant(
                "to", typed.map(given -> given.before(duration)).orElse(0.0));
        Channel channel = column.or(() -> typed)
                .map(during -> new Channel(from, during, to))
                .orElseGet(() -> Channel.linear(from, to, duration));
        double smallest = channel.smallest();
        double largest = channel.largest();
        double roundOff = 1e-9 * Math.max(Math.abs(smallest), Math.abs(largest));
        if (smallest < limit("min", smallest) - roundOff) {
            throw outside("min", "falls", smallest);
        }
        if (largest > limit("max", largest) + roundOff) {
            throw outside("max", "rises", largest);
        }
        return channel;
    }

    private InputException outside(String key, String verb, double value) {
        return section.fault(
                key,
                "the control " + Spelling.quoted(name) + " " + verb + " to " + Digits.brief(value, 8) + ", past its "
                        + key + " of " + Digits.brief(section.constant(key), 8)
                        + ". Keep it within its limits, or widen them.");
    }
}
