package org.nelsonsim.internal.formula;

import java.util.Optional;

/**
 * Finds the part of a formula that may hide a feature within some bounds on its variables. Where there is none, every
 * function's argument moves little on that function's own scale, so the formula has nothing narrower than those bounds.
 */
public final class Abruptness {
    /** How far the argument of an exponential or a sine may move. */
    private static final double GENTLE = 2;

    /** A function that moves less than this has levelled off. */
    private static final double LEVEL = 1e-14;

    private Abruptness() {}

    /** The innermost argument that moves too far, or that crosses a kink, a jump or a pole. */
    public static Optional<Formula> argumentIn(Formula formula, Interval[] variables) {
        if (formula instanceof Formula.Call call) {
            return argumentIn(call.argument(), variables)
                    .or(() -> Optional.of(call.argument())
                            .filter(argument -> isAbrupt(call.function(), argument.range(variables))));
        }
        if (formula instanceof Formula.Operation operation) {
            return argumentIn(operation.left(), variables)
                    .or(() -> argumentIn(operation.right(), variables))
                    .or(() -> ownArgument(operation, variables));
        }
        return Optional.empty();
    }

    private static boolean isAbrupt(Elementary function, Interval argument) {
        if (argument.length() == 0) {
            return false;
        }
        return switch (function) {
            case ABS -> crossesZero(argument);
            case FLOOR, SIGN, STEP -> function.range(argument).length() > 0;
            case LN, LOG, LOG10, SQRT -> nearsZero(argument) && argument.high() > 0;
            case ACOS, ASIN -> argument.length() > 1 - Math.max(-argument.low(), argument.high());
            case ATAN -> argument.length() > GENTLE && nearsZero(argument);
            case TAN -> !(function.range(argument).length() < GENTLE);
            case COS, COSH, EXP, SIN, SINH, TANH ->
                argument.length() > GENTLE && function.range(argument).length() > LEVEL;
        };
    }

    private static Optional<Formula> ownArgument(Formula.Operation operation, Interval[] variables) {
        Formula left = operation.left();
        Formula right = operation.right();
        return switch (operation.operator()) {
            case PLUS, MINUS, TIMES, GATED -> Optional.empty();
            case OVER -> Optional.of(right).filter(divisor -> nearsZero(divisor.range(variables)));
            case MIN, MAX ->
                Optional.of(Algebra.difference(left, right)).filter(gap -> crossesZero(gap.range(variables)));
            case POWER -> {
                Interval exponent = right.range(variables);
                if (exponent.length() == 0
                        && exponent.low() == Math.rint(exponent.low())
                        && exponent.low() >= 0
                        && exponent.low() <= 16) {
                    yield Optional.empty();
                }
                // Any other power is an exponential of this.
                Formula logarithm =
                        Algebra.product(right, Algebra.call(Elementary.LOG, Algebra.call(Elementary.ABS, left)));
                yield nearsZero(left.range(variables))
                        ? Optional.of(left)
                        : Optional.of(logarithm)
                                .filter(argument -> isAbrupt(Elementary.EXP, argument.range(variables)));
            }
        };
    }

    private static boolean crossesZero(Interval range) {
        return range.low() < 0 && range.high() > 0;
    }

    private static boolean nearsZero(Interval range) {
        return range.length() > Math.min(Math.abs(range.low()), Math.abs(range.high()));
    }
}
