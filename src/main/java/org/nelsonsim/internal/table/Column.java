package org.nelsonsim.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Unit;

/** One column of a file, with its label in each header row. */
public record Column(int index, List<String> labels) {
    public static final String TIME_NAMES = "t|times?|zeit(_t)?|temps|tiempo|tempo|tijd|time_t";

    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*[(\\[]\\s*(.*?)\\s*[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?:\\s*/\\s*|\\s+in\\s+|_in_|_)(\\S+)");

    /** Whether a label, without its unit, matches a pattern in lower case with _ for every gap. */
    public boolean isCalled(String pattern) {
        return labels.stream().anyMatch(label -> normal(split(label).get(0)).matches(pattern));
    }

    /** Whether a user's word or number, counted from 1, names it. */
    boolean isNamedBy(String word) {
        return labels.stream()
                .anyMatch(label -> normal(label).equals(normal(word))
                        || normal(split(label).get(0)).equals(normal(word)));
    }

    /** The unit that the header gives, as in "t (ms)", "t/ms", "t_ms", or in a row of its own. */
    public Optional<String> unit() {
        for (int row = labels.size() - 1; row >= 0; row--) {
            String label = labels.get(row);
            String unit = row > 0
                            && row == labels.size() - 1
                            && !labels.get(0).isEmpty()
                            && label.length() > 1
                            && Unit.parse(label).isPresent()
                    ? label
                    : split(label).get(1);
            if (!unit.isEmpty()) {
                return Optional.of(unit);
            }
        }
        return labels.size() > 1 && labels.get(labels.size() - 1).matches("[sm]")
                ? Optional.of(labels.get(labels.size() - 1))
                : Optional.empty();
    }

    /** Whether the header's unit is one of this dimension. */
    public boolean measures(Dimension dimension) {
        return unit().flatMap(Unit::parse)
                .filter(unit -> unit.measures(dimension))
                .isPresent();
    }

    /** Whether the header names an SI unit, as "(a.u.)" or "(1)" do not. */
    public boolean hasSiUnit() {
        return Arrays.stream(Dimension.values()).anyMatch(this::measures);
    }

    /** A name and a unit, which may be empty. */
    private static List<String> split(String label) {
        Matcher bracketed = BRACKETED.matcher(label);
        if (bracketed.matches()) {
            return List.of(bracketed.group(1), bracketed.group(2).equals("t") ? "" : bracketed.group(2));
        }
        Matcher suffixed = SUFFIXED.matcher(label);
        return suffixed.matches()
                        && !suffixed.group(2).matches("\\d+")
                        && Unit.parse(suffixed.group(2)).isPresent()
                ? List.of(suffixed.group(1), suffixed.group(2))
                : List.of(label, "");
    }

    private static String normal(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s\\-.]+", "_");
    }

    @Override
    public String toString() {
        return "column " + (index + 1)
                + labels.stream()
                        .filter(label -> !label.isEmpty())
                        .findFirst()
                        .map(label -> " " + Spelling.quoted(label))
                        .orElse("");
    }
}
