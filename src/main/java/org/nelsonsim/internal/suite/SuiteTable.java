package org.nelsonsim.internal.suite;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formulas;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.internal.text.TomlText;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a suite file. In its text, {@code $column} stands for that cell of the present row. */
record SuiteTable(TomlTable table, Path suite, int line, Map<String, String> cells) {
    private static final Pattern COLUMN = Pattern.compile("\\$(\\w+)");

    @FunctionalInterface
    interface Visitor {
        void visit(String path, SuiteTable owner, String key);
    }

    SuiteTable with(Map<String, String> row) {
        return new SuiteTable(table, suite, line, row);
    }

    boolean has(String key) {
        return get(key) != null;
    }

    @Nullable
    Object get(String key) {
        return table.get(List.of(key));
    }

    InputException fault(String key, String message) {
        return new InputException(suite + ":" + lineOf(key) + ": " + message);
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }

    void allowOnly(List<String> keys) {
        for (String key : table.keySet()) {
            if (!keys.contains(key)) {
                throw fault(key, "unknown key " + Spelling.quoted(key) + ". " + Spelling.advice(key, keys));
            }
        }
    }

    SuiteTable inner(String key) {
        if (!(get(key) instanceof TomlTable inner)) {
            throw fault(key, key + " must be a table. Write " + key + ".name = value.");
        }
        return new SuiteTable(inner, suite, lineOf(key), cells);
    }

    /** Visits the values under a table, however their dotted paths are written. */
    void walk(String key, Predicate<SuiteTable> isValue, Visitor visitor) {
        if (has(key)) {
            inner(key).descend("", isValue, visitor);
        }
    }

    private void descend(String prefix, Predicate<SuiteTable> isValue, Visitor visitor) {
        for (String key : table.keySet()) {
            if (get(key) instanceof TomlTable && !isValue.test(inner(key))) {
                inner(key).descend(prefix + key + ".", isValue, visitor);
            } else {
                visitor.visit(prefix + key, this, key);
            }
        }
    }

    String text(String key) {
        if (!(get(key) instanceof String text)) {
            throw fault(
                    key, has(key) ? key + " must be text in quotes." : "the key \"" + key + "\" is missing. Add it.");
        }
        return COLUMN.matcher(text).replaceAll(match -> {
            String cell = cells.get(match.group(1));
            if (cell == null) {
                throw fault(
                        key,
                        "there is no column " + Spelling.quoted(match.group(1)) + ". "
                                + (cells.isEmpty()
                                        ? "Name a CSV file with rows = \"...\"."
                                        : Spelling.advice(match.group(1), cells.keySet())));
            }
            return Matcher.quoteReplacement(cell);
        });
    }

    /** The value as it would follow {@code --set}. */
    String literal(String key) {
        return get(key) instanceof String
                ? text(key)
                : String.valueOf(TomlText.plain(Objects.requireNonNull(get(key))));
    }

    /** A number, or text that holds a formula. */
    double number(String key) {
        try {
            double number = get(key) instanceof Number plain ? plain.doubleValue() : Formulas.constant(text(key), key);
            if (!Double.isFinite(number)) {
                throw fault(key, key + " must be a finite number.");
            }
            return number;
        } catch (InputException fault) {
            throw fault.key().isPresent() ? fault(key, fault.getMessage()) : fault;
        }
    }

    /** A file that exists, named from the suite's folder. */
    Path file(String key) {
        Path file = TextFile.beside(suite, text(key));
        if (!Files.isRegularFile(file)) {
            throw fault(key, "there is no file " + file + ". Give its path from the suite's folder.");
        }
        return file;
    }
}
