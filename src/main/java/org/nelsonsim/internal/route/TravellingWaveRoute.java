package org.nelsonsim.internal.route;

import java.util.EnumMap;
import java.util.Map;
import org.nelsonsim.internal.comoving.GridHistory;
import org.nelsonsim.internal.comoving.GridProblem;
import org.nelsonsim.internal.comoving.TravellingSolution;
import org.nelsonsim.internal.comoving.Trial;
import org.nelsonsim.internal.plan.GridSize;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.scenario.Route;

/**
 * The wave or the density matrix on a travelling grid. The planner's last trial is its result.
 *
 * @param reported false if it only guides Nelson's ensemble
 */
public record TravellingWaveRoute(TravellingSolution solution, GridHistory history, boolean reported)
        implements RoutePlan {
    /** As the guide alone, its time counts as the ensemble's. */
    @Override
    public RouteName name() {
        return reported ? RouteName.of(Route.WAVE) : new RouteName(Route.NELSON.toString(), Route.WAVE.title(), false);
    }

    @Override
    public void run(RunContext context, Results into) {
        GridProblem problem = solution.problem();
        Trial trial = solution.first();
        Grid grid = trial.space().grid();
        into.add(solution);
        into.add(history);
        into.add(new GridSize(
                RouteName.of(Route.WAVE),
                grid.points(),
                grid.extent(),
                problem.isOpen() ? "density-matrix" : "split-operator-4",
                trial.steps().steps(),
                problem.system().potential().window()));
        if (reported) {
            into.add(result());
        }
    }

    public RouteResult result() {
        GridProblem problem = solution.problem();
        Trial trial = solution.first();
        Timeline timeline = solution.timeline();
        double[] excitation = timeline.sample(time -> Double.NaN);
        excitation[timeline.end()] =
                problem.excitation(solution.second().at(timeline.end()).energy());
        Map<Series, double[]> series = new EnumMap<>(Map.of(
                Series.MEAN, trial.series(seen -> seen.sums().mean()),
                Series.VARIANCE, trial.series(seen -> seen.sums().variance()),
                Series.CHIRP, trial.series(seen -> seen.sums().chirp()),
                Series.ENERGY, trial.series(Trial.Seen::energy),
                Series.FIDELITY, trial.series(Trial.Seen::fidelity),
                Series.FIDELITY_ERROR, solution.errorOf(Trial.Seen::fidelity),
                Series.EXCITATION, excitation));
        if (problem.system().potential().waist().isPresent()) {
            series.put(Series.SURVIVAL, trial.series(Trial.Seen::survival));
        }
        return new RouteResult(RouteName.of(Route.WAVE), series, history.error());
    }
}
