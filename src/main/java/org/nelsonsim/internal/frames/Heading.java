package org.nelsonsim.internal.frames;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nelsonsim.internal.table.Column;

/**
 * What a column's labels say that it holds.
 *
 * @param names each label in lower case, without its unit and with _ for every gap
 * @param unit as the header gives it, or empty
 */
record Heading(Column column, List<String> names, String unit) {
    private static final String NUMBER = "(_?(id|no|nr|n°|num|number|index))?";
    static final Pattern TIME = Pattern.compile(Column.TIME_NAMES + "|position_t|time_?stamps?|elapsed(_time)?");
    static final Pattern FRAME = Pattern.compile("frames?" + NUMBER + "|slice(_n°)?|coords");
    static final Pattern ROW = Pattern.compile("index|row|unnamed:_0");
    static final Pattern TRACK = Pattern.compile("(track|particle|trajectory|path)" + NUMBER);
    static final Pattern ID = Pattern.compile("id");
    static final Pattern REPEAT =
            Pattern.compile("(repetition|repeat|rep|run|trial|cycle|shot|sweep|reali[sz]ation|bead)" + NUMBER);
    static final Pattern CYCLE = Pattern.compile("cycle" + NUMBER);
    static final Pattern TRIGGER = Pattern.compile("trigger|trig|ttl|sync");
    static final Pattern POSITION = Pattern.compile("x|pos(ition)?(_?x)?|x_?pos(ition)?");
    static final Pattern NO_TRACK =
            Pattern.compile("notes?|comments?|(x_)?(mean|avg|average|median|std|std_?dev|stdev|sd"
                    + "|sem|var|variance|min|max|sum|total|err|error|count|standard_(deviation|error))(_x)?"
                    + "|likelihood|intensity|stiffness|power|temperature");

    private static final Pattern BRACKETS = Pattern.compile("\\s*[(\\[].*[)\\]]$");
    private static final Pattern UNIT_MARK = Pattern.compile("(\\s*/\\s*|\\s+in\\s+|_in_|_)$");
    private static final Pattern GAP = Pattern.compile("[\\s\\-.]+");
    private static final Pattern DIGITS = Pattern.compile("_?\\d+");

    static Heading of(Column column) {
        String unit = column.unit().orElse("");
        return new Heading(
                column, column.labels().stream().map(label -> name(label, unit)).toList(), unit);
    }

    private static String name(String label, String unit) {
        String name = BRACKETS.matcher(label).replaceFirst("");
        if (!unit.isEmpty() && name.endsWith(unit)) {
            Matcher mark = UNIT_MARK.matcher(name.substring(0, name.length() - unit.length()));
            name = mark.find() ? name.substring(0, mark.start()) : name;
        }
        return GAP.matcher(
                        Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT))
                .replaceAll("_");
    }

    boolean is(Pattern kind) {
        return names.stream().anyMatch(name -> kind.matcher(name).matches());
    }

    /** Whether the file has a header, which leaves this column out, as pandas does for its index. */
    boolean isBlank() {
        return !names.isEmpty() && names.stream().allMatch(String::isEmpty);
    }

    String fullName() {
        return String.join(" ", names);
    }

    /** The name without its numbers, which "run 1" and "run 2" share. */
    String family() {
        return names.contains("x") ? "x" : DIGITS.matcher(fullName()).replaceAll("");
    }

    boolean isNumbered() {
        return DIGITS.matcher(fullName()).find();
    }

    /** The column's number, as a flag takes it. */
    int number() {
        return column.index() + 1;
    }
}
