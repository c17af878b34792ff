package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Recording;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.path.BridgeDraws;
import org.nelsonsim.internal.path.PathStart;
import org.nelsonsim.internal.path.PathStep;
import org.nelsonsim.internal.plan.RunContext;

/**
 * The ensemble of a typed equation. Pilots choose its steps and its size; the paths that are judged are independent of
 * them. Every choice follows from the seed alone, so a resumed run makes the same ones.
 */
public final class EquationEnsemble {
    /** Changes with the stored layout of a part, or with the way in which parts are chosen. */
    private static final int FORMAT = 1;

    private static final int STEPS_BETWEEN_INSPECTIONS = 16;
    private static final int MOST_RETRIES = 2;
    private static final int MOST_HISTOGRAMS = 2001;
    private static final long PATHS_FOR_FIGURES = 16_384;
    private static final double MOST_KEPT_VALUES = 2e7;

    private final EquationProblem problem;
    private final StepSchedule schedule;
    private final PathModel first;
    private final Optional<PathModel> stable;

    private EquationEnsemble(EquationProblem problem) {
        this.problem = problem;
        schedule = new StepSchedule(problem);
        first = new PathModel(problem, SchemeChoice.of(problem));
        stable = SchemeChoice.stable(problem).map(scheme -> new PathModel(problem, scheme));
    }

    /**
     * Simulates nothing yet.
     *
     * @throws InputException if the settings contradict each other or exceed a limit
     */
    public static EquationEnsemble plan(EquationProblem problem) {
        OptionalLong trajectories = problem.settings().trajectories();
        if (trajectories.isPresent() && SampleSizes.hasPrecision(problem)) {
            throw new InputException(
                    "ensemble.trajectories",
                    "an observable's precision chooses the number of paths. Remove the trajectories, or the precision.");
        }
        if (trajectories.orElse(2) < 2 || trajectories.orElse(2) > SampleSizes.MOST_PATHS) {
            throw new InputException("ensemble.trajectories", "the trajectories must be from 2 to 1e12.");
        }
        EquationEnsemble plan = new EquationEnsemble(problem);
        if ((double) problem.settings().paths()
                        * plan.schedule.records()
                        * problem.states().size()
                > MOST_KEPT_VALUES) {
            throw new InputException(
                    "record.paths",
                    "the kept paths would hold more than 2e7 values. Keep fewer paths, or record fewer points.");
        }
        return plan;
    }

    /** The recorded times. */
    public double[] times() {
        return schedule.times();
    }

    /** The same for plans whose stored parts fit each other, in every JVM. */
    public int fingerprint() {
        return Objects.hash(
                FORMAT,
                schedule.grid(0).fingerprint(),
                Arrays.hashCode(times()),
                first.components,
                first.draws(),
                first.scheme.integrator().toString(),
                problem.settings().seed());
    }

    /** A guess at the work, made before any pilot. */
    public double pathSteps() {
        double steps = (double) schedule.steps(0) * (problem.settings().dt().isPresent() ? 1.1 : 5);
        return Math.max(SampleSizes.hasPrecision(problem) ? 1000 : 0, steps)
                * (double) problem.settings().trajectories().orElse(SampleSizes.DEFAULT_PATHS);
    }

    /** Builds any part of a run from the name under which {@link #run} simulates it. */
    public Ensemble<?> ensemble(String part) {
        return ensemble(SubEnsemble.named(part));
    }

    private PathModel model(boolean isStable) {
        return isStable ? stable.orElseThrow() : first;
    }

    private Ensemble<PathStatistics> ensemble(SubEnsemble part) {
        PathModel model = model(part.stable());
        TimeGrid grid = schedule.grid(part.level());
        double[] times = times();
        Iterable<Step> steps = () -> grid.map(span -> {
            if (!part.paired()) {
                return step(model, span.to(), span.from());
            }
            double middle = (span.from() + span.to()) / 2;
            return new PairStep(
                    model,
                    step(model, span.to(), span.from(), middle),
                    step(model, middle, span.from()),
                    step(model, span.to(), middle));
        });
        int copies = part.paired() ? 2 : 1;
        return new Ensemble<>(
                copies * model.components,
                part.paired() ? new PairStep.Start(model) : new PathStart(model),
                steps,
                part.paths(),
                Streams.of(
                        part.seed(problem.settings().seed()),
                        RandomStream.SIMULATION,
                        model.states + 2 + copies * grid.steps() * model.draws()),
                Recording.of(
                        schedule.recordedSteps(part.level()),
                        () -> new PathStatistics(model, part, times, schedule.recordsAll(part.level()))));
    }

    /** @param starts of the step, and of its second half if it is the coarser step of a pair */
    private Step step(PathModel model, double to, double... starts) {
        double from = starts[0];
        boolean inspects = Math.round(to / (to - from)) % STEPS_BETWEEN_INSPECTIONS == 0;
        return PathStep.of(
                model, schedule.clearOfBreaks(new TimeGrid.Span(from, to)), BridgeDraws.of(starts), inspects);
    }

    /**
     * Simulates the pilots, and then the paths.
     *
     * @throws InputException if a path is not finite, whatever automatic step and scheme it takes
     */
    public EnsembleEstimates run(RunContext context) {
        Map<SubEnsemble, PathStatistics> done = new HashMap<>();
        StepSearch.Runner runner = new StepSearch.Runner() {
            @Override
            public PathStatistics simulate(SubEnsemble part) {
                return done.computeIfAbsent(part, key -> context.simulate(part.name(), ensemble(part)));
            }

            @Override
            public PathStatistics empty(SubEnsemble part) {
                return new PathStatistics(model(part.stable()), part, times(), schedule.recordsAll(part.level()));
            }
        };
        Attempt attempt = attempt(runner, false);
        if (attempt.diverged().isPresent() && stable.isPresent()) {
            attempt = attempt(runner, true);
        }
        if (attempt.diverged().isPresent()) {
            PathStatistics lost = attempt.diverged().get();
            throw lost.divergence()
                    .explain(
                            model(lost.part().stable()),
                            schedule.grid(lost.part().level()).largestStep());
        }
        return new EnsembleEstimates(
                model(attempt.figures().part().stable()),
                schedule,
                attempt.error(),
                attempt.levels(),
                attempt.figures());
    }

    private record Attempt(StepError error, List<PathStatistics> levels, PathStatistics figures) {
        Optional<PathStatistics> diverged() {
            return Stream.concat(levels.stream(), Stream.of(figures))
                    .filter(part -> part.divergence().happened())
                    .findFirst();
        }
    }

    /** Rare paths may diverge at a step that the pilots found short enough. Then the search goes on from its half. */
    private Attempt attempt(StepSearch.Runner runner, boolean isStable) {
        StepSearch search = new StepSearch(model(isStable), schedule, runner, isStable);
        boolean given = problem.settings().dt().isPresent();
        int least = 0;
        for (int retry = 0; ; retry++) {
            StepError error = given ? search.measure() : search.search(Math.max(least, schedule.firstTrustedLevel()));
            if (error.pairs().divergence().happened()) {
                return new Attempt(error, List.of(), error.pairs());
            }
            SampleSizes sizes = search.sizes(error.pairs());
            // A share is judged by its exact count, which a sum over levels does not have.
            boolean multilevel = SampleSizes.hasPrecision(problem)
                    && problem.observables().stream().noneMatch(one -> one.kind() == Observable.Kind.PASSAGE);
            Attempt attempt = simulate(
                    runner,
                    error,
                    multilevel
                            ? LevelAllocation.cheapest(search, schedule, sizes, least, error.level())
                            : LevelAllocation.single(sizes, error.level()));
            if (given || retry == MOST_RETRIES || attempt.diverged().isEmpty()) {
                return attempt;
            }
            least = attempt.diverged().get().part().level() + 1;
        }
    }

    private Attempt simulate(StepSearch.Runner runner, StepError error, LevelAllocation levels) {
        boolean isStable = error.pairs().part().stable();
        long[] paths = levels.paths();
        if (paths.length == 1) {
            PathStatistics all = runner.simulate(withHistograms(SubEnsemble.Purpose.PATHS, error, paths[0]));
            return new Attempt(error, List.of(all), all);
        }
        List<PathStatistics> parts = new ArrayList<>();
        parts.add(
                runner.simulate(new SubEnsemble(SubEnsemble.Purpose.PATHS, isStable, levels.coarsest(), 0, paths[0])));
        for (int i = 1; i < paths.length; i++) {
            parts.add(runner.simulate(
                    new SubEnsemble(SubEnsemble.Purpose.CORRECTION, isStable, levels.coarsest() + i - 1, 0, paths[i])));
        }
        long shown = Math.max(
                Math.max(PATHS_FOR_FIGURES, levels.between()),
                problem.settings().paths());
        return new Attempt(error, parts, runner.simulate(withHistograms(SubEnsemble.Purpose.FIGURES, error, shown)));
    }

    /** The bins of a single state reach four standard deviations from the pilot's mean at every time, or to the walls. */
    private SubEnsemble withHistograms(SubEnsemble.Purpose purpose, StepError error, long paths) {
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        for (int record = 0; record < schedule.records(); record++) {
            SampleMoments state = error.pairs().firstState(record);
            from = Math.min(from, state.mean() - 4 * state.deviation());
            to = Math.max(to, state.mean() + 4 * state.deviation());
        }
        Optional<StateVariable.Walls> walls =
                problem.states().get(0).walls().filter(both -> both.kind() != StateVariable.Wall.CLIP);
        if (walls.isPresent()) {
            from = Math.max(from, walls.get().min());
            to = Math.min(to, walls.get().max());
        }
        boolean drawn = first.states == 1 && schedule.records() <= MOST_HISTOGRAMS && Double.isFinite(to - from);
        return new SubEnsemble(
                purpose, error.pairs().part().stable(), error.level(), 0, paths, drawn ? from : 0, drawn ? to : 0);
    }
}
