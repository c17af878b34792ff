package org.nelsonsim.internal.text;

import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses TOML, and words its errors. */
public final class TomlText {
    private static final int MOST_LEVELS = 64;

    /** The library would parse such a key to its end, which takes seconds, before it counted its levels. */
    private static final Pattern DEEP_KEY =
            Pattern.compile("(?m)^[^#\"'\n]{0,200}?(?<![\\w-])(?:[\\w-]++ *+\\. *+){" + (MOST_LEVELS + 2) + "}");

    private TomlText() {}

    /** A file's top table, and the way from the library's positions to the file's lines. */
    public record Document(TomlTable table, ToIntFunction<TomlPosition> lines) {}

    /** {@code name} stands for the text in messages. */
    public static Document parse(String text, String name) {
        Statements statements = Statements.of(text);
        String lines = statements.text();
        Matcher deep = DEEP_KEY.matcher(lines);
        if (deep.find()) {
            throw new InputException(name + ":"
                    + statements.lineInFile(
                            (int) lines.substring(0, deep.end()).lines().count()) + ": this key is past the limit of "
                    + MOST_LEVELS + " levels of nesting. Shorten it.");
        }
        TomlParseResult parsed = parsedUntilAnError(lines);
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            int line = error.position().line();
            String cause = String.valueOf(error.getMessage());
            throw new InputException(name + ":" + statements.lineInFile(line) + ": not valid TOML: "
                    + cause.substring(0, Math.min(cause.length(), 160)) + ". "
                    + remedy(cause, lines.lines().skip(line - 1L).findFirst().orElse("")));
        }
        return new Document(parsed, position -> statements.lineInFile(position.line()));
    }

    /** A value as typed on a command line, where a word needs no quotes, not even in a list. */
    public static Object value(String text) {
        TomlParseResult parsed = parsed(Statements.of("value = " + text).text());
        Object value = parsed.hasErrors() || parsed.size() != 1 ? null : parsed.get("value");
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

    /** The library goes on after an error, which in a long file of another kind takes minutes. So it gets ever longer heads. */
    private static TomlParseResult parsedUntilAnError(String text) {
        long total = text.lines().count();
        for (long count = 64; count < total; count *= 4) {
            TomlParseResult head = parsed(text.lines().limit(count).collect(Collectors.joining("\n", "", "\n")));
            // A value that the cut leaves open is reported after the last line.
            if (head.hasErrors() && head.errors().get(0).position().line() < count) {
                return head;
            }
        }
        return parsed(text);
    }

    private static TomlParseResult parsed(String text) {
        return Toml.parse(text, TomlParseOptions.defaults().withMaxNestingDepth(MOST_LEVELS));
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
