package org.nelsonsim.internal.route;

import java.util.Optional;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.validate.Significance;

/** The history of a position whose distribution is a Gaussian at every record. */
public record GaussianHistory(RouteName route, double[] means, double[] variances) implements PositionHistory {
    @Override
    public double mean(int record) {
        return means[record];
    }

    @Override
    public double variance(int record) {
        return variances[record];
    }

    @Override
    public double kurtosis(int record) {
        return 3;
    }

    @Override
    public double below(int record, double position) {
        return Significance.normalBelow((position - means[record]) / Math.sqrt(variances[record]));
    }

    @Override
    public double density(int record, double position) {
        return new GaussianState(variances[record], 0).density(position - means[record]);
    }

    @Override
    public Interval reach(int record) {
        return new Interval(means[record], means[record]).widened(5 * Math.sqrt(variances[record]));
    }

    @Override
    public Optional<DiscretisationError> error() {
        return Optional.empty();
    }
}
