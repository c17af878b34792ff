package org.nelsonsim.internal.sampling;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.reference.FormulaFeatures;

/**
 * Looks for a peak or a window in a state that the steps jump over. Noise makes some paths land in one, so that the pilots
 * see it; paths that move together can all miss it, at a step and at its half.
 */
final class SkippedFeature {
    private SkippedFeature() {}

    /** The largest speed of the mean of a state. */
    private static double meanSpeed(List<double[][]> paths, int state, double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(i -> Math.abs(paths.stream()
                                .mapToDouble(path -> path[state][i] - path[state][i - 1])
                                .reduce(0, Double::sum))
                        / paths.size()
                        / (times[i] - times[i - 1]))
                .max()
                .orElseThrow();
    }

    /**
     * A sentence on the first such feature, with its remedy.
     *
     * @param paths each as {@code [state][time]}
     */
    static Optional<String> find(EquationProblem problem, List<double[][]> paths, double[] times, double dt) {
        List<Formula> passages = problem.observables().stream()
                .filter(observable -> observable.kind() == Observable.Kind.PASSAGE)
                .map(Observable::formula)
                .toList();
        List<Formula> formulas = FormulaFeatures.alongPaths(problem);
        for (int k = 0; k < problem.states().size() && !paths.isEmpty(); k++) {
            StateVariable state = problem.states().get(k);
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            double move = 0;
            double scatter = 0;
            for (double[][] path : paths) {
                range.accept(path[k][0]);
                for (int i = 1; i < times.length; i++) {
                    range.accept(path[k][i]);
                    move = Math.max(move, Math.abs(path[k][i] - path[k][i - 1]) * dt / (times[i] - times[i - 1]));
                    scatter = Math.max(scatter, Math.abs(path[k][i] - paths.get(0)[k][i]));
                }
            }
            boolean together = scatter < meanSpeed(paths, k, times) * dt / 2;
            for (Formula formula : formulas) {
                boolean passage = passages.contains(formula);
                // Without noise of its own a state has no bridge, so each path must land in a passage's window.
                OptionalDouble width = move > 0
                                && (together || (passage && state.noise().isEmpty()))
                        ? FormulaFeatures.narrowest(formula, passage, k + 1, range.getMin(), range.getMax(), move)
                        : OptionalDouble.empty();
                if (width.isPresent()) {
                    return Optional.of(
                            "A formula has a feature about " + Digits.brief(width.getAsDouble(), 2) + " wide in "
                                    + state.name() + ", which moves by up to " + Digits.brief(move, 2)
                                    + " in a step, so the paths may jump over it. Set ensemble.dt to "
                                    + Digits.brief(dt * width.getAsDouble() / move / 2, 1) + " or less.");
                }
            }
        }
        return Optional.empty();
    }
}
