package org.nelsonsim.internal.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How a file spells its numbers. */
public record NumberSyntax(boolean decimalComma) {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Set<String> MISSING = Set.of(
            "", "nan", "-nan", "na", "<na>", "n/a", "#n/a", "null", "none", "missing", "-", "--", "–", "—", "ø", "∅");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(_\\d{3})+(\\.\\d*)?");

    /** Whether a cell is a number with either decimal mark. */
    static boolean isNumber(String cell) {
        return !Double.isNaN(either(cell));
    }

    /** The cell's number with a decimal point, or else with a decimal comma; NaN if it has none. */
    static double either(String cell) {
        double number = new NumberSyntax(false).parse(cell);
        return Double.isNaN(number) ? new NumberSyntax(true).parse(cell) : number;
    }

    /** Whether a cell is empty, or has one of the usual marks for no value. */
    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** The number in a part of a line, if it has only digits, signs, this decimal mark and an e. Otherwise NaN. */
    double parsePlain(String line, int from, int to) {
        char mark = decimalComma ? ',' : '.';
        boolean digits = false;
        for (int i = from; i < to; i++) {
            char symbol = line.charAt(i);
            if (symbol >= '0' && symbol <= '9') {
                digits = true;
            } else if (symbol != mark && symbol != '-' && symbol != '+' && symbol != 'e' && symbol != 'E') {
                return Double.NaN;
            }
        }
        try {
            if (!digits) {
                return Double.NaN;
            }
            return decimalComma
                    ? JavaDoubleParser.parseDouble(line.substring(from, to).replace(',', '.'))
                    : JavaDoubleParser.parseDouble(line, from, to - from);
        } catch (NumberFormatException misplacedSign) {
            return Double.NaN;
        }
    }

    /** NaN if the cell is no number. It takes Fortran's D, Mathematica's *^, a true minus sign, and groups of thousands. */
    double parse(String cell) {
        double plain = parsePlain(cell, 0, cell.length());
        if (!Double.isNaN(plain) || isMissing(cell)) {
            return plain;
        }
        String text = cell.replace('−', '-')
                .replace(decimalComma ? '.' : ',', '_')
                .replace(',', '.')
                .replaceAll("(?<=[\\d.])([dD]|\\*\\^|\\s*[×x*]\\s*10\\^)(?=[+-]?\\d+$)", "e")
                .replaceAll("[\\h'’]", "_");
        text = GROUPED.matcher(text).matches() ? text.replace("_", "") : text;
        return PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }
}
