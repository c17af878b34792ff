package org.nelsonsim.internal.formula;

import java.util.Arrays;
import java.util.BitSet;
import org.nelsonsim.internal.formula.Formula.Call;
import org.nelsonsim.internal.formula.Formula.Constant;
import org.nelsonsim.internal.formula.Formula.Operation;
import org.nelsonsim.internal.formula.Formula.Variable;

/**
 * How a formula depends on some of its variables, read from its form alone. It may be smoother than it looks, as
 * x · sign(x) is.
 *
 * @param growth the power of those variables with which it can grow; infinite for an exponential
 */
public record Regularity(Smoothness smoothness, double growth) {
    /** From the best to the worst. */
    public enum Smoothness {
        /** None of the variables occurs. */
        CONSTANT,
        SMOOTH,
        /** The slope may jump, as that of abs does. */
        KINKED,
        /** The slope may be infinite, as that of a square root is. */
        STEEP,
        /** The value may jump. */
        JUMPING;

        public Smoothness worse(Smoothness other) {
            return compareTo(other) >= 0 ? this : other;
        }

        public boolean isSmooth() {
            return this == CONSTANT || this == SMOOTH;
        }
    }

    private static final Regularity CONSTANT = new Regularity(Smoothness.CONSTANT, 0);

    public static Regularity of(Formula formula, BitSet variables) {
        return new BottomUp<Regularity>((part, results) -> {
                    if (part instanceof Operation operation) {
                        return combined(operation, results.apply(operation.left()), results.apply(operation.right()));
                    }
                    if (part instanceof Call call) {
                        return called(call, results.apply(call.argument()));
                    }
                    boolean counts = part instanceof Variable variable && variables.get(variable.index());
                    return counts ? new Regularity(Smoothness.SMOOTH, 1) : CONSTANT;
                })
                .of(formula);
    }

    /** The indices of the variables that occur in a formula. */
    public static BitSet variablesOf(Formula formula) {
        BitSet found = new BitSet();
        Algebra.substituted(formula, index -> {
            found.set(index);
            return new Variable(index);
        });
        return found;
    }

    private static Regularity called(Call call, Regularity argument) {
        if (argument.smoothness == Smoothness.CONSTANT) {
            return CONSTANT;
        }
        Smoothness own = switch (call.function()) {
            case ABS -> Smoothness.KINKED;
            case FLOOR, SIGN, STEP -> Smoothness.JUMPING;
            case ACOS, ASIN -> Smoothness.STEEP;
            case SQRT -> range(call.argument()).low() > 0 ? Smoothness.SMOOTH : Smoothness.STEEP;
            default -> Smoothness.SMOOTH;
        };
        double exponential = argument.growth > 0 ? Double.POSITIVE_INFINITY : 0;
        double growth = switch (call.function()) {
            case ABS, FLOOR -> argument.growth;
            case SQRT -> argument.growth / 2;
            case EXP -> Double.isFinite(range(call.argument()).high()) ? 0 : exponential;
            case COSH, SINH -> exponential;
            default -> 0;
        };
        return new Regularity(own.worse(argument.smoothness), growth);
    }

    private static Regularity combined(Operation operation, Regularity left, Regularity right) {
        Smoothness both = left.smoothness.worse(right.smoothness);
        if (both == Smoothness.CONSTANT) {
            return CONSTANT;
        }
        return switch (operation.operator()) {
            case PLUS, MINUS -> new Regularity(both, Math.max(left.growth, right.growth));
            case TIMES, GATED -> new Regularity(both, left.growth + right.growth);
            case OVER -> new Regularity(both, left.growth > right.growth ? left.growth - right.growth : 0);
            case MIN, MAX -> new Regularity(both.worse(Smoothness.KINKED), Math.max(left.growth, right.growth));
            case POWER -> {
                double exponent = operation.right() instanceof Constant constant
                        ? constant.number()
                        : range(operation.right()).high();
                boolean whole = operation.right() instanceof Constant && exponent == Math.rint(exponent);
                yield new Regularity(
                        whole || range(operation.left()).low() > 0
                                ? both
                                : both.worse(exponent > 1 ? Smoothness.KINKED : Smoothness.STEEP),
                        right.growth > 0
                                ? Double.POSITIVE_INFINITY
                                : left.growth > 0 && exponent > 0 ? left.growth * exponent : 0);
            }
        };
    }

    /** Bounds on a formula, whatever its variables are. */
    private static Interval range(Formula formula) {
        Interval[] variables = new Interval[variablesOf(formula).length()];
        Arrays.fill(variables, Interval.ALL);
        return formula.range(variables);
    }
}
