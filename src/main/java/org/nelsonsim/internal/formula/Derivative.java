package org.nelsonsim.internal.formula;

import static org.nelsonsim.internal.formula.Algebra.ONE;
import static org.nelsonsim.internal.formula.Algebra.ZERO;
import static org.nelsonsim.internal.formula.Algebra.call;
import static org.nelsonsim.internal.formula.Algebra.difference;
import static org.nelsonsim.internal.formula.Algebra.gated;
import static org.nelsonsim.internal.formula.Algebra.power;
import static org.nelsonsim.internal.formula.Algebra.product;
import static org.nelsonsim.internal.formula.Algebra.quotient;
import static org.nelsonsim.internal.formula.Algebra.sum;

import org.nelsonsim.internal.formula.Formula.Call;
import org.nelsonsim.internal.formula.Formula.Constant;
import org.nelsonsim.internal.formula.Formula.Operation;
import org.nelsonsim.internal.formula.Formula.Operator;
import org.nelsonsim.internal.formula.Formula.Variable;

/**
 * The rules of differentiation. Where an argument stands still so does the result, even if the function's slope is
 * infinite: √max(x, 0) has the slope 0 up to x = 0.
 */
final class Derivative {
    private Derivative() {}

    static Formula of(Formula formula, int variable) {
        return new BottomUp<Formula>((part, slopes) -> {
                    if (part instanceof Operation operation) {
                        return combined(operation, slopes.apply(operation.left()), slopes.apply(operation.right()));
                    }
                    if (part instanceof Call call) {
                        return chained(call, slopes.apply(call.argument()));
                    }
                    return part instanceof Variable named && named.index() == variable ? ONE : ZERO;
                })
                .of(formula);
    }

    private static Formula chained(Call call, Formula inner) {
        Formula x = call.argument();
        return switch (call.function()) {
            case ABS -> product(inner, difference(product(2, call(Elementary.STEP, x)), ONE));
            case ACOS, ASIN ->
                gated(
                        inner,
                        quotient(
                                new Constant(call.function() == Elementary.ASIN ? 1 : -1),
                                call(Elementary.SQRT, difference(ONE, product(x, x)))));
            case ATAN -> quotient(inner, sum(ONE, product(x, x)));
            case COS -> product(product(-1, inner), call(Elementary.SIN, x));
            case COSH -> product(inner, call(Elementary.SINH, x));
            case EXP -> product(inner, call);
            case FLOOR, SIGN, STEP -> ZERO;
            case LN, LOG -> gated(inner, quotient(ONE, x));
            case LOG10 -> gated(inner, quotient(new Constant(1 / StrictMath.log(10)), x));
            case SIN -> product(inner, call(Elementary.COS, x));
            case SINH -> product(inner, call(Elementary.COSH, x));
            case SQRT -> gated(inner, quotient(new Constant(0.5), call));
            case TAN -> product(inner, sum(ONE, product(call, call)));
            case TANH -> product(inner, difference(ONE, product(call, call)));
        };
    }

    private static Formula combined(Operation operation, Formula leftSlope, Formula rightSlope) {
        if (leftSlope.isZero() && rightSlope.isZero()) {
            return ZERO;
        }
        Formula left = operation.left();
        Formula right = operation.right();
        return switch (operation.operator()) {
            case PLUS -> sum(leftSlope, rightSlope);
            case MINUS -> difference(leftSlope, rightSlope);
            case TIMES -> sum(product(leftSlope, right), product(left, rightSlope));
            case GATED -> sum(gated(leftSlope, right), gated(left, rightSlope));
            case OVER -> quotient(difference(leftSlope, product(operation, rightSlope)), right);
            case POWER -> {
                Formula alongBase = product(right, power(left, difference(right, ONE)));
                boolean finite = right instanceof Constant exponent && exponent.number() >= 1;
                yield sum(
                        finite ? product(leftSlope, alongBase) : gated(leftSlope, alongBase),
                        product(rightSlope, gated(operation, call(Elementary.LOG, left))));
            }
            case MIN, MAX -> {
                Formula lead = operation.operator() == Operator.MAX ? difference(left, right) : difference(right, left);
                // A tie goes to the side that stands still.
                yield leftSlope.isZero()
                        ? chosen(lead, leftSlope, rightSlope)
                        : chosen(difference(ZERO, lead), rightSlope, leftSlope);
            }
        };
    }

    /** The first where the condition is 0 or more, and otherwise the second. */
    private static Formula chosen(Formula condition, Formula first, Formula second) {
        Formula holds = call(Elementary.STEP, condition);
        return sum(gated(holds, first), gated(difference(ONE, holds), second));
    }
}
