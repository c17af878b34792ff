package org.nelsonsim.scenario;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.validate.Group;

/**
 * The {@code [validation]} table.
 *
 * @param falseAlarmRate the most that a correct run may fail by chance, over all its checks together
 * @param resolution the relative error in the variance that a run must be able to catch before it may pass
 */
public record ValidationSettings(
        double falseAlarmRate,
        double resolution,
        double minFidelity,
        double varianceTolerance,
        Set<Route> routes,
        Set<Group> require) {
    public static ValidationSettings defaultFor(Particle particle, Departure departure) {
        return new ValidationSettings(
                1e-3, 0.1, 0.9999, 1e-3, Route.of(particle, departure), EnumSet.of(Group.AGREEMENT, Group.ARRIVAL));
    }

    public ValidationSettings {
        Require.fraction("validation.variance_tolerance", varianceTolerance);
        Require.fraction("validation.false_alarm_rate", falseAlarmRate);
        Require.fraction("validation.resolution", resolution);
        Require.fraction("validation.min_fidelity", minFidelity);
        if (routes.isEmpty()) {
            throw new InputException(
                    "validation.routes", "validation.routes is empty. List a route, or leave the key out to run all.");
        }
        if (require.isEmpty()) {
            throw new InputException(
                    "validation.require",
                    "validation.require is empty, so no run could fail. List \"agreement\", \"arrival\" or both.");
        }
        routes = Collections.unmodifiableSet(EnumSet.copyOf(routes));
        require = Collections.unmodifiableSet(EnumSet.copyOf(require));
    }
}
