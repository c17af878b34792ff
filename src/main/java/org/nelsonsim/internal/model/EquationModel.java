package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Set;
import org.nelsonsim.internal.check.ObservableAgreement;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.ReferenceRoute;
import org.nelsonsim.internal.route.TypedEnsembleRoute;
import org.nelsonsim.internal.sampling.EquationEnsemble;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;

/** An equation that the user typed. It has agreement where there is something to compare, and no arrival. */
final class EquationModel implements Model {
    private final EquationScenario scenario;
    private final EquationEnsemble ensemble;

    EquationModel(EquationScenario scenario) {
        this.scenario = scenario;
        ensemble = EquationEnsemble.plan(scenario.problem());
    }

    @Override
    public List<Object> givens() {
        return List.of(scenario);
    }

    @Override
    public Timeline timeline() {
        double[] times = ensemble.times();
        return new Timeline(times, times.length - 1);
    }

    @Override
    public List<RoutePlan> routes() {
        return scenario.routes().stream()
                .<RoutePlan>map(route -> switch (route) {
                    case EquationScenario.FOKKER_PLANCK -> ReferenceRoute.fokkerPlanck(scenario.problem());
                    case EquationScenario.MOMENTS -> ReferenceRoute.moments(scenario.problem());
                    default -> new TypedEnsembleRoute(ensemble);
                })
                .toList();
    }

    @Override
    public List<Study> studies() {
        return List.of();
    }

    @Override
    public List<Criterion> criteria() {
        return List.of(new ObservableAgreement(scenario.problem()));
    }

    @Override
    public Set<Group> required(List<Check> checks) {
        return checks.isEmpty() ? Set.of() : Set.of(Group.AGREEMENT);
    }

    @Override
    public List<Integer> fingerprints() {
        return List.of(ensemble.fingerprint());
    }
}
