package org.nelsonsim.internal.formula;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** Formulas outside a scenario. */
public final class Formulas {
    private Formulas() {}

    public static Formula exponential(Formula argument) {
        return new Formula.Call(Elementary.EXP, argument);
    }

    /** The same formula with other numbers for its variables. */
    public static Formula renumbered(Formula formula, IntUnaryOperator number) {
        return new BottomUp<Formula>((part, parts) -> {
                    if (part instanceof Formula.Operation operation) {
                        return new Formula.Operation(
                                operation.operator(), parts.apply(operation.left()), parts.apply(operation.right()));
                    }
                    if (part instanceof Formula.Call call) {
                        return new Formula.Call(call.function(), parts.apply(call.argument()));
                    }
                    return part instanceof Formula.Variable variable
                            ? new Formula.Variable(number.applyAsInt(variable.index()))
                            : part;
                })
                .of(formula);
    }

    /** The value of a formula with no variable. A fault blames {@code key}. */
    public static double constant(String text, String key) {
        return new FormulaParser(text, List.of(), key).parse().value(new double[0]);
    }
}
