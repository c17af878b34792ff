package org.nelsonsim.internal.route;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.grid.SecondGrid;
import org.nelsonsim.internal.grid.WavePlan;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;

/** The Schrödinger equation on a grid. It also runs where only Nelson's ensemble is asked for, to guide it. */
public final class WaveRoute implements RoutePlan {
    private static final long MOST_KEPT_STEPS = 250_000;
    private static final long MOST_KEPT_BYTES = 64 << 20;

    private final Scenario scenario;
    private final Timeline timeline;
    private final WavePlan plan;
    private final WaveReader reader;
    private final Optional<EnsemblePlan> guided;
    private final boolean reported;
    private final Map<Kernel, WaveRun> evolved = new ConcurrentHashMap<>();

    /** With {@code reported} false, it is only the guide. */
    public WaveRoute(
            Scenario scenario,
            Timeline timeline,
            WavePlan plan,
            WaveReader reader,
            Optional<EnsemblePlan> ensembles,
            boolean reported) {
        this.scenario = scenario;
        this.timeline = timeline;
        this.plan = plan;
        this.reader = reader;
        this.reported = reported;
        guided = ensembles.filter(planned -> planned.routes().contains(Route.NELSON));
    }

    public WavePlan plan() {
        return plan;
    }

    /** As the guide alone, its time counts as the ensemble's. */
    @Override
    public RouteName name() {
        return reported ? RouteName.of(Route.WAVE) : new RouteName(Route.NELSON.toString(), Route.WAVE.title(), false);
    }

    @Override
    public void run(RunContext context, Results into) {
        WaveRun run = evolve(context.kernel(), context.checkpointing());
        into.add(run);
        if (reported) {
            into.add(new RouteResult(name(), run.history().series(), run.error()));
        }
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return (kernel == Kernel.VECTOR ? 1 : 5)
                * 1e-8
                * plan.size().points()
                * (double) plan.steps().steps();
    }

    /** For a process that keeps no checkpoint. The wave is evolved when it is first needed. */
    WaveRun evolved(Kernel kernel) {
        return evolved.computeIfAbsent(kernel, chosen -> evolve(chosen, Checkpointing.NONE));
    }

    /** A new pass of the wave. */
    public GuidingWave start(Kernel kernel) {
        return new GuidingWave(scenario.protocol(), plan, kernel, reader);
    }

    /** The guided ensemble's steps on a grid of times, from a new pass each time. */
    Iterable<Step> steps(TimeGrid grid, Kernel kernel) {
        return () -> new GuidedSteps(
                start(kernel), grid, guided.orElseThrow().process(Route.NELSON).scheme());
    }

    private WaveRun evolve(Kernel kernel, Checkpointing checkpointing) {
        WaveHistory history = new WaveHistory(scenario.protocol(), timeline, plan, reader);
        GuidingWave wave = start(kernel).watchedBy(checkpointing);
        checkpointing.follow("wave", archive -> {
            wave.exchange(archive);
            history.exchange(archive);
        });
        Runnable record = () -> checkpointing.change(() -> history.record(wave.wave()));
        Iterable<Step> again = () -> steps(guided.orElseThrow().grid(), kernel).iterator();
        if (guided.isEmpty() || guided.get().grid().steps() > MOST_KEPT_STEPS) {
            while (!history.isComplete()) {
                wave.advance(history.due());
                record.run();
            }
            return confirmed(history, plan.error(List.of()), again, kernel);
        }
        // A pass that was taken up again has missed the first steps, and so keeps none.
        boolean fresh = history.due() == 0;
        if (fresh) {
            record.run();
        }
        KeptGuidance kept = reader.keeper(guided.get().process(Route.NELSON).scheme());
        long left = guided.get().grid().steps();
        long weight = 0;
        boolean keeping = fresh;
        for (TimeGrid.Span span : guided.get().grid()) {
            if (keeping) {
                long latest = kept.cross(wave, span);
                weight += latest;
                // It gives up early where the rest would not fit even at half this step's weight.
                keeping = weight + --left * latest / 2 <= MOST_KEPT_BYTES;
            } else if (span.to() >= wave.time()) {
                wave.advance(span.to());
            }
            if (span.to() == history.due()) {
                record.run();
            }
        }
        return confirmed(history, plan.error(guided.get().grid()), keeping ? kept : again, kernel);
    }

    private WaveRun confirmed(
            WaveHistory history, Optional<DiscretisationError> known, Iterable<Step> guidance, Kernel kernel) {
        Optional<SecondGrid> second = plan.secondGrid(kernel);
        boolean fixed = !scenario.wave().equals(WaveSettings.DEFAULT);
        return new WaveRun(
                plan.size(),
                history,
                known.or(() -> second.flatMap(other -> other.error(history.trial(), fixed))),
                second,
                guidance,
                () -> start(kernel));
    }
}
