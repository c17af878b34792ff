package org.nelsonsim.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.VarianceArrival;
import org.nelsonsim.internal.check.WorkAgreement;
import org.nelsonsim.internal.moments.LinearEnsemble;
import org.nelsonsim.internal.moments.MomentCosts;
import org.nelsonsim.internal.moments.MomentRoute;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.scenario.Route;

/** A classical particle in a harmonic trap that may move or sag: a bead, or one with inertia. */
final class ClassicalHarmonicModel extends MomentModel {
    private final boolean inertial;
    private final Optional<LinearEnsemble> ensemble;
    private final List<RoutePlan> routes = new ArrayList<>();

    ClassicalHarmonicModel(AxisRequest request) {
        super(request);
        inertial = request.system().body() instanceof Body.Inertial;
        List<String> asked = request.routes(List.of(VARIANCE, LANGEVIN));
        if (asked.contains(VARIANCE)) {
            routes.add(MomentRoute.of(RouteName.of(Route.VARIANCE), moments, request.timeline()));
        }
        ensemble = asked.contains(LANGEVIN)
                ? Optional.of(LinearEnsemble.classical(setup(inertial ? 2 : 1), system, paths))
                : Optional.empty();
        ensemble.ifPresent(routes::add);
    }

    @Override
    public List<RoutePlan> routes() {
        return routes;
    }

    @Override
    List<Study> ownStudies() {
        Study thermodynamics = results -> ensemble.flatMap(simulated -> simulated.thermodynamics(
                results.one(EnsembleRun.class).orElseThrow(),
                results.one(ProtocolCosts.class).orElseThrow().costs().work()));
        return List.of(results -> Optional.of(costs(MomentCosts::classical)), Arrival::of, thermodynamics);
    }

    @Override
    List<Criterion> ownCriteria() {
        return List.of(
                new EnsembleAgreement(),
                new WorkAgreement(),
                inertial ? new FidelityArrival(Optional.empty()) : new VarianceArrival());
    }

    @Override
    List<Integer> ownFingerprints() {
        return ensemble.map(LinearEnsemble::fingerprint).stream().toList();
    }

    @Override
    Appearance appearance() {
        return Appearance.CLASSICAL;
    }
}
