package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationSettings;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.statistics.Shape;

/** Pairs of an equation's paths, at a step and at half of it, on any level: what a study of the orders needs. */
public final class StepPairs {
    /** The start, the middle and the end, so that the first level has two steps. */
    private static final long POINTS = 3;

    /** Apart from the rounds of a run's own pilots. */
    private static final int ROUND = 1000;

    private final EquationProblem problem;
    private final int observables;
    private final boolean stable;
    private final StepSchedule schedule;
    private final EquationEnsemble ensemble;
    private final PathModel model;

    /**
     * One observable or state at one time.
     *
     * @param values of the finer paths
     * @param gaps the finer paths less the coarser
     */
    public record Change(Shape values, Shape gaps) {}

    /**
     * The pairs of one level.
     *
     * @param observables for each, its change at each recorded time after the start
     * @param passageTimes for each observable, the change of its time, if it is a passage. The gaps count as 0 for a path
     *     that did not pass
     * @param divergence what to tell the user, if a path was not finite
     */
    public record Level(
            List<List<Change>> observables,
            List<Change> passageTimes,
            List<List<Change>> states,
            Optional<InputException> divergence) {}

    private StepPairs(EquationProblem typed, boolean stable) {
        this.stable = stable;
        observables = typed.observables().size();
        problem = observingStates(typed);
        schedule = new StepSchedule(problem);
        ensemble = EquationEnsemble.plan(problem);
        model = new PathModel(problem, stable ? SchemeChoice.stable(problem).orElseThrow() : SchemeChoice.of(problem));
    }

    /** With the scheme that a run takes first, and then with the one that it falls back on, if there is one. */
    public static List<StepPairs> of(EquationProblem problem) {
        return SchemeChoice.stable(problem).isPresent()
                ? List.of(new StepPairs(problem, false), new StepPairs(problem, true))
                : List.of(new StepPairs(problem, false));
    }

    private static EquationProblem observingStates(EquationProblem typed) {
        List<Observable> all = new ArrayList<>(typed.observables());
        for (int k = 0; k < typed.states().size(); k++) {
            all.add(new Observable(
                    typed.states().get(k).name(),
                    Observable.Kind.VALUE,
                    new Formula.Variable(k + 1),
                    false,
                    Optional.empty(),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty()));
        }
        EquationSettings given = typed.settings();
        return new EquationProblem(
                typed.duration(),
                typed.calculus(),
                typed.states(),
                typed.motions(),
                typed.correlation(),
                typed.breaks(),
                all,
                new EquationSettings(
                        OptionalLong.empty(),
                        given.seed(),
                        given.scheme(),
                        given.dt(),
                        given.dt().isPresent() ? OptionalLong.empty() : OptionalLong.of(POINTS),
                        0,
                        given.falseAlarmRate(),
                        given.resolution()));
    }

    public SchemeChoice scheme() {
        return model.scheme;
    }

    /** Whether a path may end before the duration does. */
    public boolean stops() {
        return model.stops;
    }

    /** The level of a given step; with none, the first whose steps follow the formulas. */
    public int firstLevel() {
        return problem.settings().dt().isPresent() ? 0 : schedule.firstTrustedLevel();
    }

    /** Of the coarser path of a pair. */
    public long steps(int level) {
        return schedule.steps(level);
    }

    /** Each level has noise of its own. */
    public Level simulate(int level, long pairs, EngineOptions options) {
        SubEnsemble part = new SubEnsemble(SubEnsemble.Purpose.PILOT, stable, level, ROUND, pairs);
        PathStatistics found = (PathStatistics) ensemble.ensemble(part.name()).simulate(options);
        List<List<Change>> all = IntStream.range(0, problem.observables().size())
                .mapToObj(index -> IntStream.range(1, schedule.records())
                        .mapToObj(slot -> change(found, index, slot))
                        .toList())
                .toList();
        return new Level(
                all.subList(0, observables),
                IntStream.range(0, observables)
                        .mapToObj(index -> change(found, index, found.timeSlot()))
                        .toList(),
                all.subList(observables, all.size()),
                Optional.of(found.divergence())
                        .filter(Divergence::happened)
                        .map(lost -> lost.explain(model, schedule.grid(level).largestStep())));
    }

    private static Change change(PathStatistics found, int index, int slot) {
        return new Change(
                found.sample(index, slot).shape(), found.gap(index, slot).shape());
    }
}
