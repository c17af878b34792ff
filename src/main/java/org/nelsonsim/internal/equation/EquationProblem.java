package org.nelsonsim.internal.equation;

import java.util.List;
import java.util.Locale;
import org.nelsonsim.internal.formula.Formula;

/**
 * A typed equation, with its observables and settings. Every formula has the variables t, and then the states in their
 * order; parameters are numbers by now.
 *
 * @param motions the names of the Brownian motions
 * @param correlation between the motions, with 1 on the diagonal; positive semidefinite
 * @param breaks times within the duration at which a formula may jump, in increasing order
 */
public record EquationProblem(
        double duration,
        Calculus calculus,
        List<StateVariable> states,
        List<String> motions,
        double[][] correlation,
        double[] breaks,
        List<Observable> observables,
        EquationSettings settings) {
    /** The index of t among a formula's variables. State k has the index k + 1. */
    public static final int TIME = 0;

    /** The formulas of the observables of one kind, in their order. */
    public List<Formula> formulas(Observable.Kind kind) {
        return observables.stream()
                .filter(observable -> observable.kind() == kind)
                .map(Observable::formula)
                .toList();
    }

    public enum Calculus {
        ITO,
        STRATONOVICH;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
