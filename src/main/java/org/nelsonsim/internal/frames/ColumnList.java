package org.nelsonsim.internal.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;

/** Several columns in one flag: names or numbers between commas, ranges such as 2-7 or 2-12/2, and names with a *. */
final class ColumnList {
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,7})(?:[-:](\\d{0,8})(?:/([1-9]\\d{0,7}))?)?");

    private ColumnList() {}

    static List<Column> parse(DataTable table, List<String> words) {
        return words.stream()
                .flatMap(word ->
                        word.contains(",") && !isLabel(table, word) ? Stream.of(word.split(",", -1)) : Stream.of(word))
                .flatMap(word -> columns(table, word.strip()))
                .distinct()
                .toList();
    }

    private static boolean isLabel(DataTable table, String word) {
        return table.columns().stream().anyMatch(column -> column.labels().contains(word));
    }

    private static Stream<Column> columns(DataTable table, String word) {
        List<Column> all = table.columns();
        Matcher range = RANGE.matcher(word);
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null
                    ? first
                    : range.group(2).isEmpty() ? all.size() : Integer.parseInt(range.group(2));
            int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
            if (first <= last && last <= all.size()) {
                return IntStream.iterate(first, i -> i <= last, i -> i + step).mapToObj(i -> all.get(i - 1));
            }
        }
        if (word.endsWith("*")) {
            List<Column> matching = all.stream()
                    .filter(column -> column.labels().stream()
                            .anyMatch(label -> label.regionMatches(true, 0, word, 0, word.length() - 1)))
                    .toList();
            if (!matching.isEmpty()) {
                return matching.stream();
            }
        }
        return Stream.of(table.column(word));
    }

    /** The shortest such list that this class can find for the columns, which are in order. */
    static String of(List<Heading> headings) {
        List<String> parts = new ArrayList<>();
        int first = 0;
        while (first < headings.size()) {
            int last = Math.min(first + 1, headings.size() - 1);
            int step = headings.get(last).number() - headings.get(first).number();
            while (last + 1 < headings.size()
                    && headings.get(last + 1).number() - headings.get(last).number() == step) {
                last++;
            }
            last = last - first < 2 ? first : last;
            parts.add(headings.get(first).number()
                    + (last == first ? "" : "-" + headings.get(last).number() + (step == 1 ? "" : "/" + step)));
            first = last + 1;
        }
        return String.join(",", parts);
    }
}
