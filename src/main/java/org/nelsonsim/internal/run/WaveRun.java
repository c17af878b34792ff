package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nelsonsim.internal.ensemble.Drift;
import org.nelsonsim.internal.ensemble.Integrator;
import org.nelsonsim.internal.ensemble.Step;
import org.nelsonsim.internal.ensemble.TimeGrid;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Kernel;

/**
 * The wave route, done.
 *
 * @param guidance the Nelson ensemble's steps: kept from this pass if they are few, or else from a new pass each time
 */
record WaveRun(WaveHistory history, Optional<WavePlan.Shortfall> shortfall, Iterable<Step> guidance) {
    private static final long MOST_KEPT_STEPS = 250_000;
    private static final long MOST_KEPT_BYTES = 32 << 20;

    static WaveRun of(Plan plan, Kernel kernel, Function<DriftField, Drift> reading) {

        WavePlan wave = plan.wave().orElseThrow();
        WaveHistory history = new WaveHistory(plan.scenario(), plan.timeline(), wave);
        Guide guide = new Guide(plan.scenario(), wave, kernel, reading);
        Optional<EnsemblePlan> guided =
                plan.ensembles().filter(ensembles -> ensembles.routes().contains(Route.NELSON));
        Iterable<Step> again = () -> {
            Guide fresh = new Guide(plan.scenario(), wave, kernel, reading);
            Integrator scheme = guided.orElseThrow().process(Route.NELSON).scheme();
            return guided.orElseThrow().grid().map(span -> fresh.step(span, scheme));
        };
        if (guided.isEmpty() || guided.get().grid().steps() > MOST_KEPT_STEPS) {
            for (double time : plan.timeline().times()) {
                guide.advance(time);
                history.record(guide.wave());
            }
            return new WaveRun(history, wave.shortfall(List.of()), again);
        }
        history.record(guide.wave());
        List<Step> kept = new ArrayList<>();
        long weight = 0;
        for (TimeGrid.Span span : guided.get().grid()) {
            if (weight <= MOST_KEPT_BYTES) {
                kept.add(guide.step(span, guided.get().process(Route.NELSON).scheme()));
                weight += kept.get(kept.size() - 1).weight();
            } else {
                guide.advance(span.to());
            }
            if (span.to() == history.due()) {
                history.record(guide.wave());
            }
        }
        return new WaveRun(history, wave.shortfall(guided.get().grid()), weight <= MOST_KEPT_BYTES ? kept : again);
    }
}
