package org.nelsonsim.internal.reference;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Formula.Operator;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.formula.Interval;

/** Builds formulas from others, and finds the parts at which they are not smooth. */
final class Expressions {
    /** The index of the state among the variables of an equation with one state. */
    static final int STATE = 1;

    static final Formula ZERO = new Formula.Constant(0);
    static final Formula ONE = new Formula.Constant(1);

    private static final Set<String> JUMPING = Set.of("sign", "step", "floor");
    private static final Set<String> SINGULAR_AT_ZERO = Set.of("abs", "sign", "step", "sqrt", "ln", "log", "log10");
    private static final Formula ZERO_AT_INTEGERS = new FormulaParser("sin(pi*u)", List.of("u"), "floor").parse();

    private Expressions() {}

    static Formula combine(Operator operator, Formula left, Formula right) {
        Formula formula = new Formula.Operation(operator, left, right);
        return left instanceof Formula.Constant && right instanceof Formula.Constant ? folded(formula) : formula;
    }

    static Formula substitute(Formula formula, int variable, Formula replacement) {
        if (formula instanceof Formula.Operation operation) {
            return combine(
                    operation.operator(),
                    substitute(operation.left(), variable, replacement),
                    substitute(operation.right(), variable, replacement));
        }
        if (formula instanceof Formula.Call call) {
            Formula argument = substitute(call.argument(), variable, replacement);
            Formula result = new Formula.Call(call.function(), argument);
            return argument instanceof Formula.Constant ? folded(result) : result;
        }
        return formula instanceof Formula.Variable named && named.index() == variable ? replacement : formula;
    }

    /** With what depends on the time alone worked out. */
    static Formula atTime(Formula formula, double time) {
        return substitute(formula, EquationProblem.TIME, new Formula.Constant(time));
    }

    static boolean usesTime(Formula formula) {
        return formula.uses(EquationProblem.TIME);
    }

    /** Of a formula that has one variable left, whichever that is. */
    static double value(Formula formula, double variable) {
        return formula.value(new double[] {variable, variable});
    }

    /** Of a formula that has one variable left, whichever that is. */
    static Interval range(Formula formula, double from, double to) {
        Interval interval = new Interval(from, to);
        return formula.range(new Interval[] {interval, interval});
    }

    /** Of a formula that has one variable left, whichever that is. */
    static double slope(Formula formula, double variable) {
        UnivariateDerivative2 position = new UnivariateDerivative2(variable, 1, 0);
        return formula.derive(new UnivariateDerivative2[] {position, position}).getFirstDerivative();
    }

    /** The formulas at whose zeros this one may have a jump, a kink or a pole; the innermost come first. */
    static List<Formula> switches(Formula formula) {
        Set<Formula> found = new LinkedHashSet<>();
        collect(formula, found);
        return found.stream()
                .filter(part -> !(part instanceof Formula.Constant))
                .toList();
    }

    static boolean jumpsWithState(Formula formula) {
        if (formula instanceof Formula.Operation operation) {
            return jumpsWithState(operation.left()) || jumpsWithState(operation.right());
        }
        return formula instanceof Formula.Call call
                && (JUMPING.contains(name(call)) ? call.uses(STATE) : jumpsWithState(call.argument()));
    }

    private static void collect(Formula formula, Set<Formula> found) {
        if (formula instanceof Formula.Call call) {
            collect(call.argument(), found);
            if (SINGULAR_AT_ZERO.contains(name(call))) {
                found.add(call.argument());
            } else if (JUMPING.contains(name(call))) {
                found.add(substitute(ZERO_AT_INTEGERS, 0, call.argument()));
            }
        } else if (formula instanceof Formula.Operation operation) {
            collect(operation.left(), found);
            collect(operation.right(), found);
            found.add(
                    switch (operation.operator()) {
                        case MIN, MAX -> combine(Operator.MINUS, operation.left(), operation.right());
                        case OVER -> operation.right();
                        case POWER -> isNatural(operation.right()) ? ZERO : operation.left();
                        default -> ZERO;
                    });
        }
    }

    private static boolean isNatural(Formula formula) {
        return formula instanceof Formula.Constant constant
                && constant.number() >= 0
                && constant.number() == Math.rint(constant.number());
    }

    private static String name(Formula.Call call) {
        return String.valueOf(call.function());
    }

    private static Formula folded(Formula formula) {
        return new Formula.Constant(formula.value(new double[0]));
    }
}
