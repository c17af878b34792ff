package org.nelsonsim.internal.format;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the attributes of an HDF5 dataset say of its columns and its clock. */
final class Hdf5Attributes {
    private static final Pattern RATE =
            Pattern.compile("(?:sampl(?:e|ing)|frame|acquisition)_?(?:rate|frequency)_(k?)hz");
    private static final Pattern INTERVAL =
            Pattern.compile("(?:dt|time_?step|(?:sampl(?:e|ing)|frame)_?(?:interval|period))_([mun]?)s");
    private static final Map<String, Double> PER_SECOND = Map.of("", 1.0, "m", 1e3, "u", 1e6, "n", 1e9);

    private Hdf5Attributes() {}

    static Variable.Header header(Dataset dataset, Variable.Array array) {
        List<String> names = array.header().names();
        if (names.isEmpty()) {
            names = forEachColumn(texts(dataset, "columns|column_?names|labels"), array.columns());
        }
        List<String> units = texts(dataset, "units?");
        // One unit for a whole table cannot be that of both its times and its positions.
        units = forEachColumn(units, array.columns());
        if (units.isEmpty()
                && names.equals(List.of("Timestamp", "Value"))
                && text(dataset, "kind").equals("TimeSeries")) {
            // Bluelake counts nanoseconds.
            units = List.of("ns", "");
        }
        List<Double> intervals = intervals(dataset).isEmpty() ? intervals(dataset.getParent()) : intervals(dataset);
        return new Variable.Header(
                names, units, intervals.size() == 1 ? OptionalDouble.of(intervals.get(0)) : OptionalDouble.empty());
    }

    private static List<String> forEachColumn(List<String> texts, long columns) {
        List<String> split =
                texts.size() == 1 && columns > 1 ? List.of(texts.get(0).split("\\s*[,;]\\s*", -1)) : texts;
        return split.size() == columns ? split : List.of();
    }

    /** Only an attribute whose name holds its unit counts: a bare dt may be in any. */
    private static List<Double> intervals(Node node) {
        List<Double> intervals = new ArrayList<>();
        node.getAttributes().forEach((name, attribute) -> {
            Matcher rate = RATE.matcher(normal(name));
            Matcher interval = INTERVAL.matcher(normal(name));
            if ((rate.matches() || interval.matches())
                    && attribute.getSize() == 1
                    && values(attribute).get(0) instanceof Number number) {
                double value = number instanceof Float single ? SinglePrecision.decimal(single) : number.doubleValue();
                intervals.add(
                        rate.matches()
                                ? 1 / (value * (rate.group(1).isEmpty() ? 1 : 1e3))
                                : value / Objects.requireNonNull(PER_SECOND.get(interval.group(1))));
            }
        });
        return intervals.stream()
                .filter(seconds -> seconds > 0 && Double.isFinite(seconds))
                .distinct()
                .toList();
    }

    static boolean has(Node node, String name) {
        return node.getAttributes().containsKey(name);
    }

    /** Empty if there is no such attribute. The name is in lower case. */
    static String text(Node node, String name) {
        return String.join(",", texts(node, name));
    }

    private static List<String> texts(Node node, String pattern) {
        return node.getAttributes().entrySet().stream()
                .filter(entry -> normal(entry.getKey()).matches(pattern)
                        && !entry.getValue().isEmpty())
                .limit(1)
                .flatMap(entry -> values(entry.getValue()).stream())
                .filter(String.class::isInstance)
                .map(value -> value.toString().strip())
                .toList();
    }

    private static List<Object> values(Attribute attribute) {
        Object data = attribute.getData();
        return data.getClass().isArray()
                ? IntStream.range(0, java.lang.reflect.Array.getLength(data))
                        .mapToObj(i -> java.lang.reflect.Array.get(data, i))
                        .toList()
                : List.of(data);
    }

    private static String normal(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("[µμ]", "u")
                .replaceAll("[^a-z\\d]+", "_")
                .replaceAll("^_|_$", "");
    }
}
