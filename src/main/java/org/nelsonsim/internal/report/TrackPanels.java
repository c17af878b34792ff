package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.measured.Displacements;
import org.nelsonsim.internal.measured.Excerpt;
import org.nelsonsim.internal.measured.PowerSpectrum;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;

/** The panels that show measured tracks, with or without a scenario, in the units that a laboratory would use. */
final class TrackPanels {
    static final String DATA_LABEL = "data, ± one standard error";
    private static final int MOST_POINTS = 120;
    private static final int SHOWN_REPEATS = 5;
    private static final int SHOWN_FRAMES = 2000;

    private final Frames frames;
    private final Excerpt excerpt;
    private final String timeUnit;
    private final String lengthUnit;
    private final AxisUnit time;
    private final AxisUnit length;

    /** The units are those of the frames: "s" and "m", other names, or empty. */
    TrackPanels(Frames frames, Excerpt excerpt, String timeUnit, String lengthUnit) {
        this.frames = frames;
        this.excerpt = excerpt;
        this.timeUnit = timeUnit;
        this.lengthUnit = lengthUnit;
        time = AxisUnit.of(timeUnit, frames.lastTime());
        double[] positions = excerpt.positions();
        length = AxisUnit.of(
                lengthUnit, Arrays.stream(positions).map(Math::abs).max().orElse(0));
    }

    AxisUnit time() {
        return time;
    }

    AxisUnit length() {
        return length;
    }

    /** After a long move, the width needs a smaller unit than the position. */
    AxisUnit unitOfVariances(double[] variances) {
        return lengthUnit.equals("m")
                ? AxisUnit.of("m²", AxisUnit.largest(Arrays.stream(variances)))
                : length.squared();
    }

    /** A sentence for a caption, if the excerpt is not all of the frames. */
    String excerptNote(String subject) {
        return excerpt.read() < frames.size()
                ? " " + subject + " the first " + Digits.count(excerpt.read()) + " of the "
                        + Digits.count(frames.size()) + " frames."
                : "";
    }

    /** The same, for the mark of {@link #overCycle}. A label there would lie on the data. */
    String resetNote() {
        return frames.reset().isPresent() ? " The dotted line is the reset." : "";
    }

    /** An empty panel over the cycle, with its reset marked. */
    Panel overCycle(String title, String vertical) {
        Panel panel = new Panel(title, time.label("time t"), vertical);
        frames.reset().ifPresent(reset -> panel.mark(reset / time.size(), "reset"));
        return panel;
    }

    /** Estimates over the cycle. Of very many, an even choice is shown. Errors that are all NaN are left out. */
    Panel.Series estimates(double[] times, double[] values, double[] errors, AxisUnit unit) {
        int[] known = IntStream.range(0, times.length)
                .filter(i -> Double.isFinite(values[i]))
                .toArray();
        int[] shown = Arrays.stream(Animation.thinned(known.length, MOST_POINTS, 0))
                .map(i -> known[i])
                .toArray();
        UnaryOperator<double[]> chosen =
                all -> Arrays.stream(shown).mapToDouble(i -> all[i]).toArray();
        boolean bars = Arrays.stream(errors).anyMatch(Double::isFinite);
        return new Panel.Series(
                bars ? DATA_LABEL : "data",
                Panel.Kind.POINTS,
                Ink.BLUE,
                time.scaled(chosen.apply(times)),
                unit.scaled(chosen.apply(values)),
                bars ? unit.scaled(chosen.apply(errors)) : new double[0]);
    }

    Panel firstRepeats() {
        int[] starts = excerpt.repeats();
        int shown = Math.min(SHOWN_REPEATS, starts.length - 1);
        boolean cut = shown > 0 && starts[1] > SHOWN_FRAMES;
        String title = cut
                ? "The first " + Digits.count(SHOWN_FRAMES) + " frames"
                : frames.repeats() == 1
                        ? "The track"
                        : frames.reset().isPresent() ? "The first repeats" : "The first tracks";
        Panel panel = cut
                ? new Panel(title, time.label("time t"), length.label("position x"))
                : overCycle(title, length.label("position x"));
        for (int repeat = 0; repeat < shown; repeat++) {
            int end = Math.min(starts[repeat + 1], starts[repeat] + SHOWN_FRAMES);
            panel.line(
                    "",
                    Ink.number(repeat).with(Ink.Dash.SOLID).thin(),
                    time.scaled(Arrays.copyOfRange(excerpt.phases(), starts[repeat], end)),
                    length.scaled(Arrays.copyOfRange(excerpt.positions(), starts[repeat], end)));
        }
        return panel;
    }

    /** Where positions are rounded, each bar spans a whole number of their steps, or the bars would alternate. */
    Panel histogram(String title, double[] positions, Window window) {
        double width = window.width() / (positions.length < 1000 ? 15 : 50);
        double from = window.from();
        double step = frames.rounding();
        if (step > 0 && positions.length > 0) {
            width = step * Math.ceil(width / step);
            from = positions[0] + step * (Math.floor((from - positions[0]) / step) - 0.5);
        }
        int bars = (int) Math.ceil((window.to() - from) / width);
        return new Panel(title, length.label("position x"), length.inverse().label("probability density"))
                .histogram(
                        "",
                        Ink.SKY,
                        Bins.of(
                                length.scaled(positions),
                                from / length.size(),
                                (from + bars * width) / length.size(),
                                bars),
                        1);
    }

    Optional<PowerSpectrum> estimator() {
        return frames.interval().stream().boxed().findFirst().flatMap(interval -> PowerSpectrum.of(excerpt, interval));
    }

    String frequencyLabel() {
        return new AxisUnit(1, timeUnit).inverse().label("frequency");
    }

    Panel spectrum(double[] frequencies, double[] density) {
        String per = timeUnit.equals("s") ? "/Hz" : timeUnit.isEmpty() ? "" : " × " + timeUnit;
        AxisUnit power = new AxisUnit(
                length.squared().size(),
                length.name().isEmpty() ? "" : length.squared().name() + per);
        return new Panel("Power spectrum", frequencyLabel(), power.label("power spectral density"))
                .logarithmic(true, true)
                .points("data", Ink.BLUE, frequencies, power.scaled(density));
    }

    Panel displacements(Displacements found) {
        AxisUnit lag = AxisUnit.of(timeUnit, found.lags()[found.lags().length / 2]);
        return new Panel(
                        "Mean squared displacement",
                        lag.label("lag"),
                        length.squared().label("mean squared displacement"))
                .logarithmic(true, true)
                .points(
                        "data",
                        Ink.BLUE,
                        lag.scaled(found.lags()),
                        length.squared().scaled(found.meanSquares()));
    }
}
