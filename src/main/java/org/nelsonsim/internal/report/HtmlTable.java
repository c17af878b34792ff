package org.nelsonsim.internal.report;

import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Outcome;

/** A table of a page. Each cell names its column, so that a phone can show a row as a few short lines. */
final class HtmlTable {
    /** A longer text gets room, or a wide table would squeeze it to a word a line. */
    private static final int SHORT_CELL = 60;

    /** The names would make a larger table too heavy, so it scrolls within its box. */
    private static final int MOST_NAMED_CELLS = 20_000;

    /** A number whose digits, or unit, are chosen already. */
    record Numeral(String text) {
        /** With the digits that its error needs; empty for NaN. */
        static Numeral beside(double value, double error) {
            return new Numeral(Double.isNaN(value) ? "" : Digits.beside(value, error));
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private HtmlTable() {}

    static String of(List<String> header, List<List<Object>> rows) {
        boolean named = header.size() * rows.size() <= MOST_NAMED_CELLS;
        List<String> names = header.stream().map(Page::escaped).toList();
        StringBuilder html = new StringBuilder("<div class=\"scroll\" tabindex=\"0\">")
                .append(named ? "<table class=\"named\">" : "<table>")
                .append("\n<thead><tr>");
        names.forEach(name -> html.append("<th>").append(name).append("</th>"));
        html.append("</tr></thead>\n<tbody>\n");
        for (List<Object> row : rows) {
            html.append("<tr>");
            for (int column = 0; column < row.size(); column++) {
                html.append("<td");
                if (named && !names.get(column).isEmpty()) {
                    html.append(" data-column=\"").append(names.get(column)).append('"');
                }
                html.append(classAndText(row.get(column))).append("</td>");
            }
            html.append("</tr>\n");
        }
        return html.append("</tbody></table></div>\n").toString();
    }

    private static String classAndText(Object cell) {
        if (cell instanceof Double number) {
            return " class=\"number\">" + (number.isNaN() ? "" : Digits.brief(number));
        }
        if (cell instanceof Numeral numeral) {
            return " class=\"number\">" + Page.escaped(numeral.text());
        }
        if (cell instanceof Outcome outcome) {
            return " class=\"" + outcome + "\">" + outcome;
        }
        return (cell.toString().length() > SHORT_CELL ? " class=\"prose\">" : ">") + Page.escaped(cell.toString());
    }
}
