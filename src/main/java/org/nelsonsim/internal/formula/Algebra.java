package org.nelsonsim.internal.formula;

import java.util.function.IntFunction;
import org.nelsonsim.internal.formula.Formula.Call;
import org.nelsonsim.internal.formula.Formula.Constant;
import org.nelsonsim.internal.formula.Formula.Operation;
import org.nelsonsim.internal.formula.Formula.Operator;
import org.nelsonsim.internal.formula.Formula.Variable;

/** Builds formulas from formulas. Numbers are worked out, and terms of 0 and factors of 1 are dropped. */
public final class Algebra {
    public static final Formula ZERO = new Constant(0);
    public static final Formula ONE = new Constant(1);

    private Algebra() {}

    public static Formula sum(Formula left, Formula right) {
        return left.isZero() ? right : right.isZero() ? left : folded(Operator.PLUS, left, right);
    }

    public static Formula difference(Formula left, Formula right) {
        return right.isZero() ? left : folded(Operator.MINUS, left, right);
    }

    public static Formula product(double factor, Formula formula) {
        return product(new Constant(factor), formula);
    }

    public static Formula product(Formula left, Formula right) {
        if (left.isZero() || right.isZero()) {
            return ZERO;
        }
        if (right instanceof Constant && !(left instanceof Constant)) {
            return product(right, left);
        }
        if (left instanceof Constant outer
                && right instanceof Operation inner
                && inner.operator() == Operator.TIMES
                && inner.left() instanceof Constant factor) {
            return product(outer.number() * factor.number(), inner.right());
        }
        return left.equals(ONE) ? right : folded(Operator.TIMES, left, right);
    }

    public static Formula quotient(Formula left, Formula right) {
        return left.isZero() || right.equals(ONE) ? left : folded(Operator.OVER, left, right);
    }

    /** The square, with square roots among the factors undone, so that its slope is finite where they vanish. */
    public static Formula square(Formula formula) {
        if (formula instanceof Call call && call.function() == Elementary.SQRT) {
            return call.argument();
        }
        if (formula instanceof Operation operation) {
            if (operation.operator() == Operator.TIMES) {
                return product(square(operation.left()), square(operation.right()));
            }
            if (operation.operator() == Operator.OVER) {
                return quotient(square(operation.left()), square(operation.right()));
            }
            if (operation.operator() == Operator.POWER && operation.right() instanceof Constant exponent) {
                return power(operation.left(), new Constant(2 * exponent.number()));
            }
        }
        return power(formula, new Constant(2));
    }

    /** The formula cut to a range, whose open sides are infinite. */
    public static Formula clipped(Formula formula, double min, double max) {
        Formula above = Double.isFinite(min) ? folded(Operator.MAX, formula, new Constant(min)) : formula;
        return Double.isFinite(max) ? folded(Operator.MIN, above, new Constant(max)) : above;
    }

    /** The formula with each variable replaced by what the function gives for its index. */
    public static Formula substituted(Formula formula, IntFunction<Formula> replacement) {
        return new BottomUp<Formula>((part, results) -> {
                    if (part instanceof Operation operation) {
                        return operation(
                                operation.operator(),
                                results.apply(operation.left()),
                                results.apply(operation.right()));
                    }
                    if (part instanceof Call call) {
                        return call(call.function(), results.apply(call.argument()));
                    }
                    return part instanceof Variable variable ? replacement.apply(variable.index()) : part;
                })
                .of(formula);
    }

    static Formula power(Formula base, Formula exponent) {
        return exponent.isZero() ? ONE : exponent.equals(ONE) ? base : folded(Operator.POWER, base, exponent);
    }

    /** A product that is 0 wherever the gate is. */
    static Formula gated(Formula gate, Formula formula) {
        return gate instanceof Constant || (formula instanceof Constant constant && Double.isFinite(constant.number()))
                ? product(gate, formula)
                : new Operation(Operator.GATED, gate, formula);
    }

    static Formula call(Elementary function, Formula argument) {
        return argument instanceof Constant constant
                ? new Constant(function.value(constant.number()))
                : new Call(function, argument);
    }

    private static Formula operation(Operator operator, Formula left, Formula right) {
        return switch (operator) {
            case PLUS -> sum(left, right);
            case MINUS -> difference(left, right);
            case TIMES -> product(left, right);
            case OVER -> quotient(left, right);
            case POWER -> power(left, right);
            case GATED -> gated(left, right);
            case MIN, MAX -> folded(operator, left, right);
        };
    }

    private static Formula folded(Operator operator, Formula left, Formula right) {
        return left instanceof Constant a && right instanceof Constant b
                ? new Constant(Operation.apply(operator, a.number(), b.number()))
                : new Operation(operator, left, right);
    }
}
