package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.system.SystemScenario;

/** Splits a scenario into its axes. Each sees its own item of a list, and only the first sees what acts on it alone. */
final class AxisTables {
    private static final Pattern TRAP =
            Pattern.compile("(initial|final)\\.(" + String.join("|", SystemReader.TRAP_KEYS) + ")");

    private static final Pattern OF_EACH = Pattern.compile(TRAP.pattern()
            + "|(initial|final)\\.(level|temperature|occupation)|bath\\.heating|export\\.per_volt|wave\\.(points|extent|dt)"
            + "|protocol\\.(stiffness|classical_stiffness|frequency|variance|file|column|(stiffness|frequency)_(min|max)|slew_max)"
            + "|refine\\.((stiffness|frequency)_(min|max)|slew_max)");

    private static final Pattern OF_FIRST = Pattern.compile(
            "system\\.(gravity|shape|waist|quartic|coupling|hartree|potential|atoms|scattering_length|transverse_frequency|mean_field)"
                    + "|control(\\..*)?|(initial|final)\\.position|protocol\\.(position.*|displacement_max|correction)"
                    + "|export\\.position_per_volt|validation\\.min_survival");

    private final Entries entries;
    private final List<Map<String, Section>> read = new ArrayList<>();

    AxisTables(Entries entries) {
        this.entries = entries;
    }

    static boolean mayBeList(String path) {
        return OF_EACH.matcher(path).matches();
    }

    boolean isList(String path) {
        return entries.get(path) instanceof List;
    }

    /** The tables of each axis, by their names. */
    List<Function<String, Section>> split() {
        int count = count();
        return IntStream.range(0, count).mapToObj(this::tables).toList();
    }

    private Entries viewed(int axis) {
        return entries.viewed((path, value) ->
                axis > 0 && OF_FIRST.matcher(path).matches()
                        ? Optional.empty()
                        : Optional.of(value instanceof List<?> list && mayBeList(path) ? list.get(axis) : value));
    }

    private Function<String, Section> tables(int axis) {
        Entries own = viewed(axis);
        Map<String, Section> sections = new LinkedHashMap<>();
        read.add(sections);
        return name -> sections.computeIfAbsent(name, table -> new Section(own, table));
    }

    /** The tables that an axis has read. To look at another leaves no trace in {@link #filled}. */
    Function<String, Section> readBy(int axis) {
        return name -> read.get(axis).getOrDefault(name, new Section(viewed(axis), name));
    }

    private int count() {
        List<String> lists = entries.paths().stream().filter(this::isList).toList();
        Optional<String> trap = lists.stream().filter(TRAP.asMatchPredicate()).findFirst();
        int count = trap.map(this::length).orElse(1);
        if (count < 1 || count > SystemScenario.MOST_AXES) {
            throw new InputException(
                    trap.orElseThrow(),
                    trap.orElseThrow() + " lists " + count + " axes. Give one, two or three values.");
        }
        for (String path : lists) {
            if (OF_FIRST.matcher(path).matches()) {
                throw new InputException(
                        path, path + " acts on the first axis alone. Give one value, and list that axis first.");
            }
            if (mayBeList(path) && length(path) != count) {
                throw new InputException(
                        path,
                        path + " lists " + length(path) + (length(path) == 1 ? " value" : " values") + ", and "
                                + trap.map(key -> key + " lists " + count).orElse("the trap has one axis")
                                + ". Give one for each axis, or one for all without brackets.");
            }
        }
        return count;
    }

    private int length(String path) {
        return entries.get(path) instanceof List<?> list ? list.size() : 1;
    }

    /** What the axes have read, by table. A key whose value differs between them has a list. */
    Map<String, Map<String, Object>> filled() {
        Map<String, Map<String, List<Object>>> found = new LinkedHashMap<>();
        read.forEach(axis -> axis.forEach((name, section) -> section.filled()
                .forEach((key, value) -> found.computeIfAbsent(name, absent -> new LinkedHashMap<>())
                        .computeIfAbsent(key, absent -> new ArrayList<>())
                        .add(value))));
        Map<String, Map<String, Object>> filled = new LinkedHashMap<>();
        found.forEach((name, keys) -> keys.forEach((key, values) -> {
            String path = name + "." + key;
            boolean each = mayBeList(path) && isList(path);
            boolean differs =
                    !OF_FIRST.matcher(path).matches() && Set.copyOf(values).size() > 1;
            filled.computeIfAbsent(name, absent -> new LinkedHashMap<>())
                    .put(key, each || differs ? values : values.get(0));
        }));
        return filled;
    }
}
