package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;

/**
 * Any run frame by frame: for the page's viewer, and as pictures for a GIF.
 *
 * @param times of the frames
 * @param clock those times in words
 * @param wigner for each frame, the variance and the chirp of a Gaussian Wigner function, in units of half the window; or none
 */
record Animation(
        String heading,
        String caption,
        double[] times,
        List<String> clock,
        List<Cloud> clouds,
        List<Readout> readouts,
        List<List<Double>> wigner) {
    static final int BINS = 40;
    static final int POINTS = 81;
    private static final int MOST_PICTURES = 80;
    private static final int PARTICLES_IN_PICTURES = 60;

    /** An ensemble. With two variables or more it has a phase plane. */
    record Cloud(String title, int particles, List<Variable> variables) {}

    /**
     * One coordinate of the paths.
     *
     * @param unit empty for a bare number
     * @param densityLabel what the curve over the histogram is
     */
    record Variable(String name, String unit, String densityLabel, List<Frame> frames) {}

    /**
     * A variable at one time. Its curves are on even points across the window, and may be empty.
     *
     * @param positions NaN for a measured track that has no frame at this time
     * @param running of each path
     * @param potential on any scale that all frames share
     */
    record Frame(
            Window window,
            double[] positions,
            boolean[] running,
            double[] density,
            double[] potential,
            List<Mark> marks,
            String note) {
        /** A path that has stopped counts in the total only, as it does in the density. */
        Bins histogram() {
            double[] counted = new double[positions.length];
            Arrays.setAll(counted, i -> running[i] ? positions[i] : Double.POSITIVE_INFINITY);
            return Bins.of(counted, window.from(), window.to(), BINS);
        }
    }

    /** A wall, or the level of a passage. */
    record Mark(double at, String label) {}

    /** An average over the whole ensemble, for each frame. NaN stands where there is no number. */
    record Readout(String name, double[] mean, double[] error, double[] reference) {}

    /** About {@code most} of some indices, evenly spaced, with the first, the last and one more. */
    static int[] thinned(int count, int most, int kept) {
        int last = count - 1;
        return IntStream.rangeClosed(0, last)
                .filter(index -> index % (1 + last / most) == 0 || index == kept || index == last)
                .toArray();
    }

    /** Positions are in thousandths of the window, and densities in thousandths of its inverse, which keeps the page small. */
    Json data() {
        return new Json()
                .with("heading", heading)
                .with("caption", caption)
                .with("times", list(times))
                .with("clock", clock)
                .with(
                        "clouds",
                        clouds.stream()
                                .map(cloud -> new Json()
                                        .with("title", cloud.title())
                                        .with(
                                                "variables",
                                                cloud.variables().stream()
                                                        .map(variable -> json(variable, cloud.particles()))
                                                        .toList()))
                                .toList())
                .with(
                        "readouts",
                        readouts.stream()
                                .map(readout -> new Json()
                                        .with("name", readout.name())
                                        .with("mean", brief(readout.mean(), 6))
                                        .with("error", brief(readout.error(), 2))
                                        .with("reference", brief(readout.reference(), 6)))
                                .toList())
                .with("wigner", wigner);
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static List<String> brief(double[] values, int digits) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isFinite(value) ? Digits.brief(value, digits) : "")
                .toList();
    }

    private static List<Long> thousandths(DoubleStream values) {
        return values.mapToObj(Animation::thousandths).toList();
    }

    private static long thousandths(double value) {
        return Math.round(1000 * Math.max(-1e4, Math.min(1e4, value)));
    }

    private static double depth(Variable variable) {
        return variable.frames().stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.potential()))
                .map(Math::abs)
                .reduce(Double.MIN_NORMAL, Math::max);
    }

    private static Json json(Variable variable, int particles) {
        double depth = depth(variable);
        return new Json()
                .with("name", variable.name())
                .with("unit", variable.unit())
                .with("densityLabel", variable.densityLabel())
                .with(
                        "frames",
                        variable.frames().stream()
                                .map(frame -> json(frame, particles, depth))
                                .toList());
    }

    private static Json json(Frame frame, int particles, double depth) {
        Window window = frame.window();
        Bins histogram = frame.histogram();
        int shown = Math.min(particles, frame.positions().length);
        long seen =
                Arrays.stream(frame.positions()).filter(x -> !Double.isNaN(x)).count();
        return new Json()
                .with("from", window.from())
                .with("to", window.to())
                .with(
                        "particles",
                        Arrays.stream(frame.positions(), 0, shown)
                                .mapToObj(x -> Optional.of(x)
                                        .filter(at -> !at.isNaN())
                                        .map(at -> thousandths((at - window.from()) / window.width())))
                                .toList())
                .with(
                        "stopped",
                        IntStream.range(0, shown)
                                .filter(i -> !frame.running()[i])
                                .boxed()
                                .toList())
                .with(
                        "histogram",
                        thousandths(IntStream.range(0, BINS)
                                .mapToDouble(bin -> (double) histogram.count(bin) * BINS / (double) Math.max(1, seen))))
                .with("density", thousandths(Arrays.stream(frame.density()).map(value -> value * window.width())))
                .with("potential", thousandths(Arrays.stream(frame.potential()).map(value -> value / depth)))
                .with(
                        "marks",
                        frame.marks().stream()
                                .map(mark -> List.<Object>of(mark.at(), mark.label()))
                                .toList())
                .with("note", frame.note());
    }

    /** A panel for each ensemble, and for each of its first two variables. */
    List<Figure> pictures() {
        return Arrays.stream(thinned(times.length, MOST_PICTURES, 0))
                .mapToObj(index -> Figure.row(
                        "animation",
                        "",
                        "",
                        clouds.stream()
                                .flatMap(cloud -> cloud.variables().stream()
                                        .limit(2)
                                        .map(variable -> picture(cloud.title(), variable, index)))
                                .toList()))
                .toList();
    }

    private static double peak(Frame frame) {
        Bins histogram = frame.histogram();
        return frame.density().length > 0
                ? Arrays.stream(frame.density()).max().orElseThrow()
                : (double) IntStream.range(0, BINS)
                                .mapToLong(histogram::count)
                                .max()
                                .orElseThrow()
                        * BINS
                        / Math.max(1, frame.positions().length)
                        / frame.window().width();
    }

    private Panel picture(String title, Variable variable, int index) {
        Frame frame = variable.frames().get(index);
        Window window = frame.window();
        // The scale stays while the window does, but a start at one point must not flatten the later frames.
        double[] peaks = variable.frames().stream()
                .filter(other -> other.window().equals(window))
                .mapToDouble(Animation::peak)
                .sorted()
                .toArray();
        double top = 1.25
                * Math.max(
                        Math.max(peak(frame), 0.1 / window.width()),
                        Math.min(peaks[peaks.length - 1], 2 * peaks[(peaks.length - 1) / 2]));
        boolean bare = variable.unit().isEmpty();
        Panel panel = new Panel(
                        title + ", t = " + clock.get(index),
                        variable.name() + (bare ? "" : " (" + variable.unit() + ")"),
                        "probability density" + (bare ? "" : " (1/" + variable.unit() + ")"))
                .histogram("first " + Digits.count(frame.positions().length) + " paths", Ink.SKY, frame.histogram(), 1);
        if (frame.density().length > 0) {
            panel.line("theory", Ink.BLACK, window.points(frame.density().length), frame.density());
        }
        double[] particles = Arrays.stream(frame.positions())
                .limit(PARTICLES_IN_PICTURES)
                .filter(window::contains)
                .toArray();
        DoubleUnaryOperator height = x -> 0.9 * top;
        if (frame.potential().length > 0) {
            double[] points = window.points(frame.potential().length);
            double depth = depth(variable);
            height = x -> top * (0.5 + 0.5 * interpolated(points, frame.potential(), x) / depth);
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

    /** Linear between increasing positions, and 0 outside them. */
    static double interpolated(double[] positions, double[] values, double x) {
        if (x < positions[0] || x > positions[positions.length - 1]) {
            return 0;
        }
        int cell = Sorted.floor(positions, x);
        return cell == positions.length - 1
                ? values[cell]
                : values[cell]
                        + (x - positions[cell])
                                / (positions[cell + 1] - positions[cell])
                                * (values[cell + 1] - values[cell]);
    }
}
