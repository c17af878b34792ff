package org.nelsonsim.internal.reading;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Spelling;

/** Every key that a scenario may have, whatever its protocol. */
final class Vocabulary {
    static final List<String> TRAP =
            List.of("variance", "stiffness", "classical_stiffness", "frequency", "angular_frequency");

    static final Map<String, List<String>> TABLES = Collections.unmodifiableMap(new TreeMap<>(Map.of(
            "", List.of("format", "title"),
            "system",
                    List.of(
                            "kind",
                            "hbar",
                            "mass",
                            "species",
                            "drag",
                            "radius",
                            "viscosity",
                            "diffusion",
                            "temperature",
                            "quartic",
                            "coupling",
                            "hartree",
                            "potential",
                            "atoms",
                            "scattering_length",
                            "transverse_frequency"),
            "initial", Stream.concat(TRAP.stream(), Stream.of("level")).toList(),
            "final", TRAP,
            "protocol",
                    List.of(
                            "type",
                            "kicks",
                            "duration",
                            "epsilon",
                            "center",
                            "cost",
                            "lambda",
                            "mu",
                            "stiffness",
                            "classical_stiffness",
                            "frequency",
                            "variance",
                            "breaks",
                            "stiffness_min",
                            "stiffness_max",
                            "frequency_min",
                            "frequency_max",
                            "slew_max",
                            "unit",
                            "time_unit",
                            "file",
                            "time_column",
                            "column",
                            "quantity",
                            "interpolation",
                            "correction"),
            "export", List.of("rate", "per_volt", "bits", "full_scale", "bandwidth"),
            "ensemble", List.of("trajectories", "seed", "scheme", "dt", "start_variance"),
            "wave", List.of("points", "extent", "dt"),
            "record", List.of("points", "hold_points", "hold", "paths"),
            "validation",
                    List.of(
                            "false_alarm_rate",
                            "resolution",
                            "min_fidelity",
                            "variance_tolerance",
                            "routes",
                            "require"))));

    private Vocabulary() {}

    /** Refuses a key, given as {@code table.key}, that no scenario could have. */
    static void check(String path, boolean isTable) {
        int dot = path.indexOf('.');
        String table = dot < 0 ? "" : path.substring(0, dot);
        String key = path.substring(dot + 1);
        if (dot < 0 && !key.isEmpty() && TABLES.containsKey(key)) {
            if (!isTable) {
                throw new InputException(
                        path, key + " must be a table. Write [" + key + "] on a line of its own, and its keys below.");
            }
            return;
        }
        List<String> keys = TABLES.get(table);
        if (keys == null || (dot < 0 && isTable)) {
            String name = keys == null ? table : key;
            throw new InputException(
                    path,
                    "unknown table " + Spelling.quoted(name) + ". "
                            + Spelling.advice(
                                    name,
                                    TABLES.keySet().stream()
                                            .filter(known -> !known.isEmpty())
                                            .toList()));
        }
        if (!keys.contains(key)) {
            throw new InputException(
                    path,
                    "unknown key " + Spelling.quoted(key) + (dot < 0 ? " at the top. " : " in [" + table + "]. ")
                            + advice(key, keys));
        }
    }

    private static String advice(String key, List<String> keys) {
        List<String> homes = TABLES.entrySet().stream()
                .filter(table -> table.getValue().contains(key))
                .map(table -> table.getKey().isEmpty() ? "the top, above all tables" : "[" + table.getKey() + "]")
                .toList();
        return homes.isEmpty() ? Spelling.advice(key, keys) : "Move it to " + String.join(" or ", homes) + ".";
    }
}
