package org.nelsonsim.internal.measured;

import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;

/** Tracks that were made elsewhere, in the ensembles' place. */
public record DataRoute(DataRequest request, FilmedSystem filmed, CycleTimes times) implements RoutePlan {
    @Override
    public RouteName name() {
        return new RouteName("data", "data", true);
    }

    @Override
    public void run(RunContext context, Results into) {
        into.add(DataRun.of(request, filmed, times, into.scenario().validation().resolution()));
    }
}
