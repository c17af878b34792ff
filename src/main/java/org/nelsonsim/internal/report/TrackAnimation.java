package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.measured.CycleTimes;
import org.nelsonsim.internal.measured.Excerpt;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.GaussianState;

/**
 * The frames of the viewer for measured tracks, in which the repeats run side by side.
 *
 * @param expected the distribution of a frame at each of the cycle's times, where a scenario gives one
 * @param mean of all repeats at each of those times, as is the variance
 */
record TrackAnimation(
        CycleTimes cycle,
        Excerpt excerpt,
        TrackPanels panels,
        IntFunction<Optional<Normal>> expected,
        Animation.Readout mean,
        Animation.Readout variance) {
    private static final int MOST_TIMES = 200;
    private static final int MOST_REPEATS = 1024;
    private static final int PARTICLES = 60;

    /** Fewer repeats than this make no histogram, so long ones are cut into pieces. */
    private static final int FEW_REPEATS = 8;

    private static final int PIECE_FRAMES = 100;

    /** Fewer positions than this say little about the width of their cloud. */
    private static final int FEW_POSITIONS = 32;

    /** A Gaussian distribution of the position. */
    record Normal(double mean, double variance) {
        Window window() {
            return new Window(mean - 5 * Math.sqrt(variance), mean + 5 * Math.sqrt(variance));
        }

        double[] density(double[] positions, AxisUnit unit) {
            GaussianState state = new GaussianState(variance, 0);
            return Arrays.stream(positions)
                    .map(x -> state.density(x - mean) * unit.size())
                    .toArray();
        }
    }

    /** For frames whose distribution may change with the time. It is empty if they are all at one time. */
    Optional<Animation> byRepeat() {
        double[] all = cycle.times();
        int repeats = Math.min(MOST_REPEATS, excerpt.repeats().length - 1);
        DoubleSummaryStatistics range =
                Arrays.stream(excerpt.phases(), 0, excerpt.repeats()[repeats]).summaryStatistics();
        double slack = cycle.frames().interval().orElse(0) / 2;
        int[] covered = IntStream.range(0, all.length)
                .filter(i -> all[i] >= range.getMin() - slack && all[i] <= range.getMax() + slack)
                .toArray();
        int[] shown = Arrays.stream(Animation.thinned(covered.length, MOST_TIMES, 0))
                .map(i -> covered[i])
                .toArray();
        String noun = cycle.frames().reset().isPresent() ? "repeat" : "track";
        return animation(
                excerpt,
                Arrays.stream(shown).mapToDouble(i -> all[i]).toArray(),
                i -> expected.apply(shown[i]),
                panels.time(),
                List.of(
                        mean.at(shown, panels.length()),
                        variance.at(shown, panels.length().squared())),
                repeats == 1
                        ? "The first " + noun + "."
                        : (repeats < cycle.frames().repeats() ? "The first " : "All ") + Digits.count(repeats) + " "
                                + noun + "s, side by side.");
    }

    /** For frames whose distribution stays: a few long tracks are cut into pieces, which run side by side. */
    Optional<Animation> atRest(String timeUnit) {
        int repeats = excerpt.repeats().length - 1;
        if (cycle.frames().reset().isPresent()
                || repeats >= FEW_REPEATS
                || excerpt.size() < FEW_REPEATS * PIECE_FRAMES * repeats) {
            return byRepeat();
        }
        double interval = cycle.frames().interval().orElseThrow();
        Excerpt pieces = excerpt.inPieces((PIECE_FRAMES - 0.5) * interval);
        Optional<Normal> resting = IntStream.range(0, cycle.times().length)
                .mapToObj(expected)
                .flatMap(Optional::stream)
                .findFirst();
        return animation(
                pieces,
                Sorted.even(0, (PIECE_FRAMES - 1) * interval, PIECE_FRAMES - 1),
                i -> resting,
                AxisUnit.of(timeUnit, PIECE_FRAMES * interval),
                List.of(),
                "The start of the recording, cut into "
                        + Digits.count(Math.min(MOST_REPEATS, pieces.repeats().length - 1)) + " pieces of "
                        + PIECE_FRAMES + " frames that run side by side.");
    }

    private Optional<Animation> animation(
            Excerpt shown,
            double[] times,
            IntFunction<Optional<Normal>> normals,
            AxisUnit time,
            List<Animation.Readout> readouts,
            String caption) {
        if (times.length < 2) {
            return Optional.empty();
        }
        int repeats = Math.min(MOST_REPEATS, shown.repeats().length - 1);
        double tolerance = cycle.frames().interval().orElse(times[1] - times[0]) / 2;
        AxisUnit length = panels.length();
        Window window = Window.around(Arrays.copyOf(shown.positions(), shown.repeats()[repeats]))
                .widened(0.25);
        List<Animation.Frame> frames = IntStream.range(0, times.length)
                .mapToObj(i -> frame(
                        IntStream.range(0, repeats)
                                .mapToDouble(repeat -> shown.positionAt(repeat, times[i], tolerance))
                                .toArray(),
                        normals.apply(i),
                        window))
                .toList();
        double reset = cycle.frames().reset().orElse(Double.POSITIVE_INFINITY);
        return Optional.of(new Animation(
                "The data in motion",
                caption + " The positions are as the camera saw them.",
                new Animation.Clock(
                        times,
                        time,
                        (int) Arrays.stream(times).filter(at -> at <= reset).count() - 1,
                        "after the reset",
                        List.of()),
                List.of(new Animation.Cloud(
                        "Data",
                        PARTICLES,
                        List.of(new Animation.Variable("x", length.name(), "scenario", frames, Optional.empty())),
                        readouts)),
                Optional.empty()));
    }

    private Animation.Frame frame(double[] positions, Optional<Normal> normal, Window whole) {
        // In a move of many widths, the window travels with the particle.
        double[] seen = Arrays.stream(positions).filter(Double::isFinite).toArray();
        Window window = normal.map(Normal::window)
                .or(() -> Optional.of(seen)
                        .filter(all -> all.length >= FEW_POSITIONS)
                        .map(all -> Window.around(all).widened(0.25)))
                .filter(own -> own.width() < whole.width() / 10)
                .orElse(whole);
        AxisUnit length = panels.length();
        boolean[] running = new boolean[positions.length];
        Arrays.fill(running, true);
        return new Animation.Frame(
                new Window(window.from() / length.size(), window.to() / length.size()),
                length.scaled(positions),
                running,
                normal.map(found -> found.density(window.points(Animation.POINTS), length))
                        .orElse(new double[0]),
                List.of(),
                "");
    }
}
