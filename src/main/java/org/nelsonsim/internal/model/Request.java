package org.nelsonsim.internal.model;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.nelsonsim.internal.grid.StateShape;
import org.nelsonsim.internal.grid.WavePlan;
import org.nelsonsim.internal.plan.ProtocolStudy;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.LinearProcess;
import org.nelsonsim.internal.route.WaveReader;
import org.nelsonsim.internal.route.WaveRoute;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.study.Converter;
import org.nelsonsim.internal.study.Dynamics;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.study.TableReplay;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;

/**
 * What is asked of a model, with the planning that all trap models share.
 *
 * @param routes those to run and report
 */
record Request(Scenario scenario, Set<Route> routes, Timeline timeline) {
    Request {
        // These need no equation solved, which for a long protocol takes seconds.
        if (routes.contains(Route.WAVE) || routes.contains(Route.NELSON)) {
            refuseTooFine("wave.dt", scenario.wave().dt(), timeline);
        }
        if (routes.stream().anyMatch(Route::isEnsemble)) {
            refuseTooFine("ensemble.dt", scenario.ensemble().dt(), timeline);
        }
    }

    Request(Scenario scenario, Set<Route> routes) {
        this(scenario, routes, Timeline.of(scenario.protocol().knots(), scenario.record()));
    }

    private static void refuseTooFine(String key, OptionalDouble dt, Timeline timeline) {
        if (dt.isPresent() && timeline.last() / dt.getAsDouble() > StepPlanner.MOST_STEPS + 1) {
            throw StepPlanner.tooManySteps(key, "take a larger dt.");
        }
    }

    Protocol protocol() {
        return scenario.protocol();
    }

    boolean needsWave() {
        return routes.contains(Route.WAVE) || routes.contains(Route.NELSON);
    }

    /** A route, if it is asked for. */
    Optional<RoutePlan> ifAsked(Route route, Supplier<RoutePlan> plan) {
        return routes.contains(route) ? Optional.of(plan.get()) : Optional.empty();
    }

    /** The size and steps of the ensembles that are asked for, from the process that each follows or is close to. */
    Optional<EnsemblePlan> ensembles(Map<Route, Evolution> born, StateShape shape) {
        Integrator scheme = switch (EnsemblePlan.scheme(scenario.ensemble(), shape)) {
            case EULER_MARUYAMA -> Integrator.eulerMaruyama();
            case HEUN -> Integrator.heun();
            case EXACT -> Integrator.exact();
        };
        OptionalDouble start = scenario.ensemble().startVariance();
        Map<Route, LinearProcess> processes = new EnumMap<>(Route.class);
        born.forEach((route, evolution) -> processes.put(
                route,
                new LinearProcess(
                        start.isPresent() ? evolution.startingFrom(start.getAsDouble()) : evolution,
                        route == Route.NELSON ? scheme.forAnyDrift() : scheme,
                        protocol().particle().diffusion())));
        processes.keySet().retainAll(routes);
        return processes.isEmpty()
                ? Optional.empty()
                : Optional.of(new EnsemblePlan(scenario, timeline, processes, shape));
    }

    WaveRoute wave(WavePlan plan, WaveReader reader, Optional<EnsemblePlan> ensembles) {
        return new WaveRoute(scenario, timeline, plan, reader, ensembles, routes.contains(Route.WAVE));
    }

    /** The waveform is made at once, for it may be refused. */
    Optional<Waveform> waveform() {
        return scenario.export()
                .map(settings -> new Waveform(
                        Drive.of(protocol(), scenario.departure()),
                        new Converter(settings, OptionalDouble.empty()),
                        List.of()));
    }

    /** The studies of a harmonic trap's hardware: errors of gain and timing, the converter, and the table. */
    List<Study> hardware(Optional<Waveform> waveform, Dynamics dynamics, Evolution motion) {
        return List.of(
                new ProtocolStudy(() -> Optional.of(Robustness.ofHarmonic(protocol(), motion, dynamics))),
                new ProtocolStudy(() -> waveform),
                results -> waveform.map(samples -> Playback.ofHarmonic(
                        samples,
                        protocol().transition(),
                        dynamics,
                        scenario.record().hold())),
                new ProtocolStudy(() -> Optional.of(new TableReplay(protocol(), dynamics, motion))));
    }
}
