package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.comoving.GridHistory;
import org.nelsonsim.internal.comoving.GridPlanning;
import org.nelsonsim.internal.comoving.GridProblem;
import org.nelsonsim.internal.comoving.TravellingSolution;
import org.nelsonsim.internal.comoving.Trial;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.route.TravellingNelsonRoute;
import org.nelsonsim.internal.route.TravellingWaveRoute;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.scenario.Route;

/** The routes on a travelling grid, as far as they are asked for: the wave, and Nelson's ensemble under it. */
record GridRoutes(TravellingWaveRoute wave, Optional<TravellingNelsonRoute> nelson) {
    static final String WAVE = Route.WAVE.toString();
    static final String NELSON = Route.NELSON.toString();

    /** {@code samples} share the run's false alarms. */
    GridRoutes(TravellingWaveRoute wave, AxisRequest request, boolean withNelson, int samples) {
        this(
                wave,
                withNelson
                        ? Optional.of(new TravellingNelsonRoute(request.scenario(), wave, samples))
                        : Optional.empty());
    }

    /**
     * Plans the wave.
     *
     * @throws InputException if the state is past the grid's limits
     */
    static TravellingWaveRoute wave(AxisRequest request, GridProblem problem, boolean reported) {
        return wave(
                GridPlanning.solve(
                        problem, request.timeline(), request.settings().wave(), problem.tolerance()),
                reported);
    }

    static TravellingWaveRoute wave(TravellingSolution solution, boolean reported) {
        return new TravellingWaveRoute(solution, new GridHistory(solution), reported);
    }

    List<RoutePlan> routes() {
        return TrapModel.present(List.of(Optional.of(wave), nelson));
    }

    List<Integer> fingerprints() {
        Trial trial = wave.solution().first();
        Grid grid = trial.space().grid();
        return List.of(
                grid.points(),
                Double.hashCode(grid.extent()),
                trial.steps().fingerprint(),
                nelson.map(TravellingNelsonRoute::fingerprint).orElse(0));
    }
}
