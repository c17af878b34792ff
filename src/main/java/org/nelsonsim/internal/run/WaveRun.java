package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/**
 * The wave route, done.
 *
 * @param guidance the Nelson ensemble's steps: kept from this pass if they are few, or else from a new pass each time
 */
record WaveRun(
        WaveHistory history,
        Optional<WavePlan.Shortfall> shortfall,
        Optional<SecondGrid> second,
        Iterable<Step> guidance) {
    private static final long MOST_KEPT_STEPS = 250_000;
    private static final long MOST_KEPT_BYTES = 32 << 20;

    static WaveRun of(Plan plan, Kernel kernel, Function<DriftField, Drift> reading, Checkpointing journal) {
        WavePlan wave = plan.wave().orElseThrow();
        WaveHistory history = new WaveHistory(plan.scenario(), plan.timeline(), wave);
        Guide guide = new Guide(plan.scenario(), wave, kernel, reading).watchedBy(journal);
        journal.follow("wave", archive -> {
            guide.exchange(archive);
            history.exchange(archive);
        });
        Optional<EnsemblePlan> guided =
                plan.ensembles().filter(ensembles -> ensembles.routes().contains(Route.NELSON));
        Iterable<Step> again = () -> new GuidedSteps(
                new Guide(plan.scenario(), wave, kernel, reading),
                guided.orElseThrow().grid(),
                guided.orElseThrow().process(Route.NELSON).scheme());
        if (guided.isEmpty() || guided.get().grid().steps() > MOST_KEPT_STEPS) {
            while (!history.isComplete()) {
                guide.advance(history.due());
                journal.change(() -> history.record(guide.wave()));
            }
            return checked(plan, history, wave.shortfall(List.of()), again, kernel);
        }
        // A pass that was taken up again has missed the first steps, and so keeps none.
        boolean fresh = history.due() == 0;
        if (fresh) {
            journal.change(() -> history.record(guide.wave()));
        }
        List<Step> kept = new ArrayList<>();
        long weight = fresh ? 0 : MOST_KEPT_BYTES + 1;
        for (TimeGrid.Span span : guided.get().grid()) {
            if (weight <= MOST_KEPT_BYTES) {
                kept.add(guide.step(span, guided.get().process(Route.NELSON).scheme()));
                weight += kept.get(kept.size() - 1).weight();
            } else if (span.to() >= guide.time()) {
                guide.advance(span.to());
            }
            if (span.to() == history.due()) {
                journal.change(() -> history.record(guide.wave()));
            }
        }
        return checked(
                plan, history, wave.shortfall(guided.get().grid()), weight <= MOST_KEPT_BYTES ? kept : again, kernel);
    }

    private static WaveRun checked(
            Plan plan,
            WaveHistory history,
            Optional<WavePlan.Shortfall> known,
            Iterable<Step> guidance,
            Kernel kernel) {
        Optional<SecondGrid> second = plan.wave().orElseThrow().secondGrid(kernel);
        boolean fixed = !plan.scenario().wave().equals(WaveSettings.DEFAULT);
        return new WaveRun(
                history,
                known.or(() -> second.flatMap(other -> other.shortfall(history.trial(), fixed))),
                second,
                guidance);
    }

    /** Whether the grid can be trusted. */
    Check gridCheck(Timeline timeline) {
        Check check = second.map(other -> other.check(history.trial(), timeline))
                .orElse(Check.exact(
                        SecondGrid.NAME,
                        Group.AGREEMENT,
                        Outcome.INCONCLUSIVE,
                        Double.NaN,
                        DeterministicChecks.TOLERANCE,
                        Double.NaN,
                        ""));
        return shortfall.map(found -> check.undecided(found.message())).orElse(check);
    }
}
