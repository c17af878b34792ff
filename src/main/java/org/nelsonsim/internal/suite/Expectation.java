package org.nelsonsim.internal.suite;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.Json;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Range;

/**
 * What one field of a result must be.
 *
 * @param field a dotted path into {@code result.json}, or a column of {@code protocol.csv} if there is a time
 * @param wanted the expectation in words
 */
record Expectation(String field, OptionalDouble time, String wanted, Predicate<Optional<Object>> holds) {
    private static final List<String> KEYS = List.of("value", "relative", "absolute", "min", "max", "at");

    static boolean isDescribedBy(SuiteTable table) {
        return KEYS.stream().anyMatch(table::has);
    }

    /** Empty where the row's cell is empty, which means that the table has no value there. */
    static Optional<Expectation> read(String field, SuiteTable owner, String key) {
        if (owner.get(key) instanceof String) {
            String word = owner.text(key);
            return Optional.of(new Expectation(
                    field,
                    OptionalDouble.empty(),
                    word,
                    found -> found.map(Object::toString).orElse("null").equals(word)));
        }
        if (owner.get(key) instanceof Number) {
            return Optional.of(within(
                    field, OptionalDouble.empty(), Digits.exact(owner.number(key)), Range.of(owner.number(key))));
        }
        SuiteTable fields = owner.inner(key);
        fields.allowOnly(KEYS);
        if (Stream.of("value", "min", "max")
                .anyMatch(bound -> fields.get(bound) instanceof String
                        && fields.text(bound).isEmpty())) {
            return Optional.empty();
        }
        OptionalDouble time = fields.has("at") ? OptionalDouble.of(fields.number("at")) : OptionalDouble.empty();
        boolean bounded = fields.has("min") || fields.has("max");
        if (fields.has("value") == bounded || (fields.has("relative") || fields.has("absolute")) == bounded) {
            throw owner.fault(
                    key, field + " needs either a value with a relative or absolute tolerance, or a min or max.");
        }
        if (bounded) {
            Range range = new Range(
                    fields.has("min") ? fields.number("min") : Double.NEGATIVE_INFINITY,
                    fields.has("max") ? fields.number("max") : Double.POSITIVE_INFINITY);
            return Optional.of(within(
                    field,
                    time,
                    "from " + Digits.brief(range.low(), 10) + " to " + Digits.brief(range.high(), 10),
                    range));
        }
        double value = fields.number("value");
        double margin = (fields.has("relative") ? fields.number("relative") * Math.abs(value) : 0)
                + (fields.has("absolute") ? fields.number("absolute") : 0);
        return Optional.of(within(
                field,
                time,
                Digits.brief(value, 10) + " ± " + Digits.brief(margin, 2),
                Range.of(value).widened(margin)));
    }

    private static Expectation within(String field, OptionalDouble time, String wanted, Range range) {
        return new Expectation(
                field,
                time,
                wanted,
                found -> found.orElse(null) instanceof Number number
                        && number.doubleValue() >= range.low()
                        && number.doubleValue() <= range.high());
    }

    /** How the result differs from the expectation, if it does. */
    Optional<String> mismatch(FinishedRun result, Json json) {
        Map<String, Optional<Object>> fields = new LinkedHashMap<>();
        if (time.isPresent()) {
            if (result.found(Scenario.class).isEmpty()) {
                return Optional.of("\"at\" reads a trap's protocol, and this scenario has an equation. Remove it.");
            }
            Protocol protocol = result.scenario().protocol();
            fields.put("stiffness", Optional.of(protocol.stiffness().after(time.getAsDouble())));
            fields.put(
                    "classical_stiffness",
                    Optional.of(protocol.classicalStiffness().after(time.getAsDouble())));
            fields.put("variance", Optional.of(protocol.variance().after(time.getAsDouble())));
        } else {
            flatten("", json, fields);
            result.verdict()
                    .checks()
                    .forEach(check -> fields.put("checks." + check.name(), Optional.of(check.outcome())));
        }
        Optional<Object> found = fields.get(field);
        if (found == null) {
            return Optional.of("the result has no field " + Spelling.quoted(field) + ". "
                    + Spelling.advice(field, fields.keySet()));
        }
        return holds.test(found)
                ? Optional.empty()
                : Optional.of(field + " is "
                        + found.map(value ->
                                        value instanceof Double number ? Digits.brief(number, 10) : value.toString())
                                .orElse("null")
                        + ", expected " + wanted);
    }

    /** A list counts as its length. */
    private static void flatten(String path, @Nullable Object value, Map<String, Optional<Object>> fields) {
        if (value instanceof Optional<?> optional) {
            flatten(path, optional.orElse(null), fields);
        } else if (value instanceof Json json) {
            flatten(path, json.fields(), fields);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> flatten((path.isEmpty() ? "" : path + ".") + key, inner, fields));
        } else if (value instanceof Collection<?> items) {
            fields.put(path, Optional.of(items.size()));
        } else {
            fields.put(
                    path,
                    Optional.ofNullable(value)
                            .filter(found -> !(found instanceof Double number) || Double.isFinite(number)));
        }
    }
}
