package org.nelsonsim.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formulas;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/**
 * Which columns of a file of tracks hold what, and in which units.
 *
 * @param track present in the long layout, which has a row for each track and time; the wide one has a column for each
 */
record TrackLayout(Column time, Optional<Column> track, List<Column> positions, double timeUnit, double lengthUnit) {
    private static final String FRAME = "frames?|frame_?(number|no|index|id)|slice(_n°)?";

    static TrackLayout of(DataTable table, TrackOptions options, boolean si) {
        Optional<Column> track = options.trackColumn()
                .map(table::column)
                .or(() -> first(table, "(track|particle|trajectory|path)(_?(id|no|n°|number|index))?"))
                .or(() -> first(table, "id"));
        // Frames are taken if their interval is given, and otherwise only where there is no time.
        Column time = options.timeColumn()
                .map(word -> word.matches("(?i)frame")
                        ? first(table, FRAME).orElseGet(() -> table.column(word))
                        : table.column(word))
                .or(() -> options.frameInterval().flatMap(interval -> first(table, FRAME)))
                .or(() -> first(table, Column.TIME_NAMES + "|position_t"))
                .or(() -> first(table, FRAME))
                .or(() -> track.isEmpty() ? Optional.of(table.columns().get(0)) : Optional.empty())
                .orElseThrow(() ->
                        table.headerFault("it is not clear which column is the time. Set --time-column to one of: "
                                + table.listing() + "."));
        List<Column> positions = positions(table, options, time, track);
        Column position = positions.get(0);
        boolean frames = time.isCalled(FRAME)
                || time.unit().filter(unit -> unit.matches("(?i)frames?")).isPresent();
        boolean pixels = position.unit()
                        .filter(unit -> unit.matches("(?i)px|pix|pixels?"))
                        .isPresent()
                || (frames && !position.measures(Dimension.LENGTH));
        List<String> missing = Stream.of(
                        frames && options.frameInterval().isEmpty() ? "--frame-interval" : "",
                        pixels && options.lengthUnit().isEmpty() ? "--length-unit" : "")
                .filter(flag -> !flag.isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            throw table.headerFault("the file counts " + (frames ? "frames, and perhaps pixels" : "pixels")
                    + ", and does not say how long they are. Give " + String.join(" and ", missing)
                    + (si ? ", as in --frame-interval \"2 ms\" --length-unit \"0.1 um\"." : "."));
        }
        if (options.frameInterval().isPresent() && time.measures(Dimension.TIME)) {
            throw table.headerFault(time + " is a time already. Leave out --frame-interval.");
        }
        if (positions.stream().map(Column::unit).distinct().count() > 1
                && options.lengthUnit().isEmpty()) {
            throw table.headerFault(
                    "the columns of the paths have different units. Keep only the time and the paths, all in one unit.");
        }
        return new TrackLayout(
                time,
                track,
                positions,
                unit(table, time, options.frameInterval(), Dimension.TIME, "--frame-interval", si),
                unit(table, position, options.lengthUnit(), Dimension.LENGTH, "--length-unit", si));
    }

    private static List<Column> positions(DataTable table, TrackOptions options, Column time, Optional<Column> track) {
        if (track.isPresent()) {
            List<Column> others = table.columns().stream()
                    .filter(column -> !column.equals(time) && !column.equals(track.get()))
                    .toList();
            return List.of(options.positionColumn()
                    .map(table::column)
                    .or(() -> first(table, "x|position(_x)?|pos_?x|x_?(pos|position)"))
                    .or(() -> others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty())
                    .orElseThrow(() -> table.headerFault(
                            "it is not clear which column is the position. Set --position-column to one of: "
                                    + table.listing() + ".")));
        }
        if (options.positionColumn().isPresent() || first(table, "y|position_y").isPresent()) {
            throw table.headerFault(
                    "this looks like a row for each track and time, but no column numbers the tracks. Set --track-column to one of: "
                            + table.listing() + ".");
        }
        // A column with a blank label before the time is a row index.
        List<Column> paths = table.columns().stream()
                .filter(column -> !column.equals(time)
                        && !column.isCalled(FRAME + "|index|row|notes?|comments?")
                        && !(column.index() < time.index() && column.isCalled("")))
                .toList();
        if (paths.isEmpty()) {
            throw table.headerFault("the file has a time but no path. Add a column for each.");
        }
        return paths;
    }

    private static Optional<Column> first(DataTable table, String names) {
        return table.columns().stream().filter(column -> column.isCalled(names)).findFirst();
    }

    private static double unit(
            DataTable table, Column column, Optional<String> given, Dimension dimension, String flag, boolean si) {
        if (given.isPresent()) {
            return si
                    ? Quantity.unit(given.get(), dimension, flag)
                    : Require.positive(flag, Formulas.constant(given.get(), flag));
        }
        if (column.unit().isEmpty() || (!si && !column.hasSiUnit())) {
            return 1;
        }
        if (!si || !column.measures(dimension)) {
            throw table.headerFault(column
                    + (si
                            ? " has a unit that is not " + dimension
                            : " has an SI unit, but the scenario is in bare numbers")
                    + ". Give its size with " + flag + ".");
        }
        try {
            return Quantity.unit(column.unit().orElseThrow(), dimension, flag);
        } catch (InputException unreadable) {
            throw table.headerFault(column + " has a unit that cannot be read. Give its size with " + flag + ".");
        }
    }
}
