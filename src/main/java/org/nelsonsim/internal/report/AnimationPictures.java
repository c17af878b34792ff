package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;

/** The frames of an animation as figures, for a GIF. */
record AnimationPictures(Animation animation) {
    private static final int MOST_PICTURES = 80;
    private static final int PARTICLES = 60;

    /** A panel for each ensemble, and for each of its first two variables. */
    List<Figure> all() {
        return Arrays.stream(Animation.thinned(animation.clock().times().length, MOST_PICTURES, 0))
                .mapToObj(index -> Figure.row(
                        "animation",
                        "",
                        "",
                        animation.clouds().stream()
                                .flatMap(cloud -> cloud.variables().stream()
                                        .limit(2)
                                        .map(variable -> picture(cloud.title(), variable, index)))
                                .toList()))
                .toList();
    }

    private static double peak(Animation.Frame frame) {
        Bins histogram = frame.histogram();
        return frame.density().length > 0
                ? Arrays.stream(frame.density()).max().orElseThrow()
                : (double) IntStream.range(0, Animation.BINS)
                                .mapToLong(histogram::count)
                                .max()
                                .orElseThrow()
                        * Animation.BINS
                        / Math.max(1, frame.positions().length)
                        / frame.window().width();
    }

    private Panel picture(String title, Animation.Variable variable, int index) {
        Animation.Frame frame = variable.frames().get(index);
        Window window = frame.window();
        // The scale stays while the window does, but a start at one point must not flatten the later frames.
        double[] peaks = variable.frames().stream()
                .filter(other -> other.window().equals(window))
                .mapToDouble(AnimationPictures::peak)
                .sorted()
                .toArray();
        double top = 1.25
                * Math.max(
                        Math.max(peak(frame), 0.1 / window.width()),
                        Math.min(peaks[peaks.length - 1], 2 * peaks[(peaks.length - 1) / 2]));
        boolean bare = variable.unit().isEmpty();
        Panel panel = new Panel(
                        title + ", t = " + animation.clock().text(index),
                        variable.name() + (bare ? "" : " (" + variable.unit() + ")"),
                        "probability density" + (bare ? "" : " (1/" + variable.unit() + ")"))
                .histogram("first " + Digits.count(frame.positions().length) + " paths", Ink.SKY, frame.histogram(), 1);
        if (frame.density().length > 0) {
            panel.line("theory", Ink.BLACK, window.points(frame.density().length), frame.density());
        }
        double[] particles = Arrays.stream(frame.positions())
                .limit(PARTICLES)
                .filter(window::contains)
                .toArray();
        DoubleUnaryOperator height = x -> 0.9 * top;
        if (variable.potential().isPresent()) {
            PotentialCurves.Curve curve = variable.potential().get().curves().get(index);
            double[] known = curve.window().points(curve.values().length);
            double[] points = window.points(Animation.POINTS);
            // A high wall leaves through the top of the panel. Held within it, it would look like the rim of a finite
            // well.
            height = x ->
                    top * (0.5 + 0.5 * Math.min(100, Animation.interpolated(known, curve.values(), x) / curve.top()));
            panel.line(
                    "potential (not to scale)",
                    Ink.GREY.dashed(),
                    points,
                    Arrays.stream(points).map(height).toArray());
        }
        frame.marks().forEach(mark -> panel.mark(mark.at(), mark.label()));
        return panel.points(
                        "particles",
                        Ink.VERMILION,
                        particles,
                        Arrays.stream(particles).map(height).toArray())
                .spanning(0, top);
    }
}
