package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Verdict;

/** What the routes found, before anything is judged. */
record Evidence(
        Plan plan,
        Optional<WaveRun> wave,
        Map<Route, EnsembleRun> ensembles,
        Optional<DataRun> data,
        Optional<Thermodynamics> thermodynamics) {
    Evidence(Plan plan, Optional<WaveRun> wave, Map<Route, EnsembleRun> ensembles, Optional<DataRun> data) {
        this(
                plan,
                wave,
                ensembles,
                data,
                Optional.ofNullable(ensembles.get(Route.LANGEVIN))
                        .filter(run -> plan.takesWork())
                        .map(run -> new Thermodynamics(plan, run)));
    }

    Evidence(Plan plan, Optional<WaveRun> wave, Map<Route, EnsembleRun> ensembles) {
        this(plan, wave, ensembles, Optional.empty());
    }
    /** The variance at each recorded time, if the route ran. */
    Optional<double[]> variance(Route route) {
        if (!plan.routes().contains(route)) {
            return Optional.empty();
        }
        return Optional.of(
                switch (route) {
                    case VARIANCE -> plan.timeline().sample(plan.classical().variance()::after);
                    case ERMAKOV ->
                        plan.timeline()
                                .sample(time -> plan.scenario().departure().breadth()
                                        * plan.quantum().variance().after(time));
                    case WAVE -> wave.orElseThrow().history().series(Observables::variance);
                    case LANGEVIN, NELSON ->
                        Objects.requireNonNull(ensembles.get(route)).variances();
                });
    }

    Optional<WavePlan.Shortfall> waveShortfall() {
        return wave.flatMap(WaveRun::shortfall);
    }

    Verdict judge() {
        List<Check> checks = new ArrayList<>(DeterministicChecks.of(this));
        wave.filter(run -> !plan.scenario().departure().isGaussian())
                .ifPresent(run -> checks.add(run.gridCheck(plan.timeline())));
        if (plan.wave().orElse(null) instanceof AnharmonicWavePlan planned) {
            planned.meanFieldCheck(plan.scenario().validation().resolution()).ifPresent(checks::add);
        }
        data.ifPresent(run -> checks.addAll(run.checks()));
        for (EnsembleRun run : ensembles.values()) {
            checks.addAll(new EnsembleChecks(this, run).all());
        }
        IndependenceChecks.betweenRoutes(this).ifPresent(checks::add);
        thermodynamics().ifPresent(found -> checks.addAll(found.checks()));
        checks.addAll(ArrivalChecks.of(this));
        plan.waveform().ifPresent(waveform -> checks.add(PlaybackCheck.of(waveform, plan.scenario())));
        return new Verdict(checks, plan.required());
    }
}
