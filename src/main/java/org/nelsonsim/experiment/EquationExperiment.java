package org.nelsonsim.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.sde.Execution;

/**
 * An equation from formula strings. It is a scenario that is built in Java, and gets the same steps, routes, verdict and
 * files. Each setter returns a changed copy. It needs the optional dependencies for TOML and reports.
 *
 * @since 0.2.0
 */
public final class EquationExperiment {
    /** Each key with its value, both as TOML. */
    private final Map<String, String> keys;

    private EquationExperiment(Map<String, String> keys) {
        this.keys = keys;
    }

    /** From t = 0 to this time, with no state yet. */
    public static EquationExperiment until(double duration) {
        return new EquationExperiment(Map.of()).set("equation.duration", duration);
    }

    /** Adds a state with a Brownian motion of its own. The formulas are in t, the states and the parameters. */
    public EquationExperiment state(String name, double start, String drift, String noise) {
        String table = "state." + name;
        return set(table + ".start", start).set(table + ".drift", drift).set(table + ".noise", noise);
    }

    /**
     * Sets any key of a scenario, such as {@code "state.x.noise.w1"} or {@code "observe.mean.expect"}.
     *
     * @param value a string, a number, a boolean, or a list of those
     */
    public EquationExperiment set(String key, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(keys);
        changed.put(
                Stream.of(key.split("\\.", -1))
                        .map(word -> word.matches("[\\w-]+") ? word : quoted(word))
                        .collect(Collectors.joining(".")),
                toml(key, value));
        return new EquationExperiment(changed);
    }

    private static String toml(String key, Object value) {
        if (value instanceof String text) {
            return quoted(text);
        }
        if (value instanceof List<?> items) {
            return items.stream().map(item -> toml(key, item)).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Boolean || value instanceof Integer || value instanceof Long) {
            return value.toString();
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return Digits.exact(number.doubleValue());
        }
        throw new InputException(
                key + " cannot be " + value + ". Give a string, a finite number, a boolean, or a List of those.");
    }

    private static String quoted(String text) {
        return text.codePoints()
                .mapToObj(letter -> letter == '"' || letter == '\\' || Character.isISOControl(letter)
                        ? String.format(Locale.ROOT, "\\u%04x", letter)
                        : Character.toString(letter))
                .collect(Collectors.joining("", "\"", "\""));
    }

    /** The text of the scenario's file, for the command line and for Spark. Errors name its lines. */
    public String scenario() {
        return keys.entrySet().stream()
                .map(key -> key.getKey() + " = " + key.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /**
     * Runs all routes that apply, and judges them.
     *
     * @throws InputException with the key, the cause and the remedy
     */
    public EquationResult run(Execution execution) {
        ScenarioFile file = ScenarioFile.parse(scenario(), "equation", List.of(), Map.of());
        PlannedRun planned = Cases.plan(file, false);
        return new EquationResult(file, file.locatingErrors(() -> planned.run(execution)));
    }
}
