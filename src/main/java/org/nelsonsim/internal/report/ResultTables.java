package org.nelsonsim.internal.report;

import java.util.List;
import org.nelsonsim.internal.run.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.scenario.Route;

/** The CSV files of a run. */
final class ResultTables {
    private ResultTables() {}

    static Table series(FinishedRun result) {
        Protocol protocol = result.scenario().protocol();
        double[] times = result.times();
        Table table = new Table(times.length)
                .column("t", times)
                .column("stiffness", row -> protocol.stiffness().after(times[row]))
                .column(
                        "classical_stiffness",
                        row -> result.scenario().departure().isGaussian()
                                ? protocol.classicalStiffness().after(times[row])
                                : Double.NaN)
                .column("variance", result.variance(Route.VARIANCE))
                .column("ermakov_variance", result.variance(Route.ERMAKOV))
                .column("wave_variance", result.variance(Route.WAVE));
        for (Route route : List.of(Route.LANGEVIN, Route.NELSON)) {
            table.column(route + "_variance", result.variance(route))
                    .column(route + "_error", result.ensemble(route).map(EnsembleRun::standardErrors));
        }
        table.column("alpha", result.chirp()).column("energy", result.energy());
        result.approximation().ifPresent(values -> table.column("ansatz_variance", values));
        result.data()
                .ifPresent(data -> table.column("data_variance", data.variances())
                        .column("data_error", data.standardErrors())
                        .column("data_count", data.counts()));
        return table;
    }

    static Table protocol(Protocol protocol, Departure departure, List<Sampling.Row> rows) {
        Table table = new Table(rows.size())
                .column("t", row -> rows.get(row).time())
                .column("stiffness", row -> rows.get(row).stiffness())
                .column(
                        "frequency",
                        row -> protocol.particle().frequency(rows.get(row).stiffness()))
                .column(
                        "classical_stiffness",
                        row -> departure.isGaussian() ? rows.get(row).classicalStiffness() : Double.NaN)
                .column(
                        "variance",
                        row -> departure.isHarmonic()
                                ? departure.breadth() * rows.get(row).variance()
                                : Double.NaN)
                .column("kick", row -> rows.get(row).kick());
        departure
                .interactions()
                .ifPresent(strengths -> table.column(
                                "quartic",
                                row -> strengths.apply(rows.get(row).time()).quartic())
                        .column(
                                "coupling",
                                row -> strengths.apply(rows.get(row).time()).coupling())
                        .column(
                                "hartree",
                                row -> strengths.apply(rows.get(row).time()).hartree()));
        return table;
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
