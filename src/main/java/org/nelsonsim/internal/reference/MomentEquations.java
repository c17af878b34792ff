package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.ReferenceSolution.Curve;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Sorted;

/** The route that integrates the mean and the covariance, whose equations close where drift and noise are affine. */
public final class MomentEquations {
    public static final String ROUTE = "moments";

    private static final int MOST_STATES = 256;
    private static final double SAFETY = 4;
    private static final double ROUND_OFF = 1e-11;

    private MomentEquations() {}

    /**
     * Why the route does not apply, or empty if it applies to at least one observable.
     *
     * @since 0.2.0
     */
    public static Optional<String> whyNot(EquationProblem problem) {
        if (problem.states().size() > MOST_STATES) {
            return Optional.of("the equation has more than " + MOST_STATES + " states");
        }
        for (StateVariable state : problem.states()) {
            if (state.walls().isPresent()) {
                return Optional.of(state.name() + " has a wall");
            }
            if (!hasDegreeUpTo(state.drift(), 1)) {
                return Optional.of("the drift of " + state.name() + " is not affine in the states");
            }
            if (!state.noise().stream().allMatch(term -> hasDegreeUpTo(term.amplitude(), 1))) {
                return Optional.of("the noise of " + state.name() + " is not affine in the states");
            }
        }
        for (Observable observable : problem.observables()) {
            if (observable.stops()) {
                return Optional.of("paths stop at " + observable.name());
            }
        }
        return polynomials(problem).isEmpty()
                ? Optional.of("no value or integral is a polynomial of degree two at most in the states")
                : Optional.empty();
    }

    /**
     * Solves a problem to which the route applies. An observable has no curve if it is not a polynomial of degree two at
     * most, if its moments overflow, or if the system is too large for its stiffness.
     *
     * @param times in increasing order, from 0 or later to a last one that is positive
     * @since 0.2.0
     */
    public static ReferenceSolution solve(EquationProblem problem, double[] times) {
        whyNot(problem).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        List<Observable> all = polynomials(problem);
        Map<String, Curve> curves = curves(problem, all, times);
        List<Observable> linear =
                all.stream().filter(one -> hasDegreeUpTo(one.formula(), 1)).toList();
        // The means alone may be within reach where the covariances are not.
        if (curves.isEmpty() && !linear.isEmpty() && linear.size() < all.size()) {
            curves = curves(problem, linear, times);
        }
        return new ReferenceSolution(ROUTE, curves, Optional.empty());
    }

    /** A rough run finds each observable's size, a second chooses the steps, and a third halves them. */
    private static Map<String, Curve> curves(EquationProblem problem, List<Observable> observables, double[] times) {
        try {
            MomentSystem system = new MomentSystem(problem, observables);
            double[] sizes = new double[observables.size()];
            Arrays.fill(sizes, Double.POSITIVE_INFINITY);
            double[] roughTimes = Sorted.even(0, times[times.length - 1], 16);
            List<SolvedCurve> rough =
                    new MomentRun(system, roughTimes).adaptive(1e-4, sizes).solvedCurves();
            Arrays.setAll(
                    sizes,
                    k -> Arrays.stream(rough.get(k).size())
                            .filter(Double::isFinite)
                            .max()
                            .orElse(0));
            MomentRun run = new MomentRun(system, times);
            MomentRun.Outcome coarse = run.adaptive(1e-9, sizes);
            List<SolvedCurve> fine = run.halved(coarse.steps());
            Map<String, Curve> curves = new LinkedHashMap<>();
            for (int k = 0; k < observables.size(); k++) {
                double[] error = errors(coarse.solvedCurves().get(k), fine.get(k));
                if (Arrays.stream(error).allMatch(Double::isFinite)) {
                    curves.put(observables.get(k).name(), new Curve(fine.get(k).mean(), error, Optional.empty()));
                }
            }
            return curves;
        } catch (UnresolvedException unresolved) {
            return Map.of();
        }
    }

    /** The largest difference so far, since one at a single time may vanish by chance. */
    private static double[] errors(SolvedCurve coarse, SolvedCurve fine) {
        double[] errors = new double[fine.mean().length];
        double largest = 0;
        for (int i = 0; i < errors.length; i++) {
            largest = Math.max(
                    largest, SAFETY * Math.abs(fine.mean()[i] - coarse.mean()[i]) + ROUND_OFF * fine.size()[i]);
            errors[i] = largest;
        }
        return errors;
    }

    private static List<Observable> polynomials(EquationProblem problem) {
        return problem.observables().stream()
                .filter(one -> one.kind() != Observable.Kind.PASSAGE && hasDegreeUpTo(one.formula(), 2))
                .toList();
    }

    private static boolean hasDegreeUpTo(Formula formula, int degree) {
        return Polynomial.of(formula)
                .filter(polynomial -> polynomial.degree() <= degree)
                .isPresent();
    }
}
