package org.nelsonsim.experiment;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.VarianceEquation;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Ensemble;
import org.nelsonsim.sde.Scheme;
import org.nelsonsim.sde.Step;
import org.nelsonsim.validate.Group;

/**
 * All that is settled before the costly routes start. Making a plan is quick, and finds every limit that a run would
 * break.
 *
 * @param routes those that are run and reported
 * @param classical the solution of the variance equation
 * @param quantum the solution of the Ermakov equation; for a classical system, of the variance equation again
 */
record Plan(
        Scenario scenario,
        Set<Route> routes,
        Timeline timeline,
        Evolution classical,
        Evolution quantum,
        Optional<EnsemblePlan> ensembles,
        Optional<WavePlan> wave,
        Optional<Waveform> waveform,
        Set<Group> required,
        Map<Route, Double> seconds) {

    static Plan of(Scenario scenario, Set<Route> routes) {
        return of(scenario, routes, Timeline.of(scenario.protocol().knots(), scenario.record()));
    }

    static Plan of(Scenario scenario, Set<Route> routes, Timeline timeline) {
        Protocol protocol = scenario.protocol();
        Particle particle = protocol.particle();
        double start = protocol.transition().initial().variance();

        Stopwatch watch = new Stopwatch();
        Evolution classical = watch.time(
                Route.VARIANCE,
                () -> VarianceEquation.solve(particle, start, protocol.classicalStiffness(), timeline.last()));
        Evolution quantum = !particle.quantum()
                ? classical
                : watch.time(
                        Route.ERMAKOV, () -> ErmakovEquation.solve(particle, start, protocol.drive(), timeline.last()));
        Scheme scheme = scenario.ensemble().scheme();
        Map<Route, LinearProcess> processes = new EnumMap<>(Route.class);
        processes.put(Route.LANGEVIN, new LinearProcess(classical, scheme, particle.diffusion()));
        processes.put(Route.NELSON, new LinearProcess(quantum, scheme.forAnyDrift(), particle.diffusion()));
        processes.keySet().retainAll(routes);
        Set<Group> required = EnumSet.copyOf(scenario.validation().require());
        // A classical design has one route, so there is no agreement to ask for.
        if (!particle.quantum()
                && scenario.validation().routes().contains(Route.LANGEVIN)
                && !routes.contains(Route.LANGEVIN)) {
            required.remove(Group.AGREEMENT);
        }
        return new Plan(
                scenario,
                routes,
                timeline,
                classical,
                quantum,
                processes.isEmpty() ? Optional.empty() : Optional.of(new EnsemblePlan(scenario, timeline, processes)),
                routes.contains(Route.WAVE) || routes.contains(Route.NELSON)
                        ? Optional.of(new WavePlan(scenario, timeline, quantum))
                        : Optional.empty(),
                scenario.export().map(settings -> new Waveform(protocol, settings)),
                required,
                watch.seconds());
    }

    /** A route's ensemble. Nelson's takes its steps from the wave. */
    Ensemble ensemble(Route route, Optional<WaveRun> guide) {
        EnsemblePlan planned = ensembles.orElseThrow();
        Iterable<Step> steps = route == Route.NELSON
                ? guide.orElseThrow().guidance()
                : () -> planned.grid().<Step>map(planned.process(route)::step);
        Ensemble plain = planned.ensemble(route, steps, scenario.record().paths());
        return scenario.protocol().particle().quantum() ? plain : new PathWork(this).measuring(plain);
    }
}
