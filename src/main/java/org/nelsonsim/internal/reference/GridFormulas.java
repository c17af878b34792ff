package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Formula.Operator;

/** Evaluates formulas on all the nodes of a grid, and keeps the parts that do not depend on the time. */
final class GridFormulas {
    private static final Set<Operator> ARITHMETIC =
            EnumSet.of(Operator.PLUS, Operator.MINUS, Operator.TIMES, Operator.OVER);
    private static final Formula TWO = new Formula.Constant(2);
    private static final double[] NO_SLOPES = {};

    private final double[] nodes;
    private final boolean withSlopes;
    private final IdentityHashMap<Formula, Samples> kept = new IdentityHashMap<>();

    /** The caller must not change them. There are no slopes unless they were asked for. */
    record Samples(double[] values, double[] slopes) {}

    GridFormulas(Grid grid, boolean withSlopes) {
        nodes = grid.nodes();
        this.withSlopes = withSlopes;
    }

    /** How many parts of a formula must be evaluated anew at each time: a function counts as twelve sums. */
    static int work(Formula formula) {
        if (!Expressions.usesTime(formula) || !formula.uses(Expressions.STATE)) {
            return 0;
        }
        if (formula instanceof Formula.Operation operation) {
            return (isArithmetic(operation) ? 1 : 12) + work(operation.left()) + work(operation.right());
        }
        return formula instanceof Formula.Call call ? 12 + work(call.argument()) : 0;
    }

    Samples at(Formula formula, double time) {
        if (!Expressions.usesTime(formula)) {
            return kept.computeIfAbsent(formula, this::pointwise);
        }
        if (formula instanceof Formula.Operation operation
                && formula.uses(Expressions.STATE)
                && isArithmetic(operation)) {
            Samples left = at(operation.left(), time);
            return operation.operator() == Operator.POWER
                    ? combine(Operator.TIMES, left, left)
                    : combine(operation.operator(), left, at(operation.right(), time));
        }
        return pointwise(Expressions.atTime(formula, time));
    }

    private static boolean isArithmetic(Formula.Operation operation) {
        return ARITHMETIC.contains(operation.operator())
                || (operation.operator() == Operator.POWER && operation.right().equals(TWO));
    }

    private Samples blank() {
        return new Samples(new double[nodes.length], withSlopes ? new double[nodes.length] : NO_SLOPES);
    }

    private Samples pointwise(Formula formula) {
        Samples samples = blank();
        if (formula instanceof Formula.Constant constant) {
            Arrays.fill(samples.values(), constant.number());
        } else {
            Arrays.setAll(samples.values(), i -> Expressions.value(formula, nodes[i]));
            Arrays.setAll(samples.slopes(), i -> Expressions.slope(formula, nodes[i]));
        }
        return samples;
    }

    private Samples combine(Operator operator, Samples left, Samples right) {
        Samples samples = blank();
        double[] a = left.values();
        double[] b = right.values();
        double[] values = samples.values();
        double[] slopes = samples.slopes();
        if (operator == Operator.TIMES) {
            for (int i = 0; i < values.length; i++) {
                values[i] = a[i] * b[i];
            }
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = left.slopes()[i] * b[i] + a[i] * right.slopes()[i];
            }
        } else if (operator == Operator.OVER) {
            for (int i = 0; i < values.length; i++) {
                values[i] = a[i] / b[i];
            }
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = (left.slopes()[i] - values[i] * right.slopes()[i]) / b[i];
            }
        } else {
            double sign = operator == Operator.PLUS ? 1 : -1;
            for (int i = 0; i < values.length; i++) {
                values[i] = a[i] + sign * b[i];
            }
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = left.slopes()[i] + sign * right.slopes()[i];
            }
        }
        return samples;
    }
}
