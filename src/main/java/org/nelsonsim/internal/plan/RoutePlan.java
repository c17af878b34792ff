package org.nelsonsim.internal.plan;

import java.util.Optional;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.sde.Kernel;

/** One way to solve a system, ready to run. */
public interface RoutePlan {
    RouteName name();

    /** Adds the route's series, and whatever else a study or a criterion may need of it. */
    void run(RunContext context, Results into);

    /** The ensemble of a part that {@link #run} simulates, for a process that takes some of its batches. */
    default Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return Optional.empty();
    }

    /** The steps of all its paths together. */
    default double pathSteps() {
        return 0;
    }

    /** A guess at its time on so many cores, good to a factor of three on a current processor. */
    default double expectedSeconds(Kernel kernel, int cores) {
        return 1e-9 * pathSteps() / cores;
    }

    /** The time that it took while the run was planned. */
    default double planningSeconds() {
        return 0;
    }
}
