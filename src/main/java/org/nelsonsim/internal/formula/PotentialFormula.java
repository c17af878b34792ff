package org.nelsonsim.internal.formula;

import java.util.function.DoubleBinaryOperator;

/** A potential that was typed as a formula in x and t. Unlike a lambda, it can be bounded over a whole region. */
public record PotentialFormula(Formula formula) implements DoubleBinaryOperator {
    @Override
    public double applyAsDouble(double position, double time) {
        return formula.value(new double[] {position, time});
    }

    public Interval range(Interval positions, Interval times) {
        return formula.range(new Interval[] {positions, times});
    }

    public boolean dependsOnTime() {
        return formula.uses(1);
    }
}
