package org.nelsonsim.internal.route;

import java.util.Optional;
import java.util.function.Supplier;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.grid.SecondGrid;
import org.nelsonsim.internal.grid.WaveSize;
import org.nelsonsim.internal.plan.DiscretisationError;

/**
 * The wave route, done.
 *
 * @param error present if its grid or step cannot be trusted
 * @param guidance the Nelson ensemble's steps: kept from this pass if they fit in memory, or else from a new pass each time
 * @param again starts a new pass, for pictures that no checkpoint holds
 */
public record WaveRun(
        WaveSize size,
        WaveHistory history,
        Optional<DiscretisationError> error,
        Optional<SecondGrid> second,
        Iterable<Step> guidance,
        Supplier<GuidingWave> again) {}
