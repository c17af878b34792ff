package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.SystemScenario;

/** Reads a trap that moves, is warm or open, holds a particle with inertia, or has several axes. */
final class SystemScenarioReader {
    private SystemScenarioReader() {}

    static SystemScenario read(
            String title, AxisTables axes, String file, Map<String, Path> copies, Consumer<String> notes) {
        List<Function<String, Section>> tables = axes.split();
        int count = tables.size();
        Section keys = tables.get(0).apply("protocol");
        if (count == 1 && keys.has("shared")) {
            throw keys.fault(
                    "shared",
                    "one axis has nothing to share its protocol with. Remove shared, or give the traps as lists.");
        }
        boolean shared = count > 1 && keys.flag("shared", false);
        Map<String, List<Integer>> remarks = new LinkedHashMap<>();
        List<AxisReader> readers = each(
                count,
                axis -> new AxisReader(
                        tables.get(axis),
                        axis == 0 ? AxisRole.FIRST : shared ? AxisRole.FOLLOWING : AxisRole.INDEPENDENT,
                        file,
                        copies,
                        note -> remarks.computeIfAbsent(note, absent -> new ArrayList<>())
                                .add(axis + 1)));
        checkProtocol(axes, tables, shared, readers.get(0).hasControlFormula());
        List<DriveReader.Design> designs = new ArrayList<>();
        each(
                count,
                axis -> designs.add(
                        readers.get(axis).design(() -> designs.get(0).protocol())));
        double duration = designs.stream()
                .mapToDouble(design -> design.protocol().duration())
                .max()
                .orElseThrow();
        double hold = readers.stream().mapToDouble(AxisReader::hold).max().orElseThrow();
        List<AxisScenario> read =
                each(count, axis -> readers.get(axis).complete(title, designs.get(axis), duration, hold));
        remarks.forEach((note, numbers) -> {
            if (numbers.size() == count) {
                notes.accept(note);
            } else {
                numbers.forEach(number -> notes.accept(note.replaceFirst("^(Warning: )?", "$0Axis " + number + ": ")));
            }
        });
        return new SystemScenario(
                title,
                read,
                tables.get(0).apply("refine").isGiven()
                        ? Optional.of(RefineReader.read(tables, readers, read, shared, notes))
                        : Optional.empty());
    }

    /** Does some work for each axis in turn, and names any but the first in an error. */
    private static <T> List<T> each(int count, IntFunction<T> work) {
        List<T> results = new ArrayList<>();
        for (int axis = 0; axis < count; axis++) {
            try {
                results.add(work.apply(axis));
            } catch (InputException fault) {
                throw axis == 0 || fault.key().isEmpty()
                        ? fault
                        : new InputException(fault.key().get(), "on axis " + (axis + 1) + ", " + fault.getMessage());
            }
        }
        return results;
    }

    private static void checkProtocol(
            AxisTables axes, List<Function<String, Section>> tables, boolean shared, boolean controlFormula) {
        Section keys = tables.get(0).apply("protocol");
        Object type = keys.filled().get("type");
        List<String> defining = keys.given(FormulaProtocol.QUANTITIES);
        if ("formula".equals(type) && defining.isEmpty() && !keys.has("position") && !controlFormula) {
            throw keys.fault(
                    "type",
                    "a formula protocol needs a formula in t or tau. Give position, or one of "
                            + String.join(", ", FormulaProtocol.QUANTITIES) + ".");
        }
        for (String key : keys.keys()) {
            if (shared && AxisTables.mayBeList(keys.path(key)) && axes.isList(keys.path(key))) {
                throw keys.fault(
                        key,
                        "with shared = true every axis follows the first. Give one " + key + ", or remove shared.");
            }
            if (tables.stream()
                    .noneMatch(axis -> axis.apply("protocol").filled().containsKey(key))) {
                throw keys.fault(
                        key,
                        "the type \"" + type + "\", as it is set here, would ignore \"" + key
                                + "\" in [protocol]. Remove it.");
            }
        }
        // A table's column is filled in only where it gives the stiffness.
        List<String> sources =
                tables.stream().anyMatch(axis -> axis.apply("protocol").filled().containsKey("column"))
                        ? List.of("file", "column")
                        : defining;
        if (tables.size() > 1
                && !shared
                && !sources.isEmpty()
                && sources.stream().noneMatch(key -> axes.isList(keys.path(key)))) {
            throw keys.fault(
                    sources.get(0),
                    "one " + sources.get(0) + " cannot serve " + tables.size()
                            + " axes. Give a list with one for each, or set shared = true so that the others follow the first in proportion.");
        }
    }
}
