package org.nelsonsim.internal.reading;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.text.Spelling;

/** The named numbers of {@code [parameters]}. It notes which of them the formulas use. */
final class Parameters {
    private static final Pattern NAME = Pattern.compile("(?<![\\p{L}\\d_.])[\\p{L}_][\\p{L}\\d_]*");

    private final Map<String, Double> values = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();

    /** A parameter may be a formula in those before it. */
    void read(Section section) {
        for (String name : section.keys()) {
            requireName(section.path(name), name);
            values.put(name, section.constant(name));
        }
    }

    /** Refuses a name that a formula could not use. */
    static void requireName(String path, String name) {
        if (!NAME.matcher(name).matches() || FormulaParser.isReserved(name)) {
            throw new InputException(
                    path,
                    Spelling.quoted(name)
                            + " cannot be a name. Take one of letters, digits and _ that starts with a letter,"
                            + " and is neither t, pi nor a function.");
        }
    }

    Formula parse(String text, List<String> variables, String path) {
        for (String variable : variables) {
            if (values.containsKey(variable)) {
                throw new InputException(
                        "parameters." + variable,
                        Spelling.quoted(variable) + " is both a parameter and a variable of " + path
                                + ". Rename the parameter.");
            }
        }
        NAME.matcher(text).results().forEach(name -> used.add(name.group()));
        try {
            return new FormulaParser(text, variables, values, path).parse();
        } catch (InputException fault) {
            String message = String.valueOf(fault.getMessage());
            throw message.contains("unknown name")
                    ? new InputException(path, message + " A number gets a name in [parameters].")
                    : fault;
        }
    }

    /** A parameter that nothing uses is most likely misspelt, as in a --set. */
    void refuseUnused() {
        for (String name : values.keySet()) {
            if (!used.contains(name)) {
                List<String> others =
                        values.keySet().stream().filter(used::contains).toList();
                throw new InputException(
                        "parameters." + name,
                        "no formula uses the parameter " + Spelling.quoted(name) + ". Use it or remove it."
                                + (others.isEmpty() ? "" : " " + Spelling.advice(name, others)));
            }
        }
    }
}
