package org.nelsonsim.internal.moments;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.route.EnsembleDesign;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.EnsembleTests;
import org.nelsonsim.internal.route.MeasuredEnsemble;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Scenario;

/** The size and the steps of an ensemble of {@link LinearPaths}. */
final class LinearDesign implements EnsembleDesign {
    private static final int MOST_HALVINGS_FOR_WORK = 8;

    private final Scenario settings;
    private final LinearPaths paths;
    private final EnsembleTests budget;
    private final double[] landings;
    private final long trajectories;
    private final TimeGrid grid;

    /**
     * @param samples how many share the run's false alarms
     * @param workBias the error of the mean work on some steps, in a unit in which its standard error is √(2/N)
     * @throws InputException if there are too many steps or paths
     */
    LinearDesign(AxisScenario scenario, LinearPaths paths, int samples, ToDoubleFunction<TimeGrid> workBias) {
        this.paths = paths;
        settings = scenario.settings();
        budget = new EnsembleTests(settings.validation().falseAlarmRate(), samples, paths.timeline());
        landings = MeasuredEnsemble.landings(scenario, paths.timeline());
        OptionalLong given = settings.ensemble().trajectories();
        trajectories = given.isPresent() && !scenario.automaticSize()
                ? given.getAsLong()
                : Math.max(given.orElse(0), enough());
        OptionalDouble dt = settings.ensemble().dt();
        grid = dt.isPresent() ? TimeGrid.landingOn(landings, dt.getAsDouble()) : automatic(workBias);
        if (grid.steps() > StepPlanner.MOST_STEPS) {
            throw dt.isPresent()
                    ? StepPlanner.tooManySteps("ensemble.dt", "take a larger dt.")
                    : StepPlanner.tooManySteps(
                            "ensemble.trajectories",
                            "take fewer trajectories, a scheme of higher order, or a shorter protocol.");
        }
    }

    private long enough() {
        // A fixed step may use a whole standard error before it counts as too coarse.
        double needed = budget.trajectoriesFor(
                settings.validation().resolution(),
                settings.ensemble().dt().isPresent() ? 1 : EnsemblePlan.AUTOMATIC_BIAS);
        if (needed > EnsembleSettings.MOST_TRAJECTORIES) {
            throw EnsemblePlan.tooManyTrajectories(needed);
        }
        return (long) needed;
    }

    private TimeGrid automatic(ToDoubleFunction<TimeGrid> workBias) {
        TimeGrid steps = paths.plan(tolerance());
        for (int halvings = 0;
                halvings < MOST_HALVINGS_FOR_WORK
                        && 2 * steps.steps() <= StepPlanner.MOST_STEPS
                        && workBias.applyAsDouble(steps) > tolerance();
                halvings++) {
            steps = steps.halved();
        }
        return steps;
    }

    /** A handful of paths has so large a standard error that a fifth of it would be no step size at all. */
    private double tolerance() {
        return Math.min(0.01, EnsemblePlan.AUTOMATIC_BIAS * EnsembleTests.standardError(trajectories));
    }

    @Override
    public double stepThatWouldDo() {
        return StepPlanner.stepThatWouldDo(
                landings, grid.largestStep(), paths.scheme().weakOrder(), tolerance(), paths::bias);
    }

    @Override
    public EnsembleTests budget() {
        return budget;
    }

    @Override
    public long trajectories() {
        return trajectories;
    }

    @Override
    public long keptPaths() {
        return settings.record().paths();
    }

    @Override
    public TimeGrid grid() {
        return grid;
    }

    @Override
    public String scheme() {
        return paths.scheme().toString();
    }
}
