package org.nelsonsim.internal.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.units.Dimension;

/** Finds a file's layout by the rules in docs/data-files.md. Where more than one reading is left, it refuses. */
final class LayoutRules {
    private final DataTable table;
    private final FirstRows rows;
    private final TrackOptions options;
    private final boolean si;
    private final List<Heading> headings;

    LayoutRules(DataTable table, FirstRows rows, TrackOptions options, boolean si) {
        this.table = table;
        this.rows = rows;
        this.options = options;
        this.si = si;
        headings = table.columns().stream().map(Heading::of).toList();
    }

    Layout layout() {
        List<Heading> chosen = ColumnList.parse(table, options.positionColumns()).stream()
                .map(column -> headings.get(column.index()))
                .toList();
        if (options.tracksInRows()) {
            return inRows(chosen);
        }
        Optional<Heading> trigger = options.triggerColumn().map(this::named);
        List<Heading> free = new ArrayList<>(headings);
        free.removeAll(new HashSet<>(chosen));
        trigger.ifPresent(free::remove);
        if (options.period().isPresent()) {
            // The period cuts the trace, and its cycles remain one bead's.
            free.removeIf(heading -> heading.is(Heading.CYCLE));
        }
        Optional<Heading> track = options.trackColumn()
                .map(this::named)
                .or(() -> first(free, Heading.TRACK)
                        .filter(heading -> !heading.column().hasSiUnit()))
                .or(() -> first(free, Heading.ID))
                .or(() -> first(free, Heading.REPEAT)
                        .filter(rows::labels)
                        .filter(heading -> headings.size() > 1 && chosen.size() < 2));
        track.ifPresent(free::remove);
        Optional<Heading> time = time(free, track.isPresent());
        time.ifPresent(free::remove);
        refuseTwoRoles(
                Stream.concat(chosen.stream(), Stream.of(time, track, trigger).flatMap(Optional::stream)));
        if (!chosen.isEmpty()) {
            if (track.isPresent() && chosen.size() > 1) {
                throw table.headerFault(
                        track.get().column()
                                + " tells the tracks apart, so one column has their positions. Give only one with --position-column.");
            }
            return new Layout(time, track, trigger, chosen, List.of(), false);
        }
        if (track.isPresent()) {
            Heading position = first(free, Heading.POSITION)
                    .or(() -> free.size() == 1 && !isClock(free.get(0), time)
                            ? Optional.of(free.get(0))
                            : Optional.empty())
                    .orElseThrow(() -> unclear("position", "--position-column"));
            return new Layout(time, track, trigger, List.of(position), List.of(), false);
        }
        List<Heading> others =
                free.stream().filter(heading -> !isClock(heading, time)).toList();
        List<Heading> tracks = new TrackColumns(table, rows)
                .among(others, trigger.isPresent() || options.period().isPresent());
        free.removeAll(new HashSet<>(tracks));
        return new Layout(time, track, trigger, tracks, List.copyOf(free), false);
    }

    private void refuseTwoRoles(Stream<Heading> used) {
        Set<Integer> seen = new HashSet<>();
        for (Heading heading : used.toList()) {
            if (!seen.add(heading.number())) {
                throw table.headerFault(
                        heading.column() + " is named by two flags. Give each its own of: " + table.listing() + ".");
            }
        }
    }

    /** Whether a column of a wide file only numbers the rows, or gives the time again. */
    private boolean isClock(Heading heading, Optional<Heading> time) {
        if (time.isPresent()
                && Heading.TIME.matcher(heading.family()).matches()
                && !heading.column().measures(Dimension.LENGTH)
                && Heading.TIME.matcher(time.get().family()).matches()) {
            if (heading.column().unit().equals(time.get().column().unit())
                    && heading.family().equals(time.get().family())
                    && !Arrays.equals(rows.values(heading), rows.values(time.get()))) {
                throw table.headerFault(
                        time.get().column() + " and " + heading.column()
                                + " are different times. Name one with --time-column and its tracks with --position-column, or save a row for each track and time.");
            }
            return true;
        }
        return heading.is(Heading.FRAME)
                || heading.is(Heading.ROW)
                || heading.is(Heading.TIME)
                || (heading.isBlank()
                        && time.map(clock -> heading.number() < clock.number())
                                .orElseGet(() -> heading.number() == 1 && FirstRows.riseEvenly(rows.values(heading))));
    }

    private Optional<Heading> time(List<Heading> free, boolean isLong) {
        if (options.timeColumn().isPresent()) {
            String word = options.timeColumn().get();
            return word.equalsIgnoreCase("none")
                    ? Optional.empty()
                    : Optional.of(first(free, Heading.FRAME)
                            .filter(frame -> word.equalsIgnoreCase("frame"))
                            .orElseGet(() -> word.matches("\\d+")
                                    ? headings.get(table.timeColumn(word).index())
                                    : named(word)));
        }
        // Frames are taken if their interval is given, and otherwise only where there is no time.
        Optional<Heading> named = options.frameInterval()
                .flatMap(interval -> first(free, Heading.FRAME))
                .or(() -> first(free, Heading.TIME))
                .or(() -> first(free, Heading.FRAME));
        if (named.isPresent() || headings.size() == 1 || free.isEmpty()) {
            return named;
        }
        Heading first = free.get(0);
        if (!isLong && !first.column().measures(Dimension.LENGTH) && risesAlone(first, free)) {
            return Optional.of(first);
        }
        List<Heading> timed = free.stream()
                .filter(heading -> heading.column().measures(Dimension.TIME))
                .toList();
        if (timed.size() == 1) {
            return Optional.of(timed.get(0));
        }
        if (isLong) {
            throw unclear("time", "--time-column");
        }
        if (table.interval().isPresent()
                || free.stream()
                        .allMatch(heading ->
                                heading.column().measures(Dimension.LENGTH) || heading.is(Heading.TRIGGER))) {
            return Optional.empty();
        }
        throw noTime(free);
    }

    /** A track may rise for a few frames by chance, or for many behind a moving trap; but then not evenly, and not alone. */
    private boolean risesAlone(Heading first, List<Heading> free) {
        double[] values = rows.values(first);
        double[] next = free.size() > 1 ? rows.values(free.get(1)) : new double[0];
        if (values.length == 0 || !FirstRows.rise(values)) {
            return false;
        }
        if (FirstRows.riseEvenly(values) || (values[0] == 0 && (next.length == 0 || next[0] != 0))) {
            return next.length < 4 || !FirstRows.riseEvenly(next);
        }
        // Seconds beside metres differ in scale as two tracks never do.
        if (next.length == values.length && range(next) > 0 && range(values) > 1e4 * range(next)) {
            return true;
        }
        if (dwarfsTheRest(values, free.subList(1, free.size()))) {
            return true;
        }
        return values.length >= 12 && (next.length == 0 || !FirstRows.rise(next));
    }

    /** Among a dozen positions or more, no track goes thirty times as far as every other. */
    private boolean dwarfsTheRest(double[] values, List<Heading> others) {
        List<double[]> tracks = others.stream()
                .map(rows::values)
                .filter(track -> track.length > 1)
                .toList();
        double widest = tracks.stream().mapToDouble(LayoutRules::range).max().orElse(0);
        return tracks.stream().mapToInt(track -> track.length).sum() >= 12 && widest > 0 && range(values) > 30 * widest;
    }

    private static double range(double[] values) {
        DoubleSummaryStatistics extremes = Arrays.stream(values).summaryStatistics();
        return extremes.getMax() - extremes.getMin();
    }

    private InputException noTime(List<Heading> free) {
        String interval =
                options.frameInterval().isPresent() ? "" : si ? " --frame-interval \"2 ms\"" : " --frame-interval 0.01";
        List<String> readings = new ArrayList<>();
        List<Heading> leading = free.subList(0, Math.min(free.size(), 6));
        leading.stream()
                .filter(heading -> rows.values(heading).length > 1 && FirstRows.rise(rows.values(heading)))
                .limit(2)
                .forEach(heading -> readings.add(
                        "if " + heading.column() + " is the time, give --time-column " + heading.number()));
        readings.add("if each row is a frame and each column a track, give --time-column none" + interval);
        readings.add("if each row is a track, give --tracks-in rows" + interval);
        if (leading.stream().anyMatch(rows::labels) && headings.size() > 2) {
            readings.add(
                    "if each row is one track at one time, give --track-column, --time-column and --position-column");
        }
        return table.headerFault(
                "no column is named as the time, and the first is not the only one that rises as a time does. The file has: "
                        + table.listing() + ". Say how to read it: " + String.join("; ", readings)
                        + (interval.isEmpty() ? "." : ". Put in your own interval."));
    }

    private Layout inRows(List<Heading> chosen) {
        Heading first = headings.get(0);
        boolean labelled = first.isBlank()
                || Stream.of(Heading.TRACK, Heading.ID, Heading.REPEAT, Heading.ROW)
                        .anyMatch(first::is)
                || rows.hasOnlyWords(first);
        if (chosen.isEmpty()
                && !labelled
                && rows.values(first).length > 3
                && FirstRows.riseEvenly(rows.values(first))) {
            throw table.headerFault(first.column()
                    + " rises evenly, so it is no frame. If it numbers the tracks, give --position-column 2-"
                    + headings.size() + "; if it is the time, leave out --tracks-in.");
        }
        List<Heading> frames = chosen.isEmpty() ? headings.subList(labelled ? 1 : 0, headings.size()) : chosen;
        if (frames.isEmpty()) {
            throw unclear("position", "--position-column");
        }
        double[] row = rows.firstRow();
        boolean timeRow = options.timeColumn().isEmpty()
                && row.length > 0
                && FirstRows.riseEvenly(frames.stream()
                        .mapToDouble(frame -> row[frame.column().index()])
                        .toArray());
        return new Layout(Optional.empty(), Optional.empty(), Optional.empty(), frames, List.of(), timeRow);
    }

    private Heading named(String word) {
        List<Column> columns = ColumnList.parse(table, List.of(word));
        if (columns.size() > 1) {
            throw table.headerFault(
                    Spelling.quoted(word) + " names several columns. Give one of: " + table.listing() + ".");
        }
        return headings.get(columns.get(0).index());
    }

    private InputException unclear(String what, String flag) {
        return table.headerFault("it is not clear which column is the " + what + ". Set " + flag + " to one of: "
                + table.listing()
                + (what.equals("time") ? "; or to none, if each track's rows are --frame-interval apart." : "."));
    }

    private static Optional<Heading> first(List<Heading> among, Pattern kind) {
        return among.stream().filter(heading -> heading.is(kind)).findFirst();
    }
}
