package org.nelsonsim.internal.frames;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;

/** Reads one file's rows once, and adds its tracks to a recording in the order of time. */
final class TrackFile implements AutoCloseable {
    private static final long MOST_FRAMES = 100_000_000;
    private static final int SAMPLED_STEPS = 1000;
    private static final int TRACK_BITS = 28;
    private static final long TRACK_MASK = (1L << TRACK_BITS) - 1;

    private final DataTable table;
    private final Layout layout;
    private final Recording recording;
    private final Column[] positions;
    private final @Nullable Column timeColumn;
    private final @Nullable Column trackColumn;
    private final @Nullable Column triggerColumn;
    private final boolean anyOrder;
    private final int width;

    /** For each frame as it comes: its line and track in one cell, its time, its position and perhaps its trigger. */
    private final Spool unordered = new Spool();

    /** For each track its number of frames, and later the place of its next frame in the recording. */
    private final Spool places = new Spool();

    private final TrackNames names = new TrackNames();
    private final Doubles rises = new Doubles();
    private long room;
    private long rows;
    private long missing;
    private long untracked;
    private long fingerprint;
    private double[] columnTimes = new double[0];
    private double previousTime = Double.NaN;
    private double earliest = Double.POSITIVE_INFINITY;
    private double latest = Double.NEGATIVE_INFINITY;
    private long falls;
    private long firstFall;

    TrackFile(DataTable table, Layout layout, Recording recording) {
        this.table = table;
        this.layout = layout;
        this.recording = recording;
        positions = layout.positions().stream().map(Heading::column).toArray(Column[]::new);
        timeColumn = layout.time().map(Heading::column).orElse(null);
        trackColumn = layout.track().map(Heading::column).orElse(null);
        triggerColumn = layout.trigger().map(Heading::column).orElse(null);
        anyOrder = layout.anyOrder();
        width = recording.triggered() ? 4 : 3;
        room = MOST_FRAMES - recording.size();
    }

    /** @param stretch the factor that takes positions into the recording's unit. Times stay in the file's */
    void read(boolean tracksInRows, double stretch) {
        table.forEach(tracksInRows ? this::readTrack : trackColumn == null ? this::readFrame : this::readSpot);
        int firstTrack = recording.tracks();
        for (long track = 0; track < places.size(); track++) {
            long frames = places.get(track);
            places.set(track, recording.size());
            if (frames > 0) {
                recording.addTrack(frames);
            }
        }
        for (long cell = 0; cell < unordered.size(); cell += width) {
            long track = unordered.get(cell) & TRACK_MASK;
            long frame = places.get(track);
            places.set(track, frame + 1);
            recording.set(frame, unordered.getDouble(cell + 1), unordered.getDouble(cell + 2) * stretch);
            if (triggerColumn != null) {
                recording.setTrigger(frame, unordered.getDouble(cell + 3));
            }
        }
        for (int track = firstTrack; track < recording.tracks(); track++) {
            recording.sort(track);
            refuseTwoAtOneTime(track);
        }
        // Repeats that follow each other with a jittered clock would otherwise be shuffled into one track.
        boolean inRuns = falls > 0 && rows > 3 * falls + 1;
        if (inRuns
                && rises.size() > 0
                && (latest - earliest) / (double) (rows - 1) < 0.6 * Steps.median(rises.toArray())) {
            throw table.fault(
                    firstFall,
                    "the time starts again here. If a new track starts, number the tracks in a column and name it with --track-column.");
        }
    }

    /** A row of a wide file. */
    private void readFrame(DataTable.Row row) {
        double time = timeColumn == null ? (double) rows : row.number(timeColumn) + 0.0;
        if (time <= previousTime && !anyOrder) {
            throw row.fault(
                    timeColumn
                            + " does not rise here, so it is not the time of every track. If the file has no time, give --time-column none and --frame-interval. If a column numbers the tracks, name it with --track-column.");
        }
        if (time < previousTime && falls++ == 0) {
            firstFall = row.line();
        }
        if (time > previousTime && rises.size() < SAMPLED_STEPS) {
            rises.add(time - previousTime);
        }
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
        previousTime = time;
        rows++;
        for (int track = 0; track < positions.length; track++) {
            add(row, track, time, row.numberOrGap(positions[track]));
        }
    }

    /** A row of a long file. */
    private void readSpot(DataTable.Row row) {
        int track = names.indexOf(row, Objects.requireNonNull(trackColumn));
        if (track == TrackNames.NONE) {
            untracked++;
            return;
        }
        double position = row.numberOrGap(positions[0]);
        if (timeColumn == null && Double.isNaN(position)) {
            throw row.fault(positions[0]
                    + " has no value, and the file has no time to tell the gap by. Add a column of frames.");
        }
        add(
                row,
                track,
                timeColumn != null
                        ? row.number(timeColumn) + 0.0
                        : track < places.size() ? (double) places.get(track) : 0,
                position);
    }

    /** A row that is a whole track, or the times of all. */
    private void readTrack(DataTable.Row row) {
        if (columnTimes.length == 0 && layout.timeRow()) {
            columnTimes = Arrays.stream(positions).mapToDouble(row::number).toArray();
            return;
        }
        if (rows == TRACK_MASK) {
            throw pastLimit(row);
        }
        for (int frame = 0; frame < positions.length; frame++) {
            add(row, (int) rows, layout.timeRow() ? columnTimes[frame] : frame, row.numberOrGap(positions[frame]));
        }
        rows++;
    }

    private void add(DataTable.Row row, int track, double time, double position) {
        if (Double.isNaN(position)) {
            missing++;
            if (triggerColumn == null) {
                return;
            }
        }
        if (room-- == 0) {
            throw pastLimit(row);
        }
        if (track >= places.size()) {
            places.grow(track + 1 - places.size());
        }
        places.set(track, places.get(track) + 1);
        long cell = unordered.size();
        unordered.grow(width);
        unordered.set(cell, row.line() << TRACK_BITS | track);
        unordered.setDouble(cell + 1, time);
        unordered.setDouble(cell + 2, position);
        if (triggerColumn != null) {
            unordered.setDouble(cell + 3, row.numberOrGap(triggerColumn));
        }
        fingerprint = (Long.rotateLeft(fingerprint, 29) ^ Double.doubleToLongBits(position)) * 0x9E3779B97F4A7C15L + 1;
    }

    private static InputException pastLimit(DataTable.Row row) {
        return row.fault("the data are past the limit of 100,000,000 frames. Split them, and check each part.");
    }

    private void refuseTwoAtOneTime(int track) {
        long end = recording.end(track);
        double span = recording.time(end - 1) - recording.time(recording.first(track));
        for (long frame = recording.first(track) + 1; frame < end; frame++) {
            double time = recording.time(frame);
            if (time - recording.time(frame - 1) <= 1e-12 * span + 2 * Math.ulp(time)) {
                throw twoAtOneTime(end, recording.time(frame - 1), time);
            }
        }
    }

    private InputException twoAtOneTime(long end, double time, double nearlySame) {
        long track = LongStream.range(0, places.size())
                .filter(index -> places.get(index) == end)
                .findFirst()
                .orElseThrow();
        long[] lines = LongStream.iterate(0, cell -> cell < unordered.size(), cell -> cell + width)
                .filter(cell -> (unordered.get(cell) & TRACK_MASK) == track
                        && unordered.getDouble(cell + 1) >= time
                        && unordered.getDouble(cell + 1) <= nearlySame)
                .map(cell -> unordered.get(cell) >>> TRACK_BITS)
                .limit(2)
                .toArray();
        Heading clock = layout.time().orElseThrow();
        StringBuilder message = new StringBuilder();
        table.forEach(row -> {
            if (row.line() == lines[1] && message.isEmpty()) {
                String when = (clock.is(Heading.FRAME) ? "in frame " : "at the time ") + row.text(clock.column());
                message.append(
                        trackColumn == null
                                ? "there is a second row " + when + " (first on line " + lines[0]
                                        + "). Keep one; or, if each row is one track's, set --track-column to one of: "
                                        + table.listing()
                                        + ". If the times have too few digits, give --time-column none and --frame-interval."
                                : trackColumn.labels().stream().findFirst().orElse("track") + " "
                                        + row.text(trackColumn) + " is " + when
                                        + " a second time (first on line " + lines[0]
                                        + "). Give each track its own number. If a track splits or merges here, link the spots again without splitting and merging.");
            }
        });
        return table.fault(lines[1], message.toString());
    }

    /** The cells with no position. */
    long missing() {
        return missing;
    }

    /** The rows that belong to no track. */
    long untracked() {
        return untracked;
    }

    /** A hash of all positions, by which a copy is known. */
    long fingerprint() {
        return fingerprint;
    }

    @Override
    public void close() {
        unordered.close();
        places.close();
        names.close();
    }
}
