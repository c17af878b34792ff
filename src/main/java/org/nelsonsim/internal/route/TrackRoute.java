package org.nelsonsim.internal.route;

import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.table.Tracks;
import org.nelsonsim.protocol.Evolution;

/** Tracks that were made elsewhere, in the ensembles' place. */
public record TrackRoute(Tracks tracks, Evolution expected) implements RoutePlan {
    @Override
    public RouteName name() {
        return new RouteName("data", "data", true);
    }

    @Override
    public void run(RunContext context, Results into) {
        into.add(new DataRun(tracks, into.scenario(), into.timeline(), expected));
    }
}
