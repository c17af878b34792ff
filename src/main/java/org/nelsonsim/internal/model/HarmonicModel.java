package org.nelsonsim.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.Independence;
import org.nelsonsim.internal.check.RouteAgreement;
import org.nelsonsim.internal.moments.Analogue;
import org.nelsonsim.internal.moments.LinearEnsemble;
import org.nelsonsim.internal.moments.MomentRoute;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.scenario.Route;

/** A Gaussian quantum state in a harmonic trap that may move, sag or be warm. */
final class HarmonicModel extends MomentModel {
    private static final String ERMAKOV = Route.ERMAKOV.toString();

    private final Body.Quantum body;
    private final MomentRoute ermakov;
    private final List<RoutePlan> routes = new ArrayList<>();
    private final List<Integer> fingerprints = new ArrayList<>();

    HarmonicModel(AxisRequest request, Body.Quantum body) {
        super(request);
        this.body = body;
        Timeline timeline = request.timeline();
        ermakov = MomentRoute.of(RouteName.of(Route.ERMAKOV), moments, timeline);
        // A pure state has Wigner's ensemble only if the scenario names it.
        boolean mixed = body.bath().isPresent()
                || system.start().mixedness() > 0
                || request.scenario().routes().isPresent();
        List<String> asked = request.routes(Stream.of(VARIANCE, LANGEVIN, ERMAKOV, AxisScenario.WIGNER)
                .filter(route -> mixed || !route.equals(AxisScenario.WIGNER))
                .toList());
        // Wigner's ensemble has its momenta checked too.
        int samples =
                (int) asked.stream().filter(AxisScenario.ENSEMBLES::contains).count()
                        + (asked.contains(AxisScenario.WIGNER) ? 1 : 0);
        if (asked.contains(VARIANCE) || asked.contains(LANGEVIN)) {
            Analogue analogue = new Analogue(system, paths, body.particle().diffusion(), timeline.last());
            if (asked.contains(VARIANCE)) {
                routes.add(MomentRoute.of(analogue, timeline));
            }
            if (asked.contains(LANGEVIN)) {
                add(LinearEnsemble.of(setup(samples), analogue));
            }
        }
        if (asked.contains(ERMAKOV)) {
            routes.add(ermakov);
        }
        if (asked.contains(AxisScenario.WIGNER)) {
            add(LinearEnsemble.wigner(setup(samples), paths));
        }
    }

    private void add(LinearEnsemble ensemble) {
        routes.add(ensemble);
        fingerprints.add(ensemble.fingerprint());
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
        return fingerprints;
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
