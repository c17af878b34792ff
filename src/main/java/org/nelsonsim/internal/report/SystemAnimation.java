package org.nelsonsim.internal.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.TrapSystem;

/** The frames of the ensembles of a trap that moves, is warm or holds a particle with inertia. */
record SystemAnimation(FinishedRun result, TrapSystem system, Units units) {
    private static final int PARTICLES = 60;

    Animation animation() {
        double[] times = result.times();
        int[] records = Animation.thinned(times.length, 400, result.end());
        CloudView view = CloudView.of(result);
        List<List<double[]>> positions = result.ensembles().stream()
                .map(run -> positions(run, records, view))
                .toList();
        int[] running = new int[records.length];
        Arrays.fill(running, Integer.MAX_VALUE);
        List<Window> windows = Window.following(
                view.history().isEmpty()
                        ? positions.get(0)
                        : Arrays.stream(records)
                                .mapToObj(record -> view.window(record).points(2))
                                .toList(),
                running);
        List<double[]> potentials = potentials(records, windows, view);
        List<Animation.Cloud> clouds = new ArrayList<>();
        for (int ensemble = 0; ensemble < positions.size(); ensemble++) {
            List<Animation.Frame> frames = new ArrayList<>();
            for (int i = 0; i < records.length; i++) {
                frames.add(frame(
                        view,
                        records[i],
                        windows.get(i),
                        positions.get(ensemble).get(i),
                        potentials.get(i)));
            }
            clouds.add(new Animation.Cloud(
                    result.ensembles().get(ensemble).route().title(),
                    PARTICLES,
                    List.of(new Animation.Variable(
                            view.label(),
                            units.si() ? "m" : "",
                            result.appearance().densityLabel(),
                            frames))));
        }
        return new Animation(
                "The ensembles in motion",
                "Top: sixty particles, drawn on the trap's potential. Below: the histogram of the first 1,024 paths, under the density that they should have."
                        + (view.travels() ? " The view travels with the cloud." : ""),
                Arrays.stream(records).mapToDouble(record -> times[record]).toArray(),
                TrapAnimation.clock(result, records, units),
                clouds,
                List.of(),
                List.of());
    }

    private static List<double[]> positions(EnsembleRun run, int[] records, CloudView view) {
        List<double[]> paths = run.shownPaths();
        return Arrays.stream(records)
                .mapToObj(record -> paths.stream()
                        .limit(1024)
                        .mapToDouble(path -> path[record] - view.origin(record))
                        .toArray())
                .toList();
    }

    private Animation.Frame frame(CloudView view, int record, Window window, double[] positions, double[] potential) {
        boolean[] running = new boolean[positions.length];
        for (int path = 0; path < positions.length; path++) {
            running[path] = Double.isFinite(positions[path]);
        }
        TrapSetting setting = system.drive().after(result.times()[record]);
        return new Animation.Frame(
                window,
                positions,
                running,
                view.history().isPresent() ? view.density(record, window, Animation.POINTS) : new double[0],
                potential,
                List.of(),
                "stiffness " + units.of(Digits.round(setting.stiffness(), 3, RoundingMode.HALF_EVEN), "N/m")
                        + ", centre " + units.of(Digits.round(setting.position(), 4, RoundingMode.HALF_EVEN), "m"));
    }

    /** Each is measured from its lowest point. Frames with the same window share a scale, on which walls are cut off. */
    private List<double[]> potentials(int[] records, List<Window> windows, CloudView view) {
        List<double[]> potentials = new ArrayList<>();
        Map<Window, Double> heights = new HashMap<>();
        for (int i = 0; i < records.length; i++) {
            TrapSetting setting = system.drive().after(result.times()[records[i]]);
            double origin = view.origin(records[i]);
            double[] values = Arrays.stream(windows.get(i).points(Animation.POINTS))
                    .map(shown -> system.potential().at(origin + shown, setting))
                    .toArray();
            double[] sorted = Arrays.stream(values).sorted().toArray();
            potentials.add(Arrays.stream(values).map(value -> value - sorted[0]).toArray());
            double height =
                    Math.min(sorted[sorted.length - 1] - sorted[0], 10 * (sorted[sorted.length / 2] - sorted[0]));
            heights.merge(windows.get(i), Math.max(Double.MIN_NORMAL, height), Math::max);
        }
        for (int i = 0; i < records.length; i++) {
            double[] values = potentials.get(i);
            double height = Objects.requireNonNull(heights.get(windows.get(i)));
            Arrays.setAll(values, point -> Math.min(1, values[point] / height));
        }
        return potentials;
    }
}
