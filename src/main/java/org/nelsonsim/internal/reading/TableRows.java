package org.nelsonsim.internal.reading;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.protocol.Knots;

/**
 * Some columns of a protocol's table, in order of time.
 *
 * @param times from 0
 * @param remarks sentences on what was done to the times, each after a blank
 */
record TableRows(double[] times, List<double[]> columns, String remarks) {
    static TableRows read(DataTable table, TableTime source, List<ToDoubleFunction<DataTable.Row>> cells) {
        Doubles times = new Doubles();
        List<Doubles> values = Stream.generate(Doubles::new).limit(cells.size()).toList();
        table.forEach(row -> {
            double time = source.unit() * source.column().map(row::number).orElse((double) times.size());
            source.column().ifPresent(column -> checkOrder(table, column, times, time, row));
            times.add(time);
            for (int i = 0; i < cells.size(); i++) {
                values.get(i).add(cells.get(i).applyAsDouble(row));
            }
        });
        int rows = times.size();
        if (rows == 0 || times.get(rows - 1) == times.get(0)) {
            throw table.headerFault("the table covers no time. Give it rows at two times at least.");
        }
        boolean backwards = times.get(rows - 1) < times.get(0);
        Function<Doubles, double[]> ordered = list -> IntStream.range(0, rows)
                .mapToDouble(i -> list.get(backwards ? rows - 1 - i : i))
                .toArray();
        double start = Math.min(times.get(0), times.get(rows - 1));
        return new TableRows(
                Arrays.stream(ordered.apply(times)).map(time -> time - start).toArray(),
                values.stream().map(ordered).toList(),
                (backwards ? " The rows run backwards in time." : "")
                        + (start == 0 ? "" : " Its time " + Digits.brief(start) + " is taken as 0."));
    }

    private static void checkOrder(DataTable table, Column column, Doubles times, double time, DataTable.Row row) {
        int count = times.size();
        if (count > 1) {
            double step = time - times.get(count - 1);
            double roundOff = Knots.ROUND_OFF * Math.abs(time);
            if (Math.abs(step) > roundOff && step * (times.get(count - 1) - times.get(0)) < 0) {
                throw table.fault(
                        row.line(),
                        "the time " + row.text(column)
                                + " is out of order. Sort the rows by time, and check that " + column
                                + " is the time.");
            }
            if (Math.abs(time - times.get(count - 2)) <= roundOff) {
                throw table.fault(
                        row.line(),
                        "three rows have the time " + row.text(column)
                                + ", where a jump takes two. Save the times with more digits.");
            }
        }
    }
}
