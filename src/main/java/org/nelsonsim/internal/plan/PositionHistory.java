package org.nelsonsim.internal.plan;

import java.util.Optional;
import org.nelsonsim.internal.formula.Interval;

/**
 * The distribution of the position at each recorded time, as a deterministic route has it, in the laboratory's frame.
 * Ensembles are compared with it, and figures draw it. In a finite well it is that within the window, normalised.
 */
public interface PositionHistory {
    RouteName route();

    double mean(int record);

    double variance(int record);

    double kurtosis(int record);

    /** The probability of a position below this one, at one of the timeline's snapshots, to 1e-6. */
    double below(int record, double position);

    /** For pictures. */
    double density(int record, double position);

    /** Where all but about 1e-6 of the probability lies. */
    Interval reach(int record);

    /** Present if the route's grid or step cannot be trusted. */
    Optional<DiscretisationError> error();

    /** In a finite well, a bound on the error of the route's survival at a record. */
    default double survivalError(int record) {
        return 0;
    }
}
