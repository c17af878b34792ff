package org.nelsonsim.experiment;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Verdict;

/** What a run found: the verdict, and the numbers behind it. Each series has one value for each recorded time. */
public final class Result {
    private final FinishedRun run;

    Result(FinishedRun run) {
        this.run = run;
    }

    public Scenario scenario() {
        return run.scenario();
    }

    public Verdict verdict() {
        return run.verdict();
    }

    public Costs costs() {
        return run.costs();
    }

    /** The overlap probability with the final stationary state at the end; NaN if no quantum route ran. */
    public double fidelity() {
        return run.fidelity();
    }

    /** The mean number of quanta gained; NaN if no quantum route ran. */
    public double excitation() {
        return run.excitation();
    }

    /** The relative error in the variance that the run would catch nine times in ten; NaN if no ensemble ran. */
    public double resolution() {
        return run.ensembleSize().map(FinishedRun.EnsembleSize::resolution).orElse(Double.NaN);
    }

    /** The routes that ran. */
    public Set<Route> routes() {
        return run.routes();
    }

    public double[] times() {
        return run.times();
    }

    /** Empty if the route did not run. */
    public Optional<double[]> variance(Route route) {
        return run.variance(route);
    }

    /** That of an ensemble's variance. Empty for any other route. */
    public Optional<double[]> standardError(Route route) {
        return run.ensemble(route).map(EnsembleRun::standardErrors);
    }

    /** The paths that the scenario asks an ensemble to keep. None for any other route. */
    public List<double[]> paths(Route route) {
        return run.ensemble(route).map(EnsembleRun::paths).orElse(List.of()).stream()
                .map(double[]::clone)
                .toList();
    }

    /** The dynamical phase α. Empty if no quantum route ran. */
    public Optional<double[]> chirp() {
        return run.chirp();
    }

    /** Empty if no quantum route ran. */
    public Optional<double[]> energy() {
        return run.energy();
    }
}
