package org.nelsonsim.internal.formula;

import java.util.List;
import java.util.function.IntFunction;

/** Formulas outside a scenario. */
public final class Formulas {
    private Formulas() {}

    public static Formula exponential(Formula argument) {
        return new Formula.Call(Elementary.EXP, argument);
    }

    /** The same formula with others in place of its variables. Terms that a factor of 0 removes are left out. */
    public static Formula substituted(Formula formula, IntFunction<Formula> variables) {
        return new BottomUp<Formula>((part, parts) -> {
                    if (part instanceof Formula.Operation operation) {
                        return combined(
                                operation.operator(), parts.apply(operation.left()), parts.apply(operation.right()));
                    }
                    if (part instanceof Formula.Call call) {
                        return new Formula.Call(call.function(), parts.apply(call.argument()));
                    }
                    return part instanceof Formula.Variable variable ? variables.apply(variable.index()) : part;
                })
                .of(formula);
    }

    private static Formula combined(Formula.Operator operator, Formula left, Formula right) {
        boolean adds = operator == Formula.Operator.PLUS || operator == Formula.Operator.MINUS;
        if ((operator == Formula.Operator.TIMES && left.isZero()) || (adds && right.isZero())) {
            return left;
        }
        if ((operator == Formula.Operator.TIMES && right.isZero())
                || (operator == Formula.Operator.PLUS && left.isZero())) {
            return right;
        }
        return new Formula.Operation(operator, left, right);
    }

    /** The value of a formula with no variable. A fault blames {@code key}. */
    public static double constant(String text, String key) {
        return new FormulaParser(text, List.of(), key).parse().value(new double[0]);
    }
}
