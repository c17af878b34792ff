package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Formula.Operator;

/** A polynomial of degree two at most in the states, whose coefficients are formulas in t. */
record Polynomial(Map<Monomial, Formula> terms) {
    /** Stands for the factor 1 in place of a state. */
    static final int NONE = -1;

    private static final Monomial CONSTANT = new Monomial(NONE, NONE);

    /** The product of two states, by their indices, the larger first. */
    record Monomial(int first, int second) {
        int degree() {
            return (first == NONE ? 0 : 1) + (second == NONE ? 0 : 1);
        }

        Monomial times(Monomial other) {
            int[] factors = {first, second, other.first, other.second};
            Arrays.sort(factors);
            return new Monomial(factors[3], factors[2]);
        }
    }

    /** Reads the formula's structure, never its values. Empty if that is not a polynomial of degree two at most. */
    static Optional<Polynomial> of(Formula formula) {
        if (formula instanceof Formula.Operation operation) {
            Optional<Polynomial> left = of(operation.left());
            Optional<Polynomial> right = of(operation.right());
            return left.isEmpty() || right.isEmpty()
                    ? Optional.empty()
                    : left.get().combine(operation.operator(), right.get());
        }
        if (formula instanceof Formula.Call call) {
            return of(call.argument())
                    .filter(argument -> argument.degree() == 0)
                    .map(argument -> constant(new Formula.Call(call.function(), argument.constantTerm())));
        }
        if (formula instanceof Formula.Variable variable && variable.index() != EquationProblem.TIME) {
            return Optional.of(new Polynomial(Map.of(new Monomial(variable.index() - 1, NONE), Expressions.ONE)));
        }
        return Optional.of(constant(formula));
    }

    int degree() {
        return terms.keySet().stream().mapToInt(Monomial::degree).max().orElse(0);
    }

    private static Polynomial constant(Formula formula) {
        return new Polynomial(Map.of(CONSTANT, formula));
    }

    private Formula constantTerm() {
        return terms.getOrDefault(CONSTANT, Expressions.ZERO);
    }

    private Optional<Polynomial> combine(Operator operator, Polynomial other) {
        if (degree() == 0 && other.degree() == 0) {
            return Optional.of(constant(Expressions.combine(operator, constantTerm(), other.constantTerm())));
        }
        Map<Monomial, Formula> result = new LinkedHashMap<>();
        if (operator == Operator.PLUS || operator == Operator.MINUS) {
            result.putAll(terms);
            other.terms.forEach((monomial, coefficient) -> add(result, monomial, operator, coefficient));
        } else if (operator == Operator.TIMES && degree() + other.degree() <= 2) {
            terms.forEach((one, left) -> other.terms.forEach((two, right) ->
                    add(result, one.times(two), Operator.PLUS, Expressions.combine(operator, left, right))));
        } else if (operator == Operator.OVER && other.degree() == 0) {
            terms.forEach((monomial, coefficient) ->
                    result.put(monomial, Expressions.combine(operator, coefficient, other.constantTerm())));
        } else if (operator == Operator.POWER
                && other.degree() == 0
                && other.constantTerm() instanceof Formula.Constant exponent) {
            return power(exponent.number());
        } else {
            return Optional.empty();
        }
        // A term that a parameter of 0 switches off does not count toward the degree.
        result.values()
                .removeIf(coefficient -> coefficient instanceof Formula.Constant constant && constant.number() == 0);
        return Optional.of(new Polynomial(result));
    }

    private Optional<Polynomial> power(double exponent) {
        if (exponent == 2) {
            return combine(Operator.TIMES, this);
        }
        return exponent == 1
                ? Optional.of(this)
                : exponent == 0 ? Optional.of(constant(Expressions.ONE)) : Optional.empty();
    }

    private static void add(Map<Monomial, Formula> terms, Monomial monomial, Operator sign, Formula coefficient) {
        terms.put(monomial, Expressions.combine(sign, terms.getOrDefault(monomial, Expressions.ZERO), coefficient));
    }
}
