package org.nelsonsim.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the data start among the first rows of a text file.
 *
 * @param index in those rows
 * @param doubt what was decided about a row of numbers that might be labels: the row before {@code index} if it is the
 *     header, and otherwise the row at it
 */
record FirstRow(int index, Doubt doubt) {
    enum Doubt {
        NONE,
        TAKEN_AS_HEADER,
        TAKEN_AS_DATA,
        UNDECIDED
    }

    /** A lost value, a spreadsheet's error, or a number with its unit: no label looks like these. */
    private static final Pattern NO_LABEL = Pattern.compile(
            "(?i)-?nan|#?n/a|na|null|ø|#\\S+[!?]|[-+]?(inf|infinity|\\d[\\d.,]*\\s*\\p{L}{0,3})|(about|ca\\.?|[~≈<>])\\s*[-+]?[\\d.,]+");

    /** Empty if no row has numbers. Comments and empty lines are rows with no cells. */
    static Optional<FirstRow> find(List<List<String>> rows, Separator separator) {
        List<String> typical = rows.stream()
                .reduce((best, row) -> numbersIn(row) >= numbersIn(best) ? row : best)
                .orElse(List.of());
        long least = Math.min(2, numbersIn(typical));
        if (least == 0 || (least == 1 && separator == Separator.BLANKS && typical.size() > 1)) {
            return Optional.empty();
        }
        return IntStream.range(0, rows.size())
                .filter(i -> isData(rows.get(i), typical, least))
                .mapToObj(i -> withBrokenRows(rows, i))
                .findFirst();
    }

    /** A row that starts with a number; or, where the data do not, one with no words where they have numbers. */
    private static boolean isData(List<String> row, List<String> typical, long least) {
        if (row.size() < least) {
            return false;
        }
        return NumberSyntax.isNumber(row.get(0))
                || (!NumberSyntax.isNumber(typical.get(0))
                        && (!typical.get(0).isEmpty() || NumberSyntax.isMissing(row.get(0)))
                        && numbersIn(row) >= least
                        && IntStream.range(0, Math.min(row.size(), typical.size()))
                                .allMatch(j -> !NumberSyntax.isNumber(typical.get(j))
                                        || NumberSyntax.isNumber(row.get(j))
                                        || NumberSyntax.isMissing(row.get(j))));
    }

    /** A row just above the data that has numbers where they do is a broken row of data, unless it labels columns. */
    private static FirstRow withBrokenRows(List<List<String>> rows, int start) {
        List<String> data = rows.get(start);
        int first = start;
        for (int i = start - 1; i >= 0; i--) {
            List<String> row = rows.get(i);
            if (row.isEmpty()) {
                continue;
            }
            boolean numbers = row.size() == data.size()
                    && !(TimeBase.isStatedIn(row) && NumberSyntax.isNumber(data.get(0)))
                    && IntStream.range(0, row.size())
                            .anyMatch(j -> NumberSyntax.isNumber(data.get(j)) && NumberSyntax.isNumber(row.get(j)));
            if (numbers && NumberSyntax.isNumber(data.get(0)) && labelsColumns(row, rows.subList(start, rows.size()))) {
                return new FirstRow(first, Doubt.TAKEN_AS_HEADER);
            }
            boolean lost = row.size() == data.size()
                    && row.stream().allMatch(cell -> NO_LABEL.matcher(cell).matches());
            if (!numbers && !lost) {
                return row.size() >= data.size() ? new FirstRow(first, Doubt.NONE) : unlabelled(rows, first);
            }
            first = i;
        }
        return unlabelled(rows, first);
    }

    /** As "t,3,7", or pandas' ",0,1,2", or any numbers above a first column that starts at 0 only in the next row. */
    private static boolean labelsColumns(List<String> row, List<List<String>> data) {
        List<String> rest = row.subList(1, row.size());
        List<String> index =
                data.stream().flatMap(cells -> cells.stream().limit(1)).toList();
        return new Column(0, List.of(row.get(0))).isCalled(Column.TIME_NAMES + "|frames?|index|x_axis")
                || (row.get(0).isEmpty()
                        && (counts(rest, 0)
                                || (rest.size() > 1 && counts(rest, 1))
                                || (rest.size() > 1 && index.size() > 2 && NumberSyntax.either(index.get(0)) == 0)));
    }

    /** With no header above it, a row that counts its columns, as "0,1,2" does, may be the header itself. */
    private static FirstRow unlabelled(List<List<String>> rows, int first) {
        List<String> row = rows.get(first).subList(0, TextTable.filled(rows.get(first)));
        int[] later = IntStream.range(first + 1, rows.size())
                .filter(i -> !rows.get(i).isEmpty())
                .toArray();
        boolean corner = row.size() > 2 && row.get(0).isEmpty() && counts(row.subList(1, row.size()), 0);
        if (later.length == 0 || !(corner || counts(row, 0) || (row.size() > 1 && counts(row, 1)))) {
            return new FirstRow(first, Doubt.NONE);
        }
        List<String> below =
                Arrays.stream(later).mapToObj(i -> rows.get(i).get(0)).toList();
        if (corner) {
            boolean named = below.stream().noneMatch(String::isEmpty);
            return named ? new FirstRow(later[0], Doubt.TAKEN_AS_HEADER) : new FirstRow(first, Doubt.TAKEN_AS_DATA);
        }
        boolean fractions = below.stream().noneMatch(cell -> cell.matches("[-+]?\\d+"));
        if (row.size() == 1) {
            return new FirstRow(first, fractions ? Doubt.UNDECIDED : Doubt.TAKEN_AS_DATA);
        }
        // Two rows at one time are a jump in a table of two columns, but only if the time is spelled the same.
        boolean repeated = NumberSyntax.either(below.get(0)) == NumberSyntax.either(row.get(0))
                && (row.size() > 3 || !below.get(0).equals(row.get(0)));
        if (!repeated && isSorted(Stream.concat(Stream.of(row.get(0)), below.stream()))) {
            return new FirstRow(first, row.size() > 3 ? Doubt.UNDECIDED : Doubt.TAKEN_AS_DATA);
        }
        return repeated || fractions || row.size() > 3
                ? new FirstRow(later[0], Doubt.TAKEN_AS_HEADER)
                : new FirstRow(first, Doubt.UNDECIDED);
    }

    /** Whether the numbers never rise, or never fall. */
    static boolean isSorted(Stream<String> cells) {
        double[] values = cells.mapToDouble(NumberSyntax::either).toArray();
        return IntStream.range(1, values.length).noneMatch(i -> values[i] < values[i - 1])
                || IntStream.range(1, values.length).noneMatch(i -> values[i] > values[i - 1]);
    }

    private static boolean counts(List<String> cells, int from) {
        return IntStream.range(0, TextTable.filled(cells))
                .allMatch(j -> cells.get(j).equals(Integer.toString(from + j)));
    }

    private static long numbersIn(List<String> row) {
        return row.stream().filter(NumberSyntax::isNumber).count();
    }
}
