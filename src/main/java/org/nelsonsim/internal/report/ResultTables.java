package org.nelsonsim.internal.report;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.measured.Sample;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.study.Approximation;
import org.nelsonsim.internal.study.TableReplay;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Route;

/** The CSV files of a run. */
final class ResultTables {
    private ResultTables() {}

    static Table series(FinishedRun result) {
        Protocol protocol = result.scenario().protocol();
        double[] times = result.times();
        Schedule stiffness = result.system()
                .map(system -> system.drive().stiffness().stiffness())
                .orElse(protocol.stiffness());
        Table table = new Table(times.length)
                .column("t", times)
                .column("stiffness", row -> stiffness.after(times[row]))
                .column(
                        "classical_stiffness",
                        row -> result.appearance().showsClassicalStiffness()
                                ? protocol.classicalStiffness().after(times[row])
                                : Double.NaN)
                .column("variance", result.variance(Route.VARIANCE))
                .column("ermakov_variance", result.variance(Route.ERMAKOV))
                .column("wave_variance", result.variance(Route.WAVE));
        for (Route route : List.of(Route.LANGEVIN, Route.NELSON)) {
            table.column(route + "_variance", result.variance(route))
                    .column(route + "_error", result.series(route, Series.VARIANCE_ERROR));
        }
        table.column("alpha", result.chirp()).column("energy", result.energy());
        result.found(Approximation.class).ifPresent(ansatz -> table.column("ansatz_variance", ansatz.variance()));
        // The routes that Route lists have their columns above, whether or not they ran.
        for (RouteResult route : result.results().routes()) {
            if (route.name().listed().isEmpty()) {
                route.get(Series.VARIANCE).ifPresent(values -> table.column(stem(route) + "_variance", values));
                route.get(Series.VARIANCE_ERROR).ifPresent(values -> table.column(stem(route) + "_error", values));
            }
        }
        Timeline timeline = result.results().timeline();
        result.found(DataRun.class)
                .ifPresent(data -> table.column("data_variance", data.series(timeline, Sample::variance))
                        .column("data_error", data.series(timeline, Sample::varianceError))
                        .column("data_count", data.series(timeline, Sample::count))
                        .column("data_mean", data.series(timeline, Sample::mean))
                        .column("data_mean_error", data.series(timeline, Sample::meanError)));
        return withMeans(result, table);
    }

    /** {@code mean} is the first deterministic route's. */
    private static Table withMeans(FinishedRun result, Table table) {
        double[] times = result.times();
        Function<RouteResult, double[]> means =
                route -> route.get(Series.MEAN).orElseGet(() -> new double[times.length]);
        List<RouteResult> routes = result.results().giving(Series.VARIANCE);
        table.column(
                        "position",
                        row -> result.system()
                                .map(system -> system.drive().after(times[row]).position())
                                .orElse(0.0))
                .column(
                        "mean",
                        routes.stream()
                                .filter(route -> !route.name().isEnsemble())
                                .findFirst()
                                .map(means));
        for (RouteResult route : routes) {
            table.column(stem(route) + "_mean", means.apply(route));
            route.get(Series.MEAN_ERROR).ifPresent(errors -> table.column(stem(route) + "_mean_error", errors));
        }
        result.results()
                .giving(Series.SURVIVAL)
                .forEach(route -> table.column(stem(route) + "_survival", route.get(Series.SURVIVAL)));
        return table;
    }

    private static String stem(RouteResult route) {
        return route.name().key().replace('-', '_');
    }

    static Table protocol(FinishedRun result, List<Sampling.Row> rows) {
        Protocol protocol = result.scenario().protocol();
        Appearance appearance = result.appearance();
        Table table = new Table(rows.size())
                .column("t", row -> rows.get(row).time())
                .column("stiffness", row -> rows.get(row).stiffness())
                .column(
                        "frequency",
                        row -> protocol.particle().frequency(rows.get(row).stiffness()))
                .column(
                        "classical_stiffness",
                        row -> appearance.showsClassicalStiffness()
                                ? rows.get(row).classicalStiffness()
                                : Double.NaN)
                .column(
                        "variance",
                        row -> appearance
                                .variance()
                                .map(own -> own.applyAsDouble(rows.get(row).variance()))
                                .orElse(Double.NaN))
                .column("kick", row -> rows.get(row).kick());
        result.found(AxisScenario.class)
                .ifPresentOrElse(
                        axis -> addSettings(
                                table,
                                axis.system(),
                                result.found(TableReplay.class).orElseThrow().settings()),
                        () -> result.scenario()
                                .departure()
                                .interactions()
                                .ifPresent(strengths -> addInteractions(
                                        table,
                                        row -> strengths.apply(rows.get(row).time()))));
        return table;
    }

    private static void addSettings(Table table, TrapSystem system, List<TrapSetting> settings) {
        if (settings.stream().anyMatch(setting -> !setting.interactions().equals(Interactions.NONE))) {
            addInteractions(table, row -> settings.get(row).interactions());
        }
        table.column("position", row -> settings.get(row).position());
        List<String> names = system.potential().controls();
        IntStream.range(0, names.size())
                .forEach(control -> table.column(
                        names.get(control), row -> settings.get(row).controls()[control]));
    }

    private static void addInteractions(Table table, IntFunction<Interactions> strengths) {
        table.column("quartic", row -> strengths.apply(row).quartic())
                .column("coupling", row -> strengths.apply(row).coupling())
                .column("hartree", row -> strengths.apply(row).hartree());
    }

    static Table waveform(Waveform waveform) {
        Table table = new Table(waveform.samples())
                .column("t", waveform::time)
                .column("volts", waveform::volts)
                .column("code", waveform::code);
        return waveform.hasPosition()
                ? table.column("position_volts", waveform::positionVolts)
                        .column("position_code", waveform::positionCode)
                : table;
    }

    static Table paths(FinishedRun result, EnsembleRun run) {
        double[] times = result.times();
        Table table = new Table(times.length).column("t", times);
        List<double[]> paths = run.paths();
        for (int path = 0; path < paths.size(); path++) {
            table.column(run.route() + "_" + (path + 1), paths.get(path));
        }
        return table;
    }
}
