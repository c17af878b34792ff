package org.nelsonsim.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * TOML without its blank lines and lines of comment. The library's time grows with the cube of the number of those in a
 * row, and a thousand take it seconds.
 *
 * @param origins for each line of the text, its number in the file
 */
record Statements(String text, List<Integer> origins) {
    /** An idle line, in the first group; or a string or a comment, within which nothing is dropped. An end may be missing. */
    private static final Pattern PIECE = Pattern.compile(String.join(
            "|",
            "(?<![^\\n])([ \\t]*+(?:#[^\\n]*+)?\\n)",
            "\"{3}(?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"*+",
            "'{3}(?:[^']++|'(?!''))*+'*+",
            "\"(?:[^\"\\\\\\n]++|\\\\[^\\n])*+\"?",
            "'[^'\\n]*+'?",
            "#[^\\n]*+"));

    static Statements of(String file) {
        String lines = file.replace("\r\n", "\n").replace('\r', '\n');
        Matcher piece = PIECE.matcher(lines);
        BitSet idle = new BitSet();
        while (piece.find()) {
            idle.set(piece.start(), piece.start(1) >= 0);
        }
        StringBuilder text = new StringBuilder();
        List<Integer> origins = new ArrayList<>();
        for (int start = 0, line = 1; start < lines.length(); line++) {
            int newline = lines.indexOf('\n', start);
            int end = newline < 0 ? lines.length() : newline + 1;
            if (!idle.get(start)) {
                text.append(lines, start, end);
                origins.add(line);
            }
            start = end;
        }
        return new Statements(text.toString(), origins);
    }

    /** The end of the text counts as its last line. */
    int lineInFile(int line) {
        return origins.isEmpty() ? 1 : origins.get(Math.min(line, origins.size()) - 1);
    }
}
