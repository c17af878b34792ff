package org.nelsonsim.internal.equation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Algebra;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Regularity;
import org.nelsonsim.internal.scheme.Equation.NoiseEntry;

/**
 * The drift ½ Σⱼ Σₗ bₗⱼ ∂bₖⱼ/∂xₗ that turns a Stratonovich equation into Itô's.
 *
 * @param amplitudes b on independent motions, not yet clipped
 * @param clipped writes the clipping into a formula
 */
record ItoCorrection(
        EquationProblem problem, List<NoiseEntry> entries, List<Formula> amplitudes, UnaryOperator<Formula> clipped) {
    void addTo(List<Formula> drifts) {
        Map<NoiseEntry, Formula> matrix = new HashMap<>();
        BitSet confined = new BitSet();
        for (int entry = 0; entry < entries.size(); entry++) {
            matrix.put(entries.get(entry), amplitudes.get(entry));
        }
        for (int k = 0; k < drifts.size(); k++) {
            confined.set(k + 1, noiseVanishesAtWalls(k));
        }
        for (int entry = 0; entry < entries.size(); entry++) {
            int k = entries.get(entry).component();
            Formula amplitude = amplitudes.get(entry);
            for (int variable : Regularity.variablesOf(amplitude).stream().toArray()) {
                Formula along = matrix.get(
                        new NoiseEntry(variable - 1, entries.get(entry).motion()));
                if (along == null) {
                    continue;
                }
                requireContinuous(k, amplitude, variable);
                // b ∂b/∂x is half the slope of b², which stays finite where a square root vanishes.
                Formula term = variable == k + 1
                        ? Algebra.product(0.25, slope(Algebra.square(amplitude), variable, confined))
                        : Algebra.product(
                                Algebra.product(0.5, clipped.apply(along)), slope(amplitude, variable, confined));
                drifts.set(k, Algebra.sum(drifts.get(k), term));
            }
        }
    }

    /**
     * Beyond a clipping wall the noise is constant, and has no slope. But where it vanishes at the wall, only a step's
     * overshoot gets there, and the slope at the wall must bring the path back.
     */
    private Formula slope(Formula formula, int variable, BitSet confined) {
        return confined.get(variable)
                ? clipped.apply(formula.derivative(variable))
                : clipped.apply(formula).derivative(variable);
    }

    private boolean noiseVanishesAtWalls(int k) {
        StateVariable state = problem.states().get(k);
        return state.walls().stream()
                .flatMapToDouble(walls -> DoubleStream.of(walls.min(), walls.max()))
                .filter(Double::isFinite)
                .allMatch(wall -> state.noise().stream()
                        .allMatch(term -> Algebra.substituted(
                                        term.amplitude(),
                                        index -> index == k + 1
                                                ? new Formula.Constant(wall)
                                                : new Formula.Variable(index))
                                .isZero()));
    }

    /** A jump would add a drift that acts at one point alone, which no step can take. */
    private void requireContinuous(int k, Formula amplitude, int variable) {
        BitSet along = new BitSet();
        along.set(variable);
        if (Regularity.of(amplitude, along).smoothness() == Regularity.Smoothness.JUMPING) {
            String name = problem.states().get(k).name();
            throw new InputException(
                    "state." + name + ".noise",
                    "the noise of " + name + " may jump with "
                            + problem.states().get(variable - 1).name()
                            + ", and the steps would then miss a part of the Stratonovich equation. Write it without"
                            + " step, sign and floor: tanh makes a smooth step, and abs, min and max are allowed.");
        }
    }
}
