package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.Accumulation;
import org.nelsonsim.internal.engine.CoupledStatistics;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.HalfStepCoupling;
import org.nelsonsim.internal.engine.Recording;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.recording.EvenSteps;

/** Runs the ensemble of a {@link Simulation} on the engine. */
final class EnsembleRunner {
    private final Simulation simulation;
    private final List<Observer<?>> observers;
    private final PathProcess process;
    private final long[] records;
    private final double[] times;

    EnsembleRunner(Simulation simulation, List<Observer<?>> observers) {
        this.simulation = simulation;
        this.observers = observers;
        process = new PathProcess(simulation, observers);
        observers.forEach(observer -> observer.requireComponentsWithin(process.equation.components()));
        records = IntStream.rangeClosed(0, simulation.intervals)
                .mapToLong(i -> Math.round((double) simulation.steps * i / simulation.intervals))
                .distinct()
                .toArray();
        times = Arrays.stream(records).mapToDouble(process.steps::time).toArray();
    }

    Observations run() {
        List<Double> recorded = Arrays.stream(times).boxed().toList();
        Optional<CoupledStatistics<ObserverStatistics>> both =
                simulation.halfStep ? Optional.of(simulate(this::coupled)) : Optional.empty();
        ObserverStatistics found = both.map(CoupledStatistics::coarse).orElseGet(() -> simulate(this::ensemble));
        return new Observations(observers, found, both, recorded, simulation.paths, simulation.seed);
    }

    private <T extends Statistic<T>> T simulate(LongFunction<Ensemble<T>> ofSize) {
        Execution execution = simulation.execution;
        boolean vector = execution.kernel() == Kernel.VECTOR;
        EngineOptions options = new EngineOptions(execution.threads(), vector, execution.progress());
        Ensemble<T> ensemble = ofSize.apply(simulation.paths);
        if (simulation.checkpoint.isEmpty()) {
            return ensemble.simulate(options);
        }
        T firstBlock =
                ofSize.apply(Math.min(simulation.paths, PathKernel.BLOCK)).simulate(new EngineOptions(1, vector));
        Accumulation<T> work = new Accumulation<>(ensemble);
        simulation.checkpoint.get().keepDuring(new Fingerprint(process, observers, firstBlock), checkpointing -> {
            checkpointing.follow("ensemble", work);
            work.complete(options, checkpointing);
        });
        return work.total();
    }

    private Ensemble<ObserverStatistics> ensemble(long paths) {
        return new Ensemble<>(
                process.components(),
                process.start(),
                process.steps(process.steps),
                paths,
                process.streams(),
                Recording.of(records, () -> statistics(process.steps)));
    }

    private Ensemble<CoupledStatistics<ObserverStatistics>> coupled(long paths) {
        EvenSteps halves = process.steps.halved();
        return new HalfStepCoupling(process.components(), process.draws(), simulation.sde.dimension)
                .couple(ensemble(paths), process.steps(halves), () -> statistics(halves));
    }

    private ObserverStatistics statistics(EvenSteps steps) {
        Observer.Setting setting = new Observer.Setting(process.equation, steps, times, simulation.seed);
        return new ObserverStatistics(
                process,
                steps,
                observers.stream()
                        .<Statistic<?>>map(observer -> process.tracked.contains(observer)
                                ? new TrackedAverages(
                                        process.rules.orElseThrow().componentOf(process.tracked.indexOf(observer)),
                                        observer.tracked.orElseThrow())
                                : observer.statistic.apply(setting))
                        .toList());
    }
}
