package org.nelsonsim.internal.model;

import java.util.Optional;
import java.util.function.Function;
import org.nelsonsim.internal.refine.RefinedAxis;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.ValidationSettings;

/** An axis's model, as a refinement sees it. */
final class ModelAxis implements RefinedAxis {
    private final AxisScenario scenario;
    private final Function<AxisScenario, AxisModel> modelOf;

    /** {@code modelOf} plans the deterministic routes. */
    ModelAxis(AxisScenario scenario, Function<AxisScenario, AxisModel> modelOf) {
        this.scenario = scenario;
        this.modelOf = modelOf;
    }

    @Override
    public AxisScenario scenario() {
        return scenario;
    }

    /** A candidate may still clip the converter, which only the result must not. */
    @Override
    public DriveResponse response(Drive drive) {
        Scenario own = scenario.settings();
        Scenario unexported = new Scenario(
                own.title(),
                own.protocol(),
                own.ensemble(),
                own.wave(),
                own.record(),
                own.validation(),
                Optional.empty(),
                own.departure());
        return modelOf.apply(scenario.with(unexported).with(scenario.system().driven(drive)))
                .response();
    }

    private boolean isBead() {
        return scenario.system().body() instanceof Body.Bead;
    }

    @Override
    public double loss(double miss) {
        return isBead() ? miss * miss : miss;
    }

    @Override
    public String measure() {
        return isBead() ? "squared miss" : "infidelity";
    }

    @Override
    public double allowedLoss() {
        ValidationSettings validation = scenario.settings().validation();
        return loss(isBead() ? validation.varianceTolerance() : 1 - validation.minFidelity());
    }

    @Override
    public double angularFrequency() {
        TrapSystem system = scenario.system();
        return angularFrequency(
                Math.max(system.drive().initial().stiffness(), system.last().stiffness()));
    }

    @Override
    public double angularFrequency(double stiffness) {
        TrapSystem system = scenario.system();
        if (system.body() instanceof Body.Quantum quantum) {
            return Math.sqrt(stiffness / quantum.particle().mass());
        }
        return system.body() instanceof Body.Inertial particle ? Math.sqrt(stiffness / particle.mass()) : 0;
    }
}
