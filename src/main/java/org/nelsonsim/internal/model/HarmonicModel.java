package org.nelsonsim.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.Independence;
import org.nelsonsim.internal.check.RouteAgreement;
import org.nelsonsim.internal.check.TravellingGridAgreement;
import org.nelsonsim.internal.comoving.GridPlanning;
import org.nelsonsim.internal.comoving.GridProblem;
import org.nelsonsim.internal.moments.Analogue;
import org.nelsonsim.internal.moments.LinearEnsemble;
import org.nelsonsim.internal.moments.MomentRoute;
import org.nelsonsim.internal.moments.PhaseGaussian;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Remark;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.TravellingWaveRoute;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.WaveSettings;

/** A Gaussian quantum state in a harmonic trap that may move, sag or be warm. */
final class HarmonicModel extends MomentModel {
    private static final String ERMAKOV = Route.ERMAKOV.toString();

    private final Body.Quantum body;
    private final MomentRoute ermakov;
    private final List<RoutePlan> routes = new ArrayList<>();
    private final List<Integer> fingerprints = new ArrayList<>();
    private final List<Remark> remarks = new ArrayList<>();
    private final List<String> asked;
    private boolean planned;

    HarmonicModel(AxisRequest request, Body.Quantum body) {
        super(request);
        this.body = body;
        Timeline timeline = request.timeline();
        ermakov = MomentRoute.of(RouteName.of(Route.ERMAKOV), moments, timeline);
        // A pure state has Wigner's ensemble only if the scenario names it.
        boolean mixed = body.bath().isPresent()
                || system.start().mixedness() > 0
                || request.scenario().routes().isPresent();
        asked = request.routes(
                Stream.of(VARIANCE, LANGEVIN, ERMAKOV, AxisScenario.WIGNER, GridRoutes.WAVE, GridRoutes.NELSON)
                        .filter(route -> mixed || !route.equals(AxisScenario.WIGNER))
                        .toList());
    }

    /** Done when first needed, for {@link #response} does without the grid. */
    private synchronized void plan() {
        if (planned) {
            return;
        }
        Timeline timeline = request.timeline();
        routes.clear();
        fingerprints.clear();
        remarks.clear();
        Optional<TravellingWaveRoute> wave = asked.contains(GridRoutes.WAVE) || asked.contains(GridRoutes.NELSON)
                ? wave(asked.contains(GridRoutes.WAVE))
                : Optional.empty();
        boolean nelson = wave.isPresent() && asked.contains(GridRoutes.NELSON);
        // Wigner's ensemble has its momenta checked too.
        int samples =
                (asked.contains(LANGEVIN) ? 1 : 0) + (asked.contains(AxisScenario.WIGNER) ? 2 : 0) + (nelson ? 1 : 0);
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
        wave.map(planned -> new GridRoutes(planned, request, nelson, samples)).ifPresent(grid -> {
            routes.addAll(grid.routes());
            fingerprints.addAll(grid.fingerprints());
        });
        planned = true;
    }

    /** The other routes need no grid, so a state that is past its limits is left out, unless the scenario sets that grid. */
    private Optional<TravellingWaveRoute> wave(boolean reported) {
        boolean automatic = request.settings().wave().equals(WaveSettings.DEFAULT);
        String cause;
        try {
            TravellingWaveRoute wave = GridRoutes.wave(
                    GridPlanning.solve(
                            new GridProblem(request.system()),
                            request.timeline(),
                            request.settings().wave(),
                            largestDeviation(PhaseGaussian::variance),
                            largestDeviation(PhaseGaussian::momentumVariance)
                                    / body.particle().hbar()),
                    reported);
            if (!automatic || wave.solution().doubt().isEmpty()) {
                return Optional.of(wave);
            }
            cause = wave.solution().doubt().get();
        } catch (InputException limit) {
            if (!automatic) {
                throw limit;
            }
            cause = String.valueOf(limit.getMessage());
        }
        remarks.add(new Remark("The routes wave and nelson are left out: " + cause));
        return Optional.empty();
    }

    private double largestDeviation(ToDoubleFunction<PhaseGaussian> variance) {
        return Math.sqrt(Arrays.stream(request.timeline().times())
                .mapToObj(moments::after)
                .mapToDouble(variance)
                .max()
                .orElseThrow());
    }

    private void add(LinearEnsemble ensemble) {
        routes.add(ensemble);
        fingerprints.add(ensemble.fingerprint());
    }

    @Override
    public List<RoutePlan> routes() {
        plan();
        return routes;
    }

    @Override
    List<Study> ownStudies() {
        return List.of(
                results -> Optional.of(costs(all -> all.quantum(body.particle()))),
                Arrival::of,
                results -> remarks.stream().findFirst());
    }

    @Override
    List<Criterion> ownCriteria() {
        return List.of(
                new RouteAgreement(),
                new TravellingGridAgreement(),
                new EnsembleAgreement(),
                new Independence(),
                new FidelityArrival(Optional.of(ermakov), body.bath().heating() == 0));
    }

    @Override
    List<Integer> ownFingerprints() {
        plan();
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
