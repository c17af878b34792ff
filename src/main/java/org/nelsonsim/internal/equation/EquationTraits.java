package org.nelsonsim.internal.equation;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Regularity;
import org.nelsonsim.internal.formula.Regularity.Smoothness;

/**
 * What decides which scheme suits an equation, and which order it has there.
 *
 * @param drift in the states, for the worst component of Itô's drift
 * @param noise in the states, for the worst entry
 * @param time the smoothness of both in the time
 * @param stiffness how many times the fastest state would relax within the duration, at its starting rate
 */
record EquationTraits(Regularity drift, Regularity noise, Smoothness time, double stiffness) {
    static EquationTraits of(EquationProblem problem, TypedEquation equation) {
        BitSet states = new BitSet();
        states.set(1, equation.components() + 1);
        BitSet time = new BitSet();
        time.set(EquationProblem.TIME);
        List<Formula> drifts = equation.itoDrift();
        double[][] start = problem.states().stream()
                .map(state -> new double[] {state.start()})
                .toArray(double[][]::new);
        double[][] slopes = new double[drifts.size()][1];
        BlockFormulas.of(IntStream.range(0, drifts.size())
                        .mapToObj(k -> drifts.get(k).derivative(k + 1))
                        .toList())
                .evaluate(0, start, 1, slopes);
        double rate = Stream.of(slopes)
                .mapToDouble(slope -> -slope[0])
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        return new EquationTraits(
                worst(drifts.stream(), states),
                worst(equation.amplitudes().stream(), states),
                worst(Stream.concat(drifts.stream(), equation.amplitudes().stream()), time)
                        .smoothness(),
                rate * problem.duration());
    }

    private static Regularity worst(Stream<Formula> formulas, BitSet variables) {
        return formulas.map(formula -> Regularity.of(formula, variables))
                .reduce(
                        new Regularity(Smoothness.CONSTANT, 0),
                        (one, other) -> new Regularity(
                                one.smoothness().worse(other.smoothness()), Math.max(one.growth(), other.growth())));
    }

    boolean isAdditive() {
        return noise.smoothness() == Smoothness.CONSTANT;
    }

    boolean isSmooth() {
        return drift.smoothness().isSmooth() && noise.smoothness().isSmooth();
    }

    /** Whether a noise that grows with the state throws paths far out, where an explicit step overshoots. */
    boolean overshoots() {
        return drift.growth() > 1 && noise.growth() >= 1;
    }

    /**
     * Over n long steps the trapezoidal rule damps a stiff state by exp(−4n²/stiffness) only. These steps make that e⁻⁶⁴,
     * and about a half over the first hundredth of the duration.
     */
    double stepsToRelax() {
        return 4 * Math.sqrt(stiffness);
    }

    /** A jump with the state may involve the time, as step(x − t) does, without happening at any one time. */
    boolean jumpsAtFixedTimes() {
        return time == Smoothness.JUMPING && drift.smoothness().worse(noise.smoothness()) != Smoothness.JUMPING;
    }
}
