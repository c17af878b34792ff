package org.nelsonsim.internal.frames;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formulas;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/**
 * The sizes of a file's units, in the scenario's.
 *
 * @param countsFrames whether the time is a frame's number
 * @param lengthStated whether a header or a flag gives the unit of length
 * @param timeUnit the name of the unit that {@code time} is in, as {@link ShownFrames} has it; and so for {@code lengthUnit}
 */
record Scales(
        double time, double length, boolean countsFrames, boolean lengthStated, String timeUnit, String lengthUnit) {
    static Scales of(DataTable table, FirstRows rows, Layout layout, TrackOptions options, ScenarioSize scenario) {
        boolean si = scenario.si();
        Column position = layout.positions().get(0).column();
        Optional<Column> time = layout.time().map(Heading::column);
        boolean namedFrames = namesFrames(layout);
        boolean wholeSeconds = scenario.lastsSeconds()
                && options.frameInterval().isEmpty()
                && table.interval().isEmpty()
                && layout.time()
                        .filter(heading -> heading.is(Heading.TIME) && !equalsFrame(table, rows, heading))
                        .isPresent();
        boolean frames = namedFrames
                || layout.time()
                        .map(heading -> si && !wholeSeconds && mayCountFrames(table, rows, heading))
                        .orElse(!layout.timeRow());
        boolean pixels = position.unit()
                        .filter(unit -> unit.matches("(?i)px|pix|pixels?"))
                        .isPresent()
                || (namedFrames && !position.measures(Dimension.LENGTH));
        boolean ownInterval = si
                && frames
                && options.frameInterval().isEmpty()
                && table.interval().isPresent();
        boolean needsInterval = frames && options.frameInterval().isEmpty() && !ownInterval;
        boolean needsLength = pixels && options.lengthUnit().isEmpty();
        if (needsInterval && !namedFrames) {
            throw table.headerFault(time.map(column -> column + " counts in whole steps, so it may number the frames.")
                            .orElse("the file has no time.")
                    + " Give the time between frames"
                    + (si ? ", as in --frame-interval \"2 ms\"" : " with --frame-interval")
                    + (time.isPresent() ? "; or --frame-interval \"1 s\" if these are seconds." : "."));
        }
        if (needsInterval || needsLength) {
            throw table.headerFault("the file counts "
                    + (!needsInterval
                            ? "pixels, or does not name its unit"
                            : needsLength ? "frames, and perhaps pixels" : "frames")
                    + ", and does not say how long they are. Give "
                    + (needsInterval ? "--frame-interval" : "") + (needsInterval && needsLength ? " and " : "")
                    + (needsLength ? "--length-unit" : "")
                    + (!si
                            ? "."
                            : ", as in" + (needsInterval ? " --frame-interval \"2 ms\"" : "")
                                    + (needsLength ? " --length-unit \"0.1 um\"." : ".")));
        }
        if (si
                && !frames
                && options.frameInterval().isPresent()
                && time.filter(column -> column.measures(Dimension.TIME)).isPresent()) {
            throw table.headerFault(
                    time.orElseThrow() + " is a time already. Leave out --frame-interval, or give --time-column none.");
        }
        if (!options.tracksInRows()
                && options.lengthUnit().isEmpty()
                && layout.positions().stream().map(Heading::unit).distinct().count() > 1) {
            throw table.headerFault("the columns of the paths have different units. Keep only paths in one unit.");
        }
        return new Scales(
                ownInterval
                        ? table.interval().orElseThrow()
                        : size(
                                table,
                                time.orElse(new Column(0, List.of())),
                                options.frameInterval(),
                                Dimension.TIME,
                                si),
                size(table, position, options.lengthUnit(), Dimension.LENGTH, si),
                frames,
                options.lengthUnit().isPresent() || position.unit().isPresent(),
                si ? "s" : "",
                si ? "m" : "");
    }

    /** With no scenario, each of time and length is in SI if its header or its flag has a unit, and else stays as it is. */
    static Scales toShow(DataTable table, FirstRows rows, Layout layout, TrackOptions options) {
        Column position = layout.positions().get(0).column();
        Column time = layout.time().map(Heading::column).orElse(new Column(0, List.of()));
        boolean named = namesFrames(layout) || (layout.time().isEmpty() && !layout.timeRow());
        boolean frames = named
                || layout.time()
                        .filter(heading -> mayCountFrames(table, rows, heading))
                        .isPresent();
        boolean cutInSeconds = Stream.of(options.start(), options.end(), options.period(), options.reset())
                .flatMap(Optional::stream)
                .anyMatch(Scales::hasUnit);
        boolean seconds = options.frameInterval()
                .map(Scales::hasUnit)
                .orElse(frames ? table.interval().isPresent() : time.measures(Dimension.TIME) || cutInSeconds);
        if (cutInSeconds && !seconds) {
            throw table.headerFault(
                    "its times have no unit, but a flag's has. Give the time between frames, as in --frame-interval \"2 ms\"; or give every time as a bare number.");
        }
        boolean metres = options.lengthUnit().map(Scales::hasUnit).orElse(position.measures(Dimension.LENGTH));
        // The rest is as for a scenario, once each unit that is not known has a size of 1.
        Scales sizes = of(
                table,
                rows,
                layout,
                options.withUnits(
                        seconds
                                ? options.frameInterval()
                                : Optional.of("1 s")
                                        .filter(one -> frames || time.unit().isPresent()),
                        metres ? options.lengthUnit() : Optional.of("1 m")),
                ScenarioSize.unknown(true));
        return new Scales(
                seconds ? sizes.time : bare(options.frameInterval(), "--frame-interval"),
                metres ? sizes.length : bare(options.lengthUnit(), "--length-unit"),
                frames,
                sizes.lengthStated,
                seconds
                        ? "s"
                        : options.frameInterval().isPresent()
                                ? ""
                                : named ? "frame" : frames ? "" : time.unit().orElse(""),
                metres
                        ? "m"
                        : options.lengthUnit().isPresent()
                                ? ""
                                : position.unit().orElse(""));
    }

    /**
     * Times that already step by the given interval would be scaled twice. An interval such as 1 ms may be meant as the
     * column's unit, whatever its steps are.
     */
    void refuseTimesScaledTwice(DataTable table, Heading heading, double[] values) {
        double[] distinct = Arrays.stream(values).distinct().sorted().toArray();
        double thousands = StrictMath.log10(time) / 3;
        long alike = IntStream.range(1, distinct.length)
                .filter(i -> Math.abs(distinct[i] - distinct[i - 1] - time) < time / 5)
                .count();
        if (!FirstRows.areWhole(values)
                && Math.abs(thousands - Math.rint(thousands)) > 1e-9
                && 2 * alike >= Math.max(3, distinct.length)) {
            throw table.headerFault(heading.column()
                    + " already steps by the frame interval, so it holds times, and no numbers of frames."
                    + " Leave out --frame-interval.");
        }
    }

    private static boolean hasUnit(String amount) {
        return amount.matches(".*\\p{L}\\s*");
    }

    private static double bare(Optional<String> given, String flag) {
        return given.map(text -> Require.positive(flag, Formulas.constant(text, flag)))
                .orElse(1.0);
    }

    private static boolean namesFrames(Layout layout) {
        return layout.time()
                .filter(heading -> heading.is(Heading.FRAME)
                        || heading.column()
                                .unit()
                                .filter(unit -> unit.matches("(?i)frames?"))
                                .isPresent())
                .isPresent();
    }

    /** It counts with no unit; or it equals the frame's number, as in a film that was never calibrated. */
    private static boolean mayCountFrames(DataTable table, FirstRows rows, Heading time) {
        double[] values = rows.values(time);
        if (!FirstRows.areWhole(values)) {
            return false;
        }
        return time.column().unit().isEmpty()
                ? FirstRows.count(values)
                : time.column().unit().orElseThrow().matches("[(\\[]?(s|sec|seconds?)[)\\]]?")
                        && Arrays.stream(values).anyMatch(value -> value != 0)
                        && equalsFrame(table, rows, time);
    }

    private static boolean equalsFrame(DataTable table, FirstRows rows, Heading time) {
        return table.columns().stream()
                .map(Heading::of)
                .anyMatch(other -> other.is(Heading.FRAME) && Arrays.equals(rows.values(other), rows.values(time)));
    }

    /** A header's unit and a flag that differs from it may each be the wrong one. */
    void refuseTwoLengths(DataTable table, Layout layout, boolean si) {
        Set<String> units = new HashSet<>();
        for (Heading heading : layout.positions()) {
            Column column = heading.column();
            if (si
                    && units.add(heading.unit())
                    && column.measures(Dimension.LENGTH)
                    && Math.abs(size(table, column, Optional.empty(), Dimension.LENGTH, si) / length - 1) > 1e-9) {
                throw table.headerFault(
                        column
                                + " has a unit already, and --length-unit would scale it a second time. Leave out --length-unit; or, if the header is wrong, correct it.");
            }
        }
    }

    private static double size(
            DataTable table, Column column, Optional<String> given, Dimension dimension, boolean si) {
        String flag = dimension == Dimension.TIME ? "--frame-interval" : "--length-unit";
        if (given.isPresent()) {
            return si ? Quantity.unit(given.get(), dimension, flag) : bare(given, flag);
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
