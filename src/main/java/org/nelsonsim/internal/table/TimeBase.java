package org.nelsonsim.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.internal.units.Unit;

/**
 * The time from one row to the next, as an instrument states it in a file's header.
 *
 * @param width the number of columns of data, which leaves out those that hold only the time base
 */
record TimeBase(double seconds, int width) {
    /** The names of LabVIEW, Tektronix, Keysight, Siglent and Yokogawa, all of which write seconds. */
    private static final String NAMES = "delta_[xt]|sampl(e|ing)_?(interval|period)|x_?inc(rement)?|hresolution";

    static boolean isStatedIn(List<String> row) {
        return name(row).isCalled(NAMES);
    }

    private static Column name(List<String> row) {
        return new Column(0, List.of(row.get(0).replaceFirst("\\s*:$", "")));
    }

    /** Empty unless the rows state one interval. */
    static Optional<TimeBase> find(List<List<String>> lines, int firstDataLine) {
        List<List<String>> rows = lines.stream().filter(row -> !row.isEmpty()).toList();
        long firstData = lines.stream()
                .limit(firstDataLine)
                .filter(row -> !row.isEmpty())
                .count();
        Set<TimeBase> found = new HashSet<>();
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            if (row.size() < 2 || NumberSyntax.isNumber(row.get(0))) {
                continue;
            }
            Column name = name(row);
            if (name.isCalled("x_dimension") && !row.get(1).equalsIgnoreCase("time")) {
                return Optional.empty();
            }
            if (name.isCalled(NAMES)) {
                // Tektronix writes the header beside the data, so only there is the row's end not the header's.
                stated(name, row.subList(1, i < firstData ? row.size() : Math.min(3, row.size())))
                        .forEach(seconds -> found.add(new TimeBase(seconds, Integer.MAX_VALUE)));
            }
            // Rigol writes "Start,Increment" after the channels' names, with the values below.
            int start = i + 1 < firstData ? indexOf(row, "start") : -1;
            if (start > 0
                    && indexOf(row, "increment") == start + 1
                    && rows.get(i + 1).size() > start + 1) {
                found.add(new TimeBase(value(rows.get(i + 1).get(start + 1)), start));
            }
        }
        return found.stream()
                .findAny()
                .filter(base -> found.size() == 1 && base.seconds > 0 && Double.isFinite(base.seconds));
    }

    /** One value for each channel, or one value and its unit. NaN where the unit is no time. */
    private static DoubleStream stated(Column name, List<String> cells) {
        String unit = cells.stream()
                .filter(cell -> !cell.isEmpty() && !NumberSyntax.isNumber(cell))
                .findFirst()
                .or(name::unit)
                .orElse("s");
        double seconds =
                Unit.parse(unit).filter(known -> known.measures(Dimension.TIME)).isPresent()
                        ? Quantity.unit(unit, Dimension.TIME, "interval")
                        : Double.NaN;
        return cells.stream().filter(NumberSyntax::isNumber).mapToDouble(cell -> value(cell) * seconds);
    }

    /** Instruments do not group thousands. */
    private static double value(String cell) {
        return NumberSyntax.either(cell.replace(',', '.'));
    }

    private static int indexOf(List<String> row, String word) {
        return IntStream.range(0, row.size())
                .filter(j -> row.get(j).equalsIgnoreCase(word))
                .findFirst()
                .orElse(-1);
    }
}
