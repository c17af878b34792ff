package org.nelsonsim.internal.system;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.scenario.Scenario;

/**
 * A trap that a {@link Scenario} cannot describe.
 *
 * @param axes one to three, which do not act on each other. They have the same duration and hold
 * @param refine present if the axes' drives are only first guesses
 */
public record SystemScenario(String title, List<AxisScenario> axes, Optional<RefineSettings> refine) {
    public static final int MOST_AXES = 3;
}
