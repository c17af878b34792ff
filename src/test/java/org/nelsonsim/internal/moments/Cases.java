package org.nelsonsim.internal.moments;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Runs the harmonic scenarios of {@code validation/cases}. */
final class Cases {
    static final String ROUTES = "validation.routes=[\"variance\",\"langevin\",\"ermakov\",\"wigner\"]";

    private Cases() {}

    static AxisScenario read(String name, String... overrides) {
        return ScenarioFile.read(Path.of("validation", "cases", name + ".toml"), List.of(overrides))
                .system()
                .orElseThrow()
                .axes()
                .get(0);
    }

    static Model model(AxisScenario axis) {
        return Models.of(new SystemScenario("test", List.of(axis), Optional.empty()), true);
    }

    static FinishedRun run(AxisScenario axis) {
        return new PlannedRun(model(axis)).run(new Execution(1, Kernel.fastest()));
    }

    /** The names of the checks of agreement that have an outcome. */
    static List<String> agreement(List<Check> checks, Outcome outcome) {
        return checks.stream()
                .filter(check -> check.group() == Group.AGREEMENT && check.outcome() == outcome)
                .map(Check::name)
                .toList();
    }
}
