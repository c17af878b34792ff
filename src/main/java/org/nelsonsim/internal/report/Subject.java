package org.nelsonsim.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Units;

/**
 * What was run, in the scenario's own words.
 *
 * @param tables the scenario with every default filled in
 */
record Subject(Map<String, Object> tables, Units units) {
    /** The summary's first lines. */
    Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("system", system());
        facts.put("protocol", protocol());
        facts.values().removeIf(String::isEmpty);
        return facts;
    }

    private String system() {
        return joined(Stream.of(
                text("system", "kind"),
                text("system", "species").or(() -> quantity("mass", "kg")),
                quantity("radius", "m"),
                quantity("temperature", "K"),
                text("initial", "level").filter(level -> !level.equals("0")).map(level -> "level " + level)));
    }

    private String protocol() {
        return joined(Stream.of(
                text("protocol", "type"),
                text("protocol", "cost").map(cost -> "cost " + cost),
                text("protocol", "lambda").map(lambda -> "lambda " + lambda),
                text("protocol", "mu").map(mu -> "mu " + mu),
                text("protocol", "file").map(file -> "from " + file),
                text("protocol", "correction")
                        .filter(correction -> !correction.equals("none"))
                        .map(correction -> "correction " + correction),
                text("protocol", "end").filter("free"::equals).map(free -> "with a free end"),
                text("protocol", "kicks").filter("false"::equals).map(off -> "without kicks"),
                Optional.of("then refined").filter(any -> tables.containsKey("refine"))));
    }

    private static String joined(Stream<Optional<String>> parts) {
        return parts.flatMap(Optional::stream).collect(Collectors.joining(", "));
    }

    private Optional<Object> value(String table, String key) {
        return tables.get(table) instanceof Map<?, ?> keys ? Optional.ofNullable(keys.get(key)) : Optional.empty();
    }

    private Optional<String> text(String table, String key) {
        return value(table, key).map(Subject::text);
    }

    private static String text(Object value) {
        if (value instanceof List<?> axes) {
            return axes.stream().map(Subject::text).collect(Collectors.joining(" / "));
        }
        return value instanceof Double number
                ? Digits.brief(number)
                : value.toString().replaceAll("\\p{Cntrl}", " ");
    }

    private Optional<String> quantity(String key, String unit) {
        return value("system", key)
                .filter(Double.class::isInstance)
                .map(number -> key + " " + units.of((Double) number, unit));
    }
}
