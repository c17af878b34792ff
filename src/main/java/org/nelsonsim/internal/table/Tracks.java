package org.nelsonsim.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formulas;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/**
 * Measured or foreign trajectories, reduced to what the checks need. Every sum is over the tracks at one time, so
 * two frames of one path are never taken as independent. The file is streamed twice; memory grows with its tracks and
 * with its times, and by one bit for each position.
 */
public final class Tracks {
    private static final int MOST_TIMES = 99_998;
    private static final int KEPT_PATHS = 8;

    private final DataTable table;
    private final TrackLayout layout;
    private final double start;
    private final double localisationError;
    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private final Moments pooled = new Moments();
    private final double[] fileTimes;
    private final double center;
    private final boolean centerGiven;
    private final List<Moments> positions = new ArrayList<>();
    private final List<Moments> pairs = new ArrayList<>();
    private final Map<Integer, Doubles> samples = new TreeMap<>();
    private final String note;
    private long missing;
    private long early;

    private static final class Track {
        final BitSet seen = new BitSet();
        double firstTime = Double.POSITIVE_INFINITY;
        double firstPosition;
        double[] path = new double[0];
    }

    @FunctionalInterface
    private interface Visitor {
        void visit(DataTable.Row row, String track, double time, double position);
    }

    /** Distributions are kept at the first and the last time, and at the last one within the protocol. */
    public Tracks(Path file, TrackOptions options, boolean si, double duration) {
        table = new TextTable(file.toString(), file);
        layout = TrackLayout.of(table, options, si);
        start = options.start()
                .map(text -> amount(text, Dimension.TIME, "--start", si))
                .orElse(0.0);
        localisationError = Require.notNegative(
                "--localisation-error",
                options.localisationError()
                        .map(text -> amount(text, Dimension.LENGTH, "--localisation-error", si))
                        .orElse(0.0));
        fileTimes = findTimes();
        if (fileTimes.length == 0) {
            throw table.headerFault(
                    "the file has no position from the protocol's start on. Check the columns, and --start.");
        }
        centerGiven = options.center().isPresent();
        center = options.center().orElse(pooled.mean());
        if (!Double.isFinite(center)) {
            throw new InputException("--center must be a finite number, in the file's own unit.");
        }
        IntStream.of(0, Sorted.floor(times(), duration * (1 + 1e-9)), fileTimes.length - 1)
                .forEach(index -> samples.put(index, new Doubles()));
        long lost = layout.track().isPresent()
                ? Math.max(missing, (long) tracks.size() * fileTimes.length - pooled.count())
                : missing;
        note = "Read " + Digits.count(pooled.count()) + " positions of " + Digits.count(tracks.size()) + " tracks at "
                + Digits.count(fileTimes.length) + " times from " + file.getFileName() + " (" + table.dialect()
                + "): the time from " + layout.time() + " times " + Digits.brief(layout.timeUnit())
                + (si ? " s" : "") + ", the position from "
                + layout.track()
                        .map(track -> layout.positions().get(0) + " by " + track)
                        .orElse(layout.positions().get(0) + " and the rest")
                + " times " + Digits.brief(layout.lengthUnit()) + (si ? " m." : ".")
                + (lost > 0 ? " " + Digits.count(lost) + " positions are missing." : "")
                + (early > 0 ? " " + Digits.count(early) + " from before the start are left out." : "")
                + (centerGiven
                        ? ""
                        : " The centre is estimated at " + Digits.brief(center)
                                + " in the file's unit, so the mean is not checked.");
        accumulate();
    }

    private static double amount(String text, Dimension dimension, String flag, boolean si) {
        return si && !text.strip().equals("0") ? Quantity.parse(text, dimension, flag) : Formulas.constant(text, flag);
    }

    private void forEach(Visitor visitor) {
        missing = 0;
        early = 0;
        table.forEach(row -> {
            double time = row.number(layout.time()) + 0.0;
            for (Column column : layout.positions()) {
                double position = row.numberOrGap(column);
                String track =
                        layout.track().isPresent() ? row.text(layout.track().get()) : Integer.toString(column.index());
                if (time * layout.timeUnit() - start < -1e-12 * Math.abs(start)) {
                    early++;
                } else if (Double.isNaN(position) || NumberSyntax.isMissing(track)) {
                    missing++;
                } else {
                    visitor.visit(row, track, time, position);
                }
            }
        });
    }

    /** Finds the times, and where each track starts. Times within 1e-9 of the span differ by round-off alone. */
    private double[] findTimes() {
        NavigableSet<Double> times = new TreeSet<>();
        forEach((row, name, time, position) -> {
            Track track = tracks.computeIfAbsent(name, key -> new Track());
            if (time < track.firstTime) {
                track.firstTime = time;
                track.firstPosition = position;
            }
            pooled.add(position, 0);
            if (times.add(time) && times.size() > 8 * MOST_TIMES) {
                throw tooManyTimes();
            }
        });
        Doubles distinct = new Doubles();
        for (double time : times) {
            if (distinct.size() == 0
                    || time - distinct.get(distinct.size() - 1)
                            > 1e-9 * (times.last() - times.first()) + 4 * Math.ulp(time)) {
                distinct.add(time);
            }
        }
        if (distinct.size() > MOST_TIMES) {
            throw tooManyTimes();
        }
        return distinct.toArray();
    }

    private InputException tooManyTimes() {
        return table.headerFault(
                "the file is past the limit of 100,000 recorded times. All tracks must share their times, counted from the protocol's start.");
    }

    private void accumulate() {
        for (int i = 0; i < fileTimes.length; i++) {
            positions.add(new Moments());
            pairs.add(new Moments());
        }
        tracks.values().stream()
                .limit(KEPT_PATHS)
                .forEach(track -> track.path = DoubleStream.generate(() -> Double.NaN)
                        .limit(fileTimes.length)
                        .toArray());
        forEach((row, name, time, position) -> {
            Track track = Objects.requireNonNull(tracks.get(name));
            int index = Sorted.floor(fileTimes, time);
            if (track.seen.get(index)) {
                throw duplicateRow(row, name, index);
            }
            track.seen.set(index);
            double x = (position - center) * layout.lengthUnit();
            positions.get(index).add(x, 0);
            if (track.firstTime < (fileTimes.length > 1 ? fileTimes[1] : Double.POSITIVE_INFINITY)) {
                pairs.get(index).add(x, (track.firstPosition - center) * layout.lengthUnit());
            }
            Optional.ofNullable(samples.get(index)).ifPresent(sample -> sample.add(x));
            if (track.path.length > 0) {
                track.path[index] = x;
            }
        });
    }

    private InputException duplicateRow(DataTable.Row row, String name, int index) {
        AtomicLong first = new AtomicLong(row.line());
        forEach((other, track, time, position) -> first.accumulateAndGet(
                track.equals(name) && Sorted.floor(fileTimes, time) == index ? other.line() : Long.MAX_VALUE,
                Math::min));
        String when = layout.time().isCalled("frames?")
                ? "in frame " + row.text(layout.time())
                : "at the time " + row.text(layout.time());
        return table.fault(
                row.line(),
                layout.track()
                        .map(column -> column.labels().stream().findFirst().orElse("track") + " " + name + " is " + when
                                + " a second time (first on line " + first + "). Give each track its own number.")
                        .orElse(
                                "there is a second row " + when + " (first on line " + first
                                        + "). Keep one; or, if each row is one track's, name their column with --track-column."));
    }

    /** The times from the protocol's start. Like all results here, they are in the scenario's units. */
    public double[] times() {
        return Arrays.stream(fileTimes)
                .map(time -> Math.max(0, time * layout.timeUnit() - start))
                .toArray();
    }

    /** The positions at one time, from the trap's centre. */
    public Moments positions(int index) {
        return positions.get(index);
    }

    /** The positions at one time paired with those in the first frame, for the tracks that have both. */
    public Moments pairs(int index) {
        return pairs.get(index);
    }

    /** All positions at up to three times, by the time's index. */
    public Map<Integer, Doubles> samples() {
        return Collections.unmodifiableMap(samples);
    }

    /** The first few tracks, with NaN in their gaps. */
    public List<double[]> paths() {
        return tracks.values().stream()
                .limit(KEPT_PATHS)
                .map(track -> track.path)
                .toList();
    }

    public boolean centerGiven() {
        return centerGiven;
    }

    /** The standard deviation of the camera's independent error in each position. */
    public double localisationError() {
        return localisationError;
    }

    /** How the file was read. */
    public String note() {
        return note;
    }
}
