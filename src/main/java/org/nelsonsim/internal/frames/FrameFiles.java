package org.nelsonsim.internal.frames;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.format.DataFiles;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.units.Dimension;

/** Reads files of tracks as one data set. Tracks of different files are different tracks. */
public final class FrameFiles {
    /** In seconds, three thousand years. Unix time in milliseconds reads more. */
    private static final double LATEST_DATE = 1e11;

    private final TrackOptions options;
    private final ScenarioSize size;
    private final boolean si;
    private final Recording recording;
    private final Map<Long, Path> fingerprints = new HashMap<>();
    private final List<FileCentre> centres = new ArrayList<>();

    /** The files' names, by how they were read. */
    private final Map<String, List<String>> readings = new LinkedHashMap<>();

    /** Of the time and the length. */
    private List<String> unitNames = List.of();

    private double lengthUnit = Double.NaN;
    private long missing;
    private long untracked;
    private boolean anyLong;

    private FrameFiles(TrackOptions options, ScenarioSize size) {
        this.options = options;
        this.size = size;
        si = size.si();
        recording = new Recording(options.triggerColumn().isPresent());
    }

    /** The frames of one file or more, to be judged. The caller closes them. */
    public static Frames read(List<Path> files, TrackOptions options, boolean si) {
        return read(files, options, ScenarioSize.unknown(si));
    }

    /** The same, where the scenario's size settles what a number with no unit can be. */
    public static Frames read(List<Path> files, TrackOptions options, ScenarioSize size) {
        return new FrameFiles(options, size).frames(files, true);
    }

    /** The same for frames that are only shown, which need no unit and may all start at 0. */
    public static ShownFrames readToShow(List<Path> files, TrackOptions options) {
        FrameFiles reader = new FrameFiles(options, ScenarioSize.unknown(true));
        Frames frames = reader.frames(files, false);
        return new ShownFrames(frames, reader.unitNames.get(0), reader.unitNames.get(1));
    }

    private Frames frames(List<Path> files, boolean judged) {
        Repeats repeats = null;
        Frames frames = null;
        try {
            // Under a scenario the flags' unit is known, so their faults are found before a long file is read.
            Optional<Cutting> known = judged ? Optional.of(new Cutting(options, si)) : Optional.empty();
            files.forEach(file -> add(file, judged));
            Cutting cutting =
                    known.orElseGet(() -> new Cutting(options, unitNames.get(0).equals("s")));
            repeats = cutting.repeatsOf(recording);
            String cut = cutting.cut(repeats, files.get(0).toString());
            if (repeats.size() == 0) {
                throw new InputException(
                        files.get(0)
                                + ": the file has no position from the protocol's start on. Check the columns, --start and --end.");
            }
            frames = summarised(repeats, cutting.reset(), cut, judged);
            return frames;
        } finally {
            if (frames == null) {
                recording.close();
                Optional.ofNullable(repeats).ifPresent(Repeats::close);
            }
        }
    }

    private void add(Path file, boolean judged) {
        DataTable table = TrackMateXml.isXml(file)
                ? new TrackMateXml(file)
                : options.tracksInRows()
                        ? DataFiles.openAsSaved(file.toString(), file, options.dataset())
                        : DataFiles.open(file.toString(), file, options.dataset());
        FirstRows rows = new FirstRows(table);
        Layout layout = new LayoutRules(table, rows, options, si).layout();
        Scales scales =
                judged ? Scales.of(table, rows, layout, options, size) : Scales.toShow(table, rows, layout, options);
        if (judged && si && !scales.countsFrames() && options.frameInterval().isEmpty()) {
            layout.time().ifPresent(time -> refuseBareTicks(table, time, rows.values(time)));
        }
        if (options.frameInterval().isPresent()) {
            layout.time().ifPresent(time -> scales.refuseTimesScaledTwice(table, time, rows.values(time)));
        }
        int firstTrack = recording.tracks();
        List<String> names = List.of(scales.timeUnit(), scales.lengthUnit());
        if (firstTrack > 0 && !names.equals(unitNames)) {
            throw table.headerFault(
                    "its units cannot be compared with those of the first file. Name them in both headers, or view each file alone.");
        }
        unitNames = names;
        lengthUnit = firstTrack == 0 ? scales.length() : lengthUnit;
        if (options.center().orElse(0) != 0 && scales.length() != lengthUnit) {
            throw table.headerFault(
                    "its unit of length is not that of the first file, so --center cannot hold for both. Save them in one unit.");
        }
        try (TrackFile tracks = new TrackFile(table, layout, recording)) {
            tracks.read(options.tracksInRows(), scales.length() / lengthUnit);
            if (recording.tracks() == firstTrack) {
                throw table.headerFault("the file has no position. Check the columns: " + table.listing() + ".");
            }
            Path same = fingerprints.putIfAbsent(tracks.fingerprint(), file);
            if (same != null) {
                throw new InputException(file + ": it has the same positions as " + same
                        + ", and they would count twice. Give each recording once.");
            }
            missing += tracks.missing();
            untracked += tracks.untracked();
        }
        anyLong |= layout.track().isPresent();
        scales.refuseTwoLengths(table, layout, si);
        if (judged) {
            refuseDisplacements(table, firstTrack);
            refuseUnstatedUnit(table, scales, firstTrack);
            refuseRunningClock(table, layout, firstTrack);
            centres.add(FileCentre.of(file, recording, recording.first(firstTrack), lengthUnit));
            if (size.extent() > 0) {
                centres.get(centres.size() - 1).refuseFarFrom(centres.get(0), size);
            }
        }
        Optional<TimeGrid> grid = scales.countsFrames() ? Optional.empty() : TimeGrid.find(recording, firstTrack);
        TimeGrid even = grid.orElse(null);
        for (long frame = recording.first(firstTrack), end = recording.size(); frame < end; frame++) {
            double time = even == null ? recording.time(frame) : even.nearest(recording.time(frame));
            recording.set(frame, time * scales.time(), recording.position(frame));
        }
        readings.computeIfAbsent(reading(table, layout, scales, grid), key -> new ArrayList<>())
                .add(String.valueOf(file.getFileName()));
    }

    /** Times with no unit are hardly seconds if they lie millennia ahead, or if whole steps pass over periods. */
    private void refuseBareTicks(DataTable table, Heading time, double[] values) {
        if (!time.unit().isEmpty() || values.length < 3) {
            return;
        }
        double period = options.period()
                .map(text -> TrackOptions.amount(text, Dimension.TIME, "--period", si))
                .orElse(Double.POSITIVE_INFINITY);
        boolean pastPeriod = FirstRows.areWhole(values)
                && FirstRows.rise(values)
                && values[values.length - 1] - values[0] > period * (values.length - 1);
        if (pastPeriod || values[0] > LATEST_DATE) {
            throw table.headerFault(
                    time.column() + " has no unit, and as seconds "
                            + (pastPeriod
                                    ? "its steps would be longer than --period"
                                    : "it would count thousands of years")
                            + ". Give the size of one count, as in --frame-interval \"1 ms\"; or --frame-interval \"1 s\" if these are seconds.");
        }
    }

    /** Coarse positions are often 0 by chance, so the share of zeros in the later frames is allowed for. */
    private void refuseDisplacements(DataTable table, int firstTrack) {
        int tracks = recording.tracks() - firstTrack;
        if (tracks < 2
                || IntStream.range(firstTrack, recording.tracks())
                        .anyMatch(track -> recording.position(recording.first(track)) != 0)) {
            return;
        }
        long later = recording.size() - recording.first(firstTrack) - tracks;
        long zeros = LongStream.range(recording.first(firstTrack), recording.size())
                        .filter(frame -> recording.position(frame) == 0)
                        .count()
                - tracks;
        if (StrictMath.pow((double) zeros / (double) Math.max(1, later), tracks) < 1e-3) {
            throw table.headerFault(
                    "every track starts at exactly 0, so these are displacements from the first frame, which hide the trap's width. Save the positions themselves.");
        }
    }

    private void refuseUnstatedUnit(DataTable table, Scales scales, int firstTrack) {
        if (si && !scales.lengthStated()) {
            double[] sample = LongStream.range(recording.first(firstTrack), recording.size())
                    .limit(10_000)
                    .mapToDouble(frame -> recording.position(frame) * lengthUnit)
                    .filter(Double::isFinite)
                    .toArray();
            double middle = sample.length == 0 ? 0 : Steps.median(sample);
            double spread = sample.length == 0
                    ? 0
                    : Steps.median(
                            Arrays.stream(sample).map(x -> Math.abs(x - middle)).toArray());
            if (spread > size.widestSpread()) {
                throw table.headerFault(
                        "the positions have no unit, and as metres they would spread over " + Digits.brief(spread, 2)
                                + " m. Give their unit, as in --length-unit \"1 um\"; or --length-unit \"1 m\" if they are metres.");
            }
        }
    }

    /** Repeats that follow each other on one clock do not all start at its zero. */
    private void refuseRunningClock(DataTable table, Layout layout, int firstTrack) {
        Optional<Heading> repeat = layout.track().filter(heading -> heading.is(Heading.REPEAT));
        if (repeat.isPresent()
                && !options.alignTracks()
                && options.period().isEmpty()
                && !recording.triggered()
                && recording.tracks() > firstTrack + 1
                && IntStream.range(firstTrack + 1, recording.tracks())
                        .allMatch(track ->
                                recording.time(recording.first(track)) > recording.time(recording.first(track) - 1))) {
            throw table.headerFault(repeat.get().column()
                    + " numbers repeats, but the time runs on from each to the next. If each starts at its first frame, from rest, give --align tracks. If they are one bead's trace, give --trigger-column "
                    + repeat.get().number() + ".");
        }
    }

    private String reading(DataTable table, Layout layout, Scales scales, Optional<TimeGrid> grid) {
        List<Heading> positions = layout.positions();
        String seconds = scales.timeUnit().equals("s") ? " s" : "";
        String time = layout.time()
                .map(heading -> heading.column().toString())
                .orElse(
                        layout.timeRow()
                                ? "the first row"
                                : options.tracksInRows() ? "the column's number" : "the row's number");
        String position = options.tracksInRows()
                ? "a row for each track"
                : positions.get(0).column()
                        + layout.track()
                                .map(track -> " by " + track.column())
                                .orElse(
                                        positions.size() == 1
                                                ? ""
                                                : layout.leftOut().isEmpty()
                                                                && options.positionColumns()
                                                                        .isEmpty()
                                                        ? " and the rest"
                                                        : " and " + Digits.count(positions.size() - 1L) + " more");
        return " (" + table.dialect() + "): the time from " + time + " times " + Digits.brief(scales.time()) + seconds
                + ", the position from " + position + " times " + Digits.brief(scales.length())
                + (scales.lengthUnit().equals("m") ? " m." : ".")
                + (layout.leftOut().isEmpty()
                        ? ""
                        : " Not taken for tracks: "
                                + layout.leftOut().stream()
                                        .limit(4)
                                        .map(heading -> heading.column().toString())
                                        .collect(Collectors.joining(", "))
                                + (layout.leftOut().size() > 4 ? ", and more." : "."))
                + grid.map(even -> " The times are rounded to " + Digits.brief(even.digit() * scales.time()) + seconds
                                + ", and are put back on their even grid of "
                                + Digits.brief(even.interval() * scales.time(), 6) + seconds + ".")
                        .orElse("");
    }

    private Frames summarised(Repeats repeats, OptionalDouble reset, String cut, boolean judged) {
        SharedTimes shared = SharedTimes.of(repeats);
        int times = shared.times().length;
        double first = recording.position(0);
        double origin = options.center()
                .orElseGet(() -> first
                        + LongStream.range(0, repeats.size())
                                        .mapToDouble(frame -> recording.position(frame) - first)
                                        .reduce(0, Double::sum)
                                / (double) repeats.size());
        // A long file has no cell for a lost frame. Where most tracks have most times, the rest are counted as lost.
        long absent = (long) repeats.tracks() * times - repeats.size();
        long lost = anyLong && reset.isEmpty() && absent <= repeats.size() ? Math.max(missing, absent) : missing;
        String note = "Read " + counted(repeats.size(), "position") + " of " + counted(repeats.tracks(), "track")
                + (reset.isPresent() ? " in " + counted(repeats.filled(), "repeat") : "")
                + (times > 0 ? " at " + counted(times, "time") : "") + " from "
                + readings.entrySet().stream()
                        .limit(3)
                        .map(entry -> listed(entry.getValue()) + entry.getKey())
                        .collect(Collectors.joining(" And from "))
                + (readings.size() > 3 ? " Further files are read by the same rules." : "")
                + cut
                + (lost > 0 ? " " + counted(lost, "position") + (lost == 1 ? " is" : " are") + " missing." : "")
                + leftOut(untracked, "in no track")
                + leftOut(repeats.early(), "from before the start")
                + leftOut(repeats.late(), "from after the end")
                + (options.center().isPresent() || !judged
                        ? ""
                        : " The centre is estimated at " + Digits.brief(origin)
                                + " in the file's unit, so the mean is not checked.");
        return new SpooledFrames(
                repeats,
                shared,
                reset,
                options.center().isPresent(),
                origin,
                lengthUnit,
                Lattice.spacing(repeats.size(), recording::position) * lengthUnit,
                note);
    }

    private static String listed(List<String> files) {
        return files.size() <= 3
                ? String.join(", ", files)
                : files.get(0) + " and " + (files.size() - 1) + " more files";
    }

    private static String counted(long count, String noun) {
        return Digits.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String leftOut(long count, String which) {
        return count == 0 ? "" : " " + Digits.count(count) + " " + which + (count == 1 ? " is" : " are") + " left out.";
    }
}
