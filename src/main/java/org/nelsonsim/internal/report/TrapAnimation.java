package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Route;

/** The frames of a trap's ensembles, of which there must be one at least. */
final class TrapAnimation {
    private static final int PARTICLES = 60;
    private static final int MOST_PATHS = 1024;
    private static final int PROTOCOL_FRAMES = 80;
    private static final int HOLD_FRAMES = 40;
    private static final int DENSITY_POINTS = 121;

    /** Of more records than this, the grids keep the density of every second, third and so on. */
    private static final int KEPT_DENSITIES = 400;

    private final FinishedRun result;
    private final Units units;
    private final ShownTrap trap;
    private final CloudView view;
    private final int[] records;
    private final double[] times;
    private final StateFrames state;

    /** For each ensemble and frame, in the laboratory. */
    private final List<List<double[]>> positions;

    /** For each frame, the positions that hold the clouds, in the laboratory. */
    private final List<Window> extents;

    private final AxisUnit length;

    TrapAnimation(FinishedRun result, Units units) {
        this.result = result;
        this.units = units;
        trap = ShownTrap.of(result, units);
        view = CloudView.of(result);
        double[] all = result.times();
        records = records(all.length, result.end());
        times = Arrays.stream(records).mapToDouble(record -> all[record]).toArray();
        state = StateFrames.of(result, records);
        positions = result.ensembles().stream().map(this::positions).toList();
        extents = each(this::extent);
        length = AxisUnit.of(
                units.si() ? "m" : "",
                extents.stream().mapToDouble(Window::width).max().orElseThrow() / 2);
    }

    private static int[] records(int count, int end) {
        int kept = 1 + count / KEPT_DENSITIES;
        int during = kept * (1 + end / (kept * PROTOCOL_FRAMES));
        int after = kept * (1 + (count - 1 - end) / (kept * HOLD_FRAMES));
        return IntStream.range(0, count)
                .filter(record -> record % (record < end ? during : after) == 0 || record == end || record == count - 1)
                .toArray();
    }

    private <T> List<T> each(IntFunction<T> ofFrame) {
        return IntStream.range(0, records.length).mapToObj(ofFrame).toList();
    }

    private List<double[]> positions(EnsembleRun run) {
        List<double[]> paths = run.statistics().paths();
        return each(frame -> {
            int record = records[frame];
            double origin = run.frame(record);
            double[] now = new double[Math.min(MOST_PATHS, paths.size())];
            Arrays.setAll(now, path -> origin + paths.get(path)[record]);
            return now;
        });
    }

    /** An ensemble may start wider than the density. Paths that have left a finite well are not followed. */
    private Window extent(int frame) {
        Optional<Window> known =
                state.densities().stream().skip(frame).findFirst().map(StateFrames.Shape::window);
        double[] first = Arrays.stream(positions.get(0).get(frame))
                .filter(Double::isFinite)
                .toArray();
        if (first.length == 0
                || (known.isPresent()
                        && result.scenario().ensemble().startVariance().isEmpty())) {
            return known.orElse(new Window(-1, 1));
        }
        Window own = Window.around(first).widened(0);
        return known.map(own::including).orElse(own);
    }

    /** Positions in the laboratory, as a frame shows them. */
    private Window shown(Window window, int frame) {
        double origin = view.origin(records[frame]);
        return new Window((window.from() - origin) / length.size(), (window.to() - origin) / length.size());
    }

    /** Even points across a shown window, in the laboratory. */
    private double[] across(Window window, int frame, int points) {
        double origin = view.origin(records[frame]);
        return Arrays.stream(window.points(points))
                .map(x -> origin + x * length.size())
                .toArray();
    }

    Animation animation() {
        List<Window> windows = Animation.steadied(each(frame -> shown(extents.get(frame), frame)));
        List<double[]> densities = each(frame -> state.densities().isEmpty()
                ? new double[0]
                : Arrays.stream(across(windows.get(frame), frame, DENSITY_POINTS))
                        .map(x -> length.size()
                                * state.densities().get(frame).density().applyAsDouble(x))
                        .toArray());
        List<Animation.Cloud> clouds = new ArrayList<>();
        for (EnsembleRun run : result.ensembles()) {
            List<double[]> own = positions.get(clouds.size());
            Animation.Variable variable = new Animation.Variable(
                    view.label(),
                    length.name(),
                    result.appearance().densityLabel(),
                    each(frame -> frame(frame, windows.get(frame), own.get(frame), densities.get(frame))),
                    Optional.of(potential(run)));
            clouds.add(new Animation.Cloud(run.route().title(), PARTICLES, List.of(variable), readouts(run)));
        }
        int end = Arrays.binarySearch(records, result.end());
        // The hold may be a hundred times as long as the protocol.
        AxisUnit time = AxisUnit.of(units.si() ? "s" : "", times[end > 0 ? end : times.length - 1]);
        return new Animation(
                "The ensembles in motion",
                "The histogram is of the first " + Digits.count(positions.get(0).get(0).length)
                        + " paths, under the density that they should have. The table is of the whole ensemble"
                        + reference()
                                .map(route -> ", and its reference is the route " + route.name())
                                .orElse("")
                        + (view.travels() ? ". The view travels with the cloud." : ". The axes follow the cloud."),
                new Animation.Clock(times, time, end, "hold", trap.settings(times)),
                clouds,
                phaseSpace());
    }

    private Animation.Frame frame(int frame, Window window, double[] inLaboratory, double[] density) {
        double origin = view.origin(records[frame]);
        double[] shown = new double[inLaboratory.length];
        boolean[] running = new boolean[shown.length];
        for (int path = 0; path < shown.length; path++) {
            shown[path] = (inLaboratory[path] - origin) / length.size();
            running[path] = Double.isFinite(shown[path]);
        }
        return new Animation.Frame(window, shown, running, density, List.of(), "");
    }

    private PotentialCurves potential(EnsembleRun run) {
        // Beside a quantum trap, Langevin's paths are those of its classical analogue.
        List<Appearance.Curve> stiffnesses = result.appearance().curves();
        boolean analogue = run.route().is(Route.LANGEVIN) && stiffnesses.size() > 1;
        Schedule classical = result.scenario().protocol().classicalStiffness();
        List<Window> windows =
                Animation.steadied(each(frame -> shown(trap.around(extents.get(frame), times[frame]), frame)));
        List<PotentialCurves.Curve> curves = each(frame -> {
            TrapSetting setting = trap.drive().after(times[frame]);
            double[] points = across(windows.get(frame), frame, PotentialCurves.POINTS);
            double[] external =
                    trap.external(points, analogue ? setting.withStiffness(classical.after(times[frame])) : setting);
            if (!setting.hasMeanField() || state.densities().isEmpty()) {
                return PotentialCurves.Curve.of(windows.get(frame), external, new double[0]);
            }
            double[] total =
                    trap.meanField(points, setting, state.densities().get(frame).density());
            Arrays.setAll(total, i -> total[i] + external[i]);
            return PotentialCurves.Curve.of(windows.get(frame), total, external);
        });
        String owner = analogue
                ? "classical analogue"
                : stiffnesses.stream().limit(1).anyMatch(curve -> !curve.classical()) ? "quantum trap" : "trap";
        return new PotentialCurves(
                        "The potential of the " + owner,
                        trap.energyName(),
                        trap.energy().name(),
                        curves)
                .steadied();
    }

    /** The deterministic route that assumes least. */
    private Optional<RouteResult> reference() {
        return result.results().giving(Series.VARIANCE).stream()
                .filter(route -> !route.name().isEnsemble())
                .reduce((earlier, later) ->
                        later.error().isPresent() && earlier.error().isEmpty() ? earlier : later);
    }

    private List<Animation.Readout> readouts(EnsembleRun run) {
        int count = result.times().length;
        double[] none = new double[count];
        Arrays.fill(none, Double.NaN);
        RouteResult own = result.results().routes().stream()
                .filter(route -> route.name().equals(run.route()))
                .findAny()
                .orElseThrow();
        Function<Series, double[]> found = quantity -> own.get(quantity).orElse(none);
        Function<Series, double[]> expected = quantity -> reference()
                .map(route -> route.get(quantity).orElse(new double[count]))
                .orElse(none);
        return List.of(
                new Animation.Readout(
                                "mean",
                                found.apply(Series.MEAN),
                                found.apply(Series.MEAN_ERROR),
                                expected.apply(Series.MEAN))
                        .at(records, length),
                new Animation.Readout(
                                "variance",
                                found.apply(Series.VARIANCE),
                                found.apply(Series.VARIANCE_ERROR),
                                expected.apply(Series.VARIANCE))
                        .at(records, length.squared()));
    }

    /** A laboratory measures velocities. */
    private Optional<PhaseSpace> phaseSpace() {
        if (state.patches().isEmpty()) {
            return Optional.empty();
        }
        AxisUnit momenta = units.si() ? new AxisUnit(trap.mass(), "m/s") : new AxisUnit(1, "");
        return Optional.of(new PhaseSpace(
                state.source(),
                (units.si() ? "velocity" : "momentum") + (view.travels() ? " from the mean" : ""),
                momenta.name(),
                each(frame -> {
                    PhaseSpace.Patch patch = state.patches().get(frame);
                    return (view.travels() ? patch.seenFrom(view.origin(records[frame])) : patch).in(length, momenta);
                })));
    }
}
