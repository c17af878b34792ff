package org.nelsonsim.experiment;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Verdict;

/** What a run found: the verdict, and the numbers behind it. Each series has one value for each recorded time. */
public final class Result {
    private final FinishedRun run;

    Result(FinishedRun run) {
        this.run = run;
    }

    /**
     * The scenario.
     *
     * @throws InputException for a file that no {@link Scenario} describes, such as one with a move, a bath or {@code [refine]}
     */
    public Scenario scenario() {
        if (run.system().isPresent() || !axes().isEmpty()) {
            throw new InputException("no Scenario describes this trap. Take control(name) for its protocol.");
        }
        return run.scenario();
    }

    /**
     * The result of each axis, if there are several. The whole then has only the verdict, the fidelity, the excitation and the
     * refinement.
     *
     * @since 0.2.0
     */
    public List<Result> axes() {
        return run.axes().stream().map(Result::new).toList();
    }

    /**
     * What the scenario's {@code [refine]} achieved, if it has one.
     *
     * @since 0.2.0
     */
    public Optional<Refined> refined() {
        return run.found(RefinementResult.class)
                .map(found -> new Refined(found.before(), found.after(), found.passes(), found.terms()));
    }

    /**
     * One control of the protocol that was judged, against time: "stiffness", "position", "coupling", or a name from {@code
     * [control]}. Empty for another name, for several axes, and for all but the stiffness where a {@link Scenario} describes the trap.
     *
     * @since 0.2.0
     */
    public Optional<Schedule> control(String name) {
        return run.system()
                .map(system -> Control.all(system.potential()).stream()
                        .filter(control -> control.name().equals(name))
                        .findAny()
                        .map(control -> system.drive().schedule(control::of)))
                .orElseGet(() -> run.found(Scenario.class)
                        .filter(any -> name.equals("stiffness"))
                        .map(trap -> trap.protocol().stiffness()));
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
