package org.nelsonsim.internal.sampling;

import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.equation.TypedEquation;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.path.FormulaFunctions;
import org.nelsonsim.internal.path.PathRules;

/** A typed equation with its scheme, walls and observables, compiled for blocks. Threads share it. */
final class PathModel extends PathRules {
    final EquationProblem problem;
    final SchemeChoice scheme;

    /** For each observable, its component; for a value, its place among {@link #values}. */
    final int[] places;

    final int valueCount;
    final BlockFormulas values;

    /** Whether the noise moves a passage's formula only by jumps, which the bridge cannot follow. */
    final boolean hasJumpingPassage;

    PathModel(EquationProblem problem, SchemeChoice scheme) {
        super(
                scheme.integrator(),
                scheme.equation(),
                problem.states().stream().map(StateVariable::walls).toList(),
                problem.observables().stream()
                        .filter(observable -> observable.kind() != Observable.Kind.VALUE)
                        .map(observable -> observable.kind() == Observable.Kind.INTEGRAL
                                ? Tracked.INTEGRAL
                                : observable.stops() ? Tracked.STOP : Tracked.PASSAGE)
                        .toList(),
                (boundaries, reflected) -> new FormulaFunctions(problem, boundaries, reflected));
        this.problem = problem;
        this.scheme = scheme;
        places = new int[problem.observables().size()];
        int next = 0;
        int value = 0;
        for (int i = 0; i < places.length; i++) {
            places[i] = problem.observables().get(i).kind() == Observable.Kind.VALUE ? value++ : componentOf(next++);
        }
        valueCount = value;
        TypedEquation typed = TypedEquation.of(problem);
        values = typed.compile(problem.formulas(Observable.Kind.VALUE));
        hasJumpingPassage = problem.formulas(Observable.Kind.PASSAGE).stream()
                .anyMatch(formula -> typed.varianceRate(formula).isZero()
                        && IntStream.range(0, states)
                                .anyMatch(k -> formula.uses(k + 1)
                                        && !problem.states().get(k).noise().isEmpty()));
    }
}
