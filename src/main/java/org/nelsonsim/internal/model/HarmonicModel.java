package org.nelsonsim.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.Independence;
import org.nelsonsim.internal.check.RouteAgreement;
import org.nelsonsim.internal.moments.Analogue;
import org.nelsonsim.internal.moments.MomentRoute;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.scenario.Route;

/** A Gaussian quantum state in a harmonic trap that may move, sag or be warm. */
final class HarmonicModel extends MomentModel {
    private static final String ERMAKOV = Route.ERMAKOV.toString();

    private final Body.Quantum body;
    private final MomentRoute ermakov;
    private final List<RoutePlan> routes = new ArrayList<>();

    HarmonicModel(AxisRequest request, Body.Quantum body) {
        super(request);
        this.body = body;
        Timeline timeline = request.timeline();
        ermakov = MomentRoute.of(RouteName.of(Route.ERMAKOV), moments, timeline);
        List<String> asked = request.routes(List.of(VARIANCE, ERMAKOV));
        if (asked.contains(VARIANCE)) {
            routes.add(MomentRoute.of(
                    new Analogue(system, paths, body.particle().diffusion(), timeline.last()), timeline));
        }
        if (asked.contains(ERMAKOV)) {
            routes.add(ermakov);
        }
    }

    @Override
    public List<RoutePlan> routes() {
        return routes;
    }

    @Override
    ArrivalMeasure measure() {
        return new ArrivalMeasure.Fidelity(request.settings().validation().minFidelity());
    }

    @Override
    List<Study> ownStudies() {
        return List.of(results -> Optional.of(costs(all -> all.quantum(body.particle()))), Arrival::of);
    }

    @Override
    List<Criterion> ownCriteria() {
        return List.of(
                new RouteAgreement(),
                new EnsembleAgreement(),
                new Independence(),
                new FidelityArrival(Optional.of(ermakov), body.bath().heating() == 0));
    }

    @Override
    List<Integer> ownFingerprints() {
        return List.of();
    }

    @Override
    Appearance appearance() {
        return new Appearance(
                List.of(new Appearance.Curve("Quantum trap", false)),
                "The stiffness κ(t) of the trap, from just before the start to just after the end.",
                Optional.empty(),
                Optional.empty(),
                "density",
                4);
    }
}
