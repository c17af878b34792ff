package org.nelsonsim.internal.table;

import java.util.regex.Pattern;

/** How a file spells its numbers. */
record NumberSyntax(boolean decimalComma) {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern MISSING = Pattern.compile("(?i)|nan|na|n/a|#n/a|null|none|-|--");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(_\\d{3})+(\\.\\d*)?");

    /** Whether a cell is a number with either decimal mark. */
    static boolean isNumber(String cell) {
        return !Double.isNaN(new NumberSyntax(false).parse(cell)) || !Double.isNaN(new NumberSyntax(true).parse(cell));
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /** NaN if the cell is no number. It takes Fortran's D, Mathematica's *^, a true minus sign, and groups of thousands. */
    double parse(String cell) {
        if (!decimalComma && PLAIN.matcher(cell).matches()) {
            return Double.parseDouble(cell);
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
