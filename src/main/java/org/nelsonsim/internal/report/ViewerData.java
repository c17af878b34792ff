package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.wave.WignerCells;

/** An animation as viewer.js reads it. Positions and curves are in thousandths of their windows, which keeps the page small. */
final class ViewerData {
    private ViewerData() {}

    static Json of(Animation animation) {
        Animation.Clock clock = animation.clock();
        return new Json()
                .with("heading", animation.heading())
                .with("caption", animation.caption())
                .with(
                        "times",
                        Arrays.stream(clock.unit().scaled(clock.times()))
                                .boxed()
                                .toList())
                .with("timeUnit", clock.unit().name())
                .with(
                        "clock",
                        IntStream.range(0, clock.times().length)
                                .mapToObj(clock::text)
                                .toList())
                .with("end", clock.end())
                .with("afterEnd", clock.afterEnd())
                .with("settings", clock.settings())
                .with(
                        "clouds",
                        animation.clouds().stream().map(ViewerData::json).toList())
                .with("phaseSpace", animation.phaseSpace().map(ViewerData::json));
    }

    private static Json json(Animation.Cloud cloud) {
        return new Json()
                .with("name", cloud.title())
                .with(
                        "variables",
                        cloud.variables().stream()
                                .map(variable -> json(variable, cloud.particles()))
                                .toList())
                .with(
                        "readouts",
                        cloud.readouts().stream().map(ViewerData::json).toList());
    }

    private static Json json(Animation.Readout readout) {
        return new Json()
                .with("name", readout.name())
                .with("mean", beside(readout.mean(), readout.error()))
                .with("error", brief(readout.error(), 2))
                .with("reference", beside(readout.reference(), readout.error()));
    }

    private static Json json(Animation.Variable variable, int particles) {
        return new Json()
                .with("name", variable.name())
                .with("unit", variable.unit())
                .with("densityLabel", variable.densityLabel())
                .with(
                        "frames",
                        variable.frames().stream()
                                .map(frame -> json(frame, particles))
                                .toList())
                .with("potential", variable.potential().map(ViewerData::json));
    }

    private static Json json(Animation.Frame frame, int particles) {
        Window window = frame.window();
        Bins histogram = frame.histogram();
        int shown = Math.min(particles, frame.positions().length);
        long seen =
                Arrays.stream(frame.positions()).filter(x -> !Double.isNaN(x)).count();
        return json(window)
                .with(
                        "particles",
                        thousandths(Arrays.stream(frame.positions(), 0, shown)
                                .map(x -> (x - window.from()) / window.width())))
                .with(
                        "stopped",
                        IntStream.range(0, shown)
                                .filter(i -> !frame.running()[i])
                                .boxed()
                                .toList())
                .with(
                        "histogram",
                        thousandths(IntStream.range(0, Animation.BINS)
                                .mapToDouble(bin ->
                                        (double) histogram.count(bin) * Animation.BINS / (double) Math.max(1, seen))))
                .with("density", thousandths(Arrays.stream(frame.density()).map(value -> value * window.width())))
                .with(
                        "marks",
                        frame.marks().stream()
                                .map(mark -> List.<Object>of(mark.at(), mark.label()))
                                .toList())
                .with("note", frame.note());
    }

    private static Json json(PotentialCurves potential) {
        return new Json()
                .with("title", potential.title())
                .with("name", potential.name())
                .with("unit", potential.unit())
                .with(
                        "frames",
                        potential.curves().stream().map(ViewerData::json).toList());
    }

    private static Json json(PotentialCurves.Curve curve) {
        return json(curve.window())
                .with("top", curve.top())
                .with("values", thousandths(Arrays.stream(curve.values()).map(value -> value / curve.top())))
                .with("external", thousandths(Arrays.stream(curve.external()).map(value -> value / curve.top())));
    }

    private static Json json(PhaseSpace space) {
        List<PhaseSpace.Patch> patches = space.patches();
        List<Window> plain = Animation.steadied(
                patches.stream().map(PhaseSpace.Patch::momenta).toList());
        List<Window> unsheared = Animation.steadied(patches.stream()
                .map(patch -> new Window(-patch.reach(), patch.reach()))
                .toList());
        return new Json()
                .with("title", space.title())
                .with("name", space.name())
                .with("unit", space.unit())
                .with("side", WignerCells.SIDE)
                .with(
                        "frames",
                        IntStream.range(0, patches.size())
                                .mapToObj(i -> json(patches.get(i))
                                        .with("plain", json(plain.get(i)))
                                        .with("unsheared", json(unsheared.get(i))))
                                .toList());
    }

    /** Each cell is a signed byte, and the largest is ±127. */
    private static Json json(PhaseSpace.Patch patch) {
        double[] cells = patch.cells();
        DoubleSummaryStatistics range = Arrays.stream(cells).summaryStatistics();
        double peak = Math.max(range.getMax(), -range.getMin());
        byte[] bytes = new byte[cells.length];
        for (int i = 0; i < cells.length; i++) {
            bytes[i] = (byte) Math.round(127 * cells[i] / peak);
        }
        return json(patch.positions())
                .with("momentum", patch.momentum())
                .with("shear", patch.shear())
                .with("reach", patch.reach())
                .with("peak", Digits.round(peak))
                .with("cells", Base64.getEncoder().encodeToString(bytes));
    }

    private static Json json(Window window) {
        return new Json().with("from", window.from()).with("to", window.to());
    }

    private static List<String> brief(double[] values, int digits) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isFinite(value) ? Digits.brief(value, digits) : "")
                .toList();
    }

    /** A frame with no error, such as a start at one point, has the digits of the smallest error. */
    private static List<String> beside(double[] values, double[] errors) {
        double least = Arrays.stream(errors).filter(error -> error > 0).min().orElse(0);
        return IntStream.range(0, values.length)
                .mapToObj(i ->
                        Double.isFinite(values[i]) ? Digits.beside(values[i], errors[i] > 0 ? errors[i] : least) : "")
                .toList();
    }

    /** NaN stays, and is written as null. */
    private static List<Double> thousandths(DoubleStream values) {
        return values.mapToObj(value -> Math.rint(1000 * Math.max(-1e4, Math.min(1e4, value))))
                .toList();
    }
}
