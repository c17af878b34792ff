package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.ReferenceSolution.Curve;
import org.nelsonsim.internal.formula.Formula;

/** The route that integrates the density of an equation with one state: ∂p/∂t = −∂(a p)/∂x + ½ ∂²(b² p)/∂x². */
public final class FokkerPlanck {
    public static final String ROUTE = "fokker-planck";

    private FokkerPlanck() {}

    /**
     * Why the route does not apply, or empty if it does.
     *
     * @since 0.2.0
     */
    public static Optional<String> whyNot(EquationProblem problem) {
        if (problem.states().size() != 1) {
            return Optional.of("the equation has more than one state");
        }
        if (problem.calculus() == EquationProblem.Calculus.STRATONOVICH
                && problem.states().get(0).noise().stream()
                        .anyMatch(term -> Expressions.jumpsWithState(term.amplitude()))) {
            return Optional.of("the noise jumps with the state, so its Stratonovich correction is not a function");
        }
        return Optional.empty();
    }

    /**
     * Solves a problem to which the route applies. An observable that no affordable grid resolves has no curve. A mean
     * passage time is that of the paths that pass.
     *
     * @param times in increasing order, from 0 or later to a last one that is positive
     * @since 0.2.0
     */
    public static ReferenceSolution solve(EquationProblem problem, double[] times) {
        whyNot(problem).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        // A passage that does not stop needs a density of its own: that of the paths that have not passed yet.
        Map<Boolean, List<Observable>> apart = problem.observables().stream()
                .collect(Collectors.partitioningBy(one -> one.kind() == Observable.Kind.PASSAGE && !one.stops()));
        GridSolution shared = solve(Diffusion.of(problem, apart.getOrDefault(false, List.of())), times);
        Map<String, Curve> curves = new LinkedHashMap<>(shared.curves());
        for (Observable passage : apart.getOrDefault(true, List.of())) {
            curves.putAll(solve(Diffusion.of(problem, List.of(passage)), times).curves());
        }
        for (Observable observable : problem.observables()) {
            Curve curve = curves.get(observable.name());
            if (curve != null && observable.kind() == Observable.Kind.PASSAGE) {
                Arrays.setAll(curve.mean(), i -> Math.max(0, Math.min(1, curve.mean()[i])));
            }
        }
        return new ReferenceSolution(ROUTE, curves, shared.density());
    }

    /** The grid takes positions that agree to twelve digits as one, which would move such a level noticeably. */
    private static boolean isTooNear(Formula level, double start) {
        Formula first = Expressions.atTime(level, 0);
        return !Roots.holds(first, start)
                && (Roots.holds(first, start * (1 + 1e-8)) || Roots.holds(first, start * (1 - 1e-8)));
    }

    private static GridSolution solve(Diffusion diffusion, double[] times) {
        if (diffusion.levels().stream().anyMatch(level -> isTooNear(level, diffusion.start()))) {
            return GridSolution.NONE;
        }
        if (diffusion.spread() == 0
                && diffusion.variance() instanceof Formula.Constant constant
                && constant.number() <= 0) {
            GridSolution path =
                    unlessUnresolved(() -> new GridSolution(NoiselessPath.curves(diffusion, times), Optional.empty()));
            // The path's steps are explicit, so a stiff drift is left to the grid.
            if (!path.curves().isEmpty() || diffusion.quantities().isEmpty()) {
                return path;
            }
        }
        return unlessUnresolved(() -> GridSolution.of(diffusion, times));
    }

    private static GridSolution unlessUnresolved(Supplier<GridSolution> solver) {
        try {
            return solver.get();
        } catch (UnresolvedException unresolved) {
            return GridSolution.NONE;
        }
    }
}
