package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Set;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.scenario.Scenario;

/**
 * What is asked of the model of one axis.
 *
 * @param ensembles false for a design, which takes the deterministic routes only
 */
record AxisRequest(AxisScenario scenario, Timeline timeline, boolean ensembles) {
    AxisRequest(AxisScenario scenario, boolean ensembles) {
        this(
                scenario,
                Timeline.of(
                        scenario.system().drive().knots(), scenario.settings().record()),
                ensembles);
    }

    TrapSystem system() {
        return scenario.system();
    }

    Scenario settings() {
        return scenario.settings();
    }

    /**
     * The routes to run.
     *
     * @param applying those that the system has
     * @throws InputException if the scenario names another
     */
    List<String> routes(List<String> applying) {
        Set<String> asked = scenario.routes().orElse(Set.copyOf(applying));
        if (!applying.containsAll(asked)) {
            throw new InputException(
                    "validation.routes",
                    "this system has the routes " + String.join(", ", applying) + ". Remove the others.");
        }
        return applying.stream()
                .filter(route -> asked.contains(route) && (ensembles || !AxisScenario.ENSEMBLES.contains(route)))
                .toList();
    }
}
