package org.nelsonsim.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Parses TOML, and words its errors. */
public final class TomlText {
    private static final int MOST_LEVELS = 64;

    /** The parser's time grows with the square of the number of faulty lines, as in a table given by mistake. */
    private static final int MOST_LINES = 10_000;

    /** The parser's time grows with the cube of the number of blank or comment lines in a row. */
    private static final int MOST_EMPTY_LINES = 500;

    private TomlText() {}

    /** The top table. {@code name} stands for the text in messages. */
    public static TomlTable parse(String text, String name) {
        List<String> lines = text.lines().toList();
        Optional<String> excess = exceededLimit(lines);
        if (excess.isPresent()) {
            throw new InputException(name + ":" + excess.get());
        }
        TomlParseResult parsed = parsed(lines);
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            // An error at the end of the text counts as one in its last line.
            int line = Math.min(error.position().line(), lines.size());
            String cause = String.valueOf(error.getMessage());
            throw new InputException(name + ":" + line + ": not valid TOML: "
                    + cause.substring(0, Math.min(cause.length(), 160)) + ". " + remedy(cause, lines.get(line - 1)));
        }
        return parsed;
    }

    /** A value as typed on a command line, where a word needs no quotes, not even in a list. */
    public static Object value(String text) {
        List<String> lines = ("value = " + text).lines().toList();
        TomlParseResult parsed = exceededLimit(lines).isPresent() ? null : parsed(lines);
        Object value = parsed == null || parsed.hasErrors() || parsed.size() != 1 ? null : parsed.get("value");
        if (value != null) {
            return plain(value);
        }
        if (text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            return Double.parseDouble(text);
        }
        return text.matches("\\[[^\\[\\]]*]")
                ? Stream.of(text.substring(1, text.length() - 1).split(",", -1))
                        .map(item -> value(item.strip()))
                        .toList()
                : text;
    }

    /** The value with the library's arrays turned into lists. */
    public static Object plain(Object value) {
        return value instanceof TomlArray array
                ? array.toList().stream().map(TomlText::plain).toList()
                : value;
    }

    /** The number of the first line that is past a limit, and the message for it. */
    private static Optional<String> exceededLimit(List<String> lines) {
        if (lines.size() > MOST_LINES) {
            return Optional.of((MOST_LINES + 1) + ": the file is past the limit of " + Digits.count(MOST_LINES)
                    + " lines. Is it the right one? Long columns of numbers belong in a CSV file.");
        }
        int empty = 0;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            empty = line.isEmpty() || line.startsWith("#") ? empty + 1 : 0;
            if (empty > MOST_EMPTY_LINES) {
                return Optional.of((i + 1) + ": this is past the limit of " + MOST_EMPTY_LINES
                        + " blank or comment lines in a row. Remove some.");
            }
        }
        return Optional.empty();
    }

    private static TomlParseResult parsed(List<String> lines) {
        return Toml.parse(
                String.join("\n", lines) + "\n", TomlParseOptions.sourceless().withMaxNestingDepth(MOST_LEVELS));
    }

    private static String remedy(String cause, String line) {
        String value = line.replaceFirst("^[^=]*=", "").replaceFirst("#.*", "").strip();
        if (cause.contains("previously defined")) {
            return "Keep one of the two.";
        } else if (cause.toLowerCase(Locale.ROOT).contains("nest")) {
            return "The limit is " + MOST_LEVELS + " levels of nesting.";
        } else if (line.matches(".*[“”„‘’].*")) {
            return "Use straight quotes, \"like these\".";
        } else if (line.matches(".*[\u00a0\u202f\u200b\u2212\u2013].*")) {
            return "The line has a typographic space or dash: type it again.";
        } else if (value.matches("[+-]?\\d+,\\d+.*")) {
            return "Write numbers with a decimal point and no thousands separator, such as 0.5 or 100000.";
        } else if (value.matches("[+-]?(\\.\\d.*|\\d+\\.(\\D.*)?)")) {
            return "Put a digit on both sides of the decimal point, such as 0.5.";
        } else if (value.matches("(?i)true|false")) {
            return "Write true and false in lower case.";
        }
        return line.contains("=") && value.matches("[\\p{L}\\d][^\"]*")
                ? "Text, formulas and numbers with units need quotes: " + Spelling.quoted(value) + "."
                : "Each line is a [table], a key = value, or a # comment.";
    }
}
