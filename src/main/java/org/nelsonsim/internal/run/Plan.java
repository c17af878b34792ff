package org.nelsonsim.internal.run;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Ansatz;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.VarianceEquation;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Group;

/**
 * All that is settled before the costly routes start. Making a plan is quick, and finds every limit that a run would
 * break.
 *
 * @param routes those that are run and reported
 * @param classical the solution of the variance equation
 * @param quantum the solution of the Ermakov equation; for a classical system, of the variance equation again; beyond the harmonic trap, of the Gaussian ansatz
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

        boolean needsWave = routes.contains(Route.WAVE) || routes.contains(Route.NELSON);
        if (needsWave) {
            refuseTooFine("wave.dt", scenario.wave().dt(), timeline);
        }
        if (routes.stream().anyMatch(Route::isEnsemble)) {
            refuseTooFine("ensemble.dt", scenario.ensemble().dt(), timeline);
        }

        Stopwatch watch = new Stopwatch();
        Evolution classical = watch.time(
                Route.VARIANCE,
                () -> VarianceEquation.solve(particle, start, protocol.classicalStiffness(), timeline.last()));
        Evolution quantum = !particle.quantum()
                ? classical
                : !scenario.departure().isHarmonic()
                        ? Ansatz.evolve(protocol, scenario.departure(), timeline.last())
                        : watch.time(
                                Route.ERMAKOV,
                                () -> ErmakovEquation.solve(particle, start, protocol.drive(), timeline.last()));
        Integrator scheme = integrator(scenario.ensemble().scheme());
        Map<Route, LinearProcess> processes = new EnumMap<>(Route.class);
        OptionalDouble other = scenario.ensemble().startVariance();
        UnaryOperator<Evolution> started = born -> other.isPresent() ? born.startingFrom(other.getAsDouble()) : born;

        processes.put(Route.LANGEVIN, new LinearProcess(started.apply(classical), scheme, particle.diffusion()));
        processes.put(
                Route.NELSON, new LinearProcess(started.apply(quantum), scheme.forAnyDrift(), particle.diffusion()));
        processes.keySet().retainAll(routes);
        Function<StateShape, Optional<EnsemblePlan>> steps = shape -> processes.isEmpty()
                ? Optional.empty()
                : Optional.of(new EnsemblePlan(scenario, timeline, processes, shape));
        Optional<EnsemblePlan> ensembles;
        Optional<WavePlan> wave;
        if (scenario.departure().isHarmonic() || !needsWave) {
            // The wave is the slower to plan, so too many steps of the ensembles are refused before it.
            ensembles = steps.apply(StateShape.ofLevel(scenario.departure().level()));
            wave = needsWave ? Optional.of(new HarmonicWavePlan(scenario, timeline, quantum)) : Optional.empty();
        } else {
            AnharmonicWavePlan planned = new AnharmonicWavePlan(scenario, timeline, quantum);
            ensembles = steps.apply(planned.shape());
            wave = Optional.of(planned);
        }
        Set<Group> required = EnumSet.copyOf(scenario.validation().require());
        if (scenario.export().isEmpty()) {
            required.remove(Group.PLAYBACK);
        }
        return new Plan(
                scenario,
                routes,
                timeline,
                classical,
                quantum,
                ensembles,
                wave,
                scenario.export()
                        .map(settings -> new Waveform(
                                protocol,
                                scenario.departure(),
                                settings,
                                scenario.record().hold())),
                required,
                watch.seconds());
    }

    /** This needs no equation solved, which for a long protocol takes seconds. */
    private static void refuseTooFine(String key, OptionalDouble dt, Timeline timeline) {
        if (dt.isPresent() && timeline.last() / dt.getAsDouble() > StepPlanner.MOST_STEPS + 1) {
            throw StepPlanner.tooManySteps(key, "take a larger dt.");
        }
    }

    static Integrator integrator(Scheme scheme) {
        return switch (scheme) {
            case EULER_MARUYAMA -> Integrator.eulerMaruyama();
            case HEUN -> Integrator.heun();
            case EXACT -> Integrator.exact();
        };
    }

    /** Tells a plan from one on which its work could not go on, such as a later release may make of the same scenario. */
    int fingerprint() {
        return List.of(
                        Arrays.hashCode(timeline.times()),
                        Arrays.hashCode(timeline.sample(scenario.protocol().stiffness()::after)),
                        Arrays.hashCode(timeline.sample(scenario.protocol().classicalStiffness()::after)),
                        ensembles
                                .map(planned -> List.of(
                                        planned.trajectories(), planned.grid().fingerprint()))
                                .hashCode(),
                        wave.map(planned -> List.of(
                                        planned.size().points(),
                                        planned.size().span().length() / 2,
                                        planned.steps().fingerprint()))
                                .hashCode())
                .hashCode();
    }

    /** Nelson's cohorts take their steps from the wave. */
    Ensemble<PositionStatistics> ensemble(Cohort cohort, Optional<WaveRun> guide, Kernel kernel) {
        if (!scenario.departure().isGaussian()) {
            return new GuidedEnsemble(this, guide.orElseThrow()).ensemble(cohort, kernel);
        }
        Route route = cohort == Cohort.LANGEVIN ? Route.LANGEVIN : Route.NELSON;
        EnsemblePlan planned = ensembles.orElseThrow();
        Iterable<Step> steps = route == Route.NELSON
                ? guide.orElseThrow().guidance()
                : () -> planned.grid().<Step>map(planned.process(route)::step);
        Ensemble<PositionStatistics> plain =
                planned.ensemble(route, steps, scenario.record().paths());
        return takesWork()
                ? new PathWork(this)
                        .measuring(
                                plain,
                                planned.recording(route, scenario.record().paths()))
                : plain;
    }

    /** Jarzynski's equality is about a classical system that starts in equilibrium. */
    boolean takesWork() {
        return !scenario.protocol().particle().quantum()
                && scenario.ensemble().startVariance().isEmpty();
    }
}
