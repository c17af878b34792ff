package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationSettings;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ObservableEstimate;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.reference.FokkerPlanck;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Outcome;

/** Builds a typed equation in a few words, and runs it. */
final class Typed {
    private final List<String> variables = new ArrayList<>(List.of("t"));
    private final List<StateVariable> states = new ArrayList<>();
    private final List<Observable> observables = new ArrayList<>();
    private final double duration;
    private int motions;
    double correlation;
    double[] breaks = {};
    EquationProblem.Calculus calculus = EquationProblem.Calculus.ITO;
    OptionalLong trajectories = OptionalLong.empty();
    OptionalDouble dt = OptionalDouble.empty();
    OptionalLong points = OptionalLong.empty();
    Optional<String> scheme = Optional.empty();
    long seed = 1;
    double rate = 1e-3;
    int threads = 1;
    boolean withDensity;
    final AtomicLong pathSteps = new AtomicLong();

    Typed(double duration, String... names) {
        this.duration = duration;
        variables.addAll(List.of(names));
    }

    private Formula formula(String text) {
        return new FormulaParser(text, variables, "test").parse();
    }

    /** The next state, with its noise on each motion in turn. */
    Typed state(double start, String drift, String... noise) {
        motions = Math.max(motions, noise.length);
        List<StateVariable.NoiseTerm> terms = IntStream.range(0, noise.length)
                .filter(motion -> !noise[motion].equals("0"))
                .mapToObj(motion -> new StateVariable.NoiseTerm(motion, formula(noise[motion])))
                .toList();
        states.add(
                new StateVariable(variables.get(states.size() + 1), formula(drift), terms, start, 0, Optional.empty()));
        return this;
    }

    Typed walls(double min, double max, StateVariable.Wall kind) {
        StateVariable last = states.remove(states.size() - 1);
        states.add(new StateVariable(
                last.name(),
                last.drift(),
                last.noise(),
                last.start(),
                last.spread(),
                Optional.of(new StateVariable.Walls(min, max, kind))));
        return this;
    }

    Typed above(double min, StateVariable.Wall kind) {
        return walls(min, Double.POSITIVE_INFINITY, kind);
    }

    Typed spread(double spread) {
        StateVariable last = states.remove(states.size() - 1);
        states.add(new StateVariable(last.name(), last.drift(), last.noise(), last.start(), spread, last.walls()));
        return this;
    }

    Typed value(String formula, String expect) {
        return observe(Observable.Kind.VALUE, formula, false, expect, "");
    }

    Typed integral(String formula, String expect) {
        return observe(Observable.Kind.INTEGRAL, formula, false, expect, "");
    }

    Typed passage(String formula, String expect) {
        return observe(Observable.Kind.PASSAGE, formula, false, expect, "");
    }

    Typed stop(String formula, String expect, String time) {
        return observe(Observable.Kind.PASSAGE, formula, true, expect, time);
    }

    private Typed observe(Observable.Kind kind, String formula, boolean stops, String expect, String time) {
        observables.add(new Observable(
                "o" + observables.size(),
                kind,
                formula(formula),
                stops,
                expected(expect),
                expected(time),
                OptionalDouble.empty(),
                OptionalDouble.empty()));
        return this;
    }

    private Optional<Observable.Expected> expected(String text) {
        return Optional.of(text)
                .filter(given -> !given.isEmpty())
                .map(this::formula)
                .map(formula -> new Observable.Expected(formula, formula.uses(EquationProblem.TIME), 0));
    }

    Typed precision(double precision) {
        return accuracy(OptionalDouble.empty(), OptionalDouble.of(precision));
    }

    Typed resolution(double resolution) {
        return accuracy(OptionalDouble.of(resolution), OptionalDouble.empty());
    }

    private Typed accuracy(OptionalDouble resolution, OptionalDouble precision) {
        Observable last = observables.remove(observables.size() - 1);
        observables.add(new Observable(
                last.name(),
                last.kind(),
                last.formula(),
                last.stops(),
                last.expected(),
                last.expectedTime(),
                resolution,
                precision));
        return this;
    }

    Typed with(Consumer<Typed> change) {
        change.accept(this);
        return this;
    }

    Typed paths(long count) {
        return with(typed -> trajectories = OptionalLong.of(count));
    }

    Typed step(double length) {
        return with(typed -> dt = OptionalDouble.of(length));
    }

    Typed points(long count) {
        return with(typed -> points = OptionalLong.of(count));
    }

    Typed stratonovich() {
        return with(typed -> calculus = EquationProblem.Calculus.STRATONOVICH);
    }

    EquationProblem problem() {
        double[][] matrix = new double[motions][motions];
        for (int i = 0; i < motions; i++) {
            Arrays.fill(matrix[i], correlation);
            matrix[i][i] = 1;
        }
        return new EquationProblem(
                duration,
                calculus,
                List.copyOf(states),
                IntStream.range(0, motions).mapToObj(i -> "w" + i).toList(),
                matrix,
                breaks,
                List.copyOf(observables),
                new EquationSettings(trajectories, seed, scheme, dt, points, 4, rate, 0.1));
    }

    record Run(EnsembleEstimates estimates, List<Check> checks) {
        Outcome outcome() {
            return checks.stream().map(Check::outcome).reduce(Outcome::and).orElseThrow();
        }

        ObservableEstimate first() {
            return estimates.observables().get(0);
        }

        double end() {
            return first().mean()[first().mean().length - 1];
        }
    }

    Run run() {
        return run((part, ensemble) -> ensemble.simulate(options()));
    }

    /** With each part taken from another equation, by its name. */
    Run runAs(Typed faulty) {
        EquationEnsemble plan = EquationEnsemble.plan(faulty.problem());
        return run((part, ensemble) -> plan.ensemble(part).simulate(options()));
    }

    EngineOptions options() {
        return new EngineOptions(threads, true, pathSteps::addAndGet);
    }

    Run run(BiFunction<String, Ensemble<?>, Object> simulate) {
        EquationEnsemble plan = EquationEnsemble.plan(problem());
        EnsembleEstimates estimates = plan.run(new RunContext() {
            @Override
            public Kernel kernel() {
                return Kernel.fastest();
            }

            @Override
            public Checkpointing checkpointing() {
                return Checkpointing.NONE;
            }

            @Override
            @SuppressWarnings("unchecked")
            public <S extends Statistic<S>> S simulate(String part, Ensemble<S> ensemble) {
                return (S) simulate.apply(part, ensemble);
            }
        });
        List<ReferenceSolution> references =
                withDensity ? List.of(FokkerPlanck.solve(problem(), plan.times())) : List.of();
        return new Run(estimates, EquationChecks.judge(problem(), plan.times(), Optional.of(estimates), references));
    }
}
