package org.nelsonsim.internal.formula;

import java.util.List;

/** A potential that was typed as a formula in x and t. Unlike a lambda, it can be bounded over a whole region. */
public final class PotentialFormula implements BlockPotential {
    private final Formula formula;
    private final BlockFormulas onBlocks;

    public PotentialFormula(Formula formula) {
        this.formula = formula;
        // On blocks the time comes first.
        onBlocks = BlockFormulas.of(List.of(Formulas.substituted(formula, index -> new Formula.Variable(1 - index))));
    }

    @Override
    public double applyAsDouble(double position, double time) {
        return formula.value(new double[] {position, time});
    }

    @Override
    public void fill(double[] positions, double time, double[] values) {
        onBlocks.evaluate(time, new double[][] {positions}, positions.length, new double[][] {values});
    }

    public Interval range(Interval positions, Interval times) {
        return formula.range(new Interval[] {positions, times});
    }

    public boolean dependsOnTime() {
        return formula.uses(1);
    }
}
