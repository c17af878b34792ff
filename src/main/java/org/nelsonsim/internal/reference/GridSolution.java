package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nelsonsim.internal.equation.ReferenceSolution.Curve;
import org.nelsonsim.internal.equation.ReferenceSolution.DensityHistory;

/** The curves of a diffusion, from a grid and steps that are halved together until they settle or the work runs out. */
record GridSolution(Map<String, Curve> curves, Optional<DensityHistory> density) {
    static final GridSolution NONE = new GridSolution(Map.of(), Optional.empty());

    /** Refinement stops at this error, as a share of a curve's largest value. */
    private static final double AIM = 2e-5;
    /** Above this error, upwind differences are tried too. */
    private static final double POOR = 3e-3;
    /** Nodes times steps on the finest grid, past which there is no further one. It is a count, so that bits repeat. */
    private static final double MOST_WORK = 7e7;

    private static final double MOST_FIRST_WORK = 1.2e7;
    private static final int MOST_PICTURED_VALUES = 2_000_000;

    static GridSolution of(Diffusion diffusion, double[] times) {
        GridPlanner planner = new GridPlanner(diffusion, times);
        Grid grid = planner.plan();
        double[] marks = planner.marks(grid, times);
        Grid wider = planner.widened(grid);
        GridSolution best = NONE;
        for (JumpRates.Differences differences : JumpRates.Differences.values()) {
            try {
                best = best.improvedBy(refine(diffusion, grid, wider, differences, marks, times));
            } catch (UnresolvedException unresolved) {
                continue;
            }
            if (best.meets(diffusion, POOR)) {
                break;
            }
        }
        return best;
    }

    private static GridSolution refine(
            Diffusion diffusion,
            Grid first,
            Grid wider,
            JumpRates.Differences differences,
            double[] marks,
            double[] times) {
        double[] steps =
                new DensityStepper(diffusion, first, differences).chooseSteps(marks, 2e-4, (masses, time) -> {});
        double work = DensityStepper.cost(diffusion) * first.size() * steps.length;
        if (work > MOST_FIRST_WORK) {
            throw new UnresolvedException("too much work");
        }
        List<SolvedCurve> wide = DensityRun.of(diffusion, wider.halved(), differences, steps, 2, times)
                .solvedCurves();
        List<List<SolvedCurve>> levels = new ArrayList<>();
        Optional<DensityHistory> density = Optional.empty();
        Grid grid = first;
        for (int parts = 1; ; parts *= 2) {
            DensityRun run = DensityRun.of(diffusion, grid, differences, steps, parts, times);
            levels.add(run.solvedCurves());
            if (parts == 1 || (parts <= 4 && (long) grid.size() * times.length <= MOST_PICTURED_VALUES)) {
                density = Optional.of(new DensityHistory(grid.nodes(), run.densities()));
            }
            if (levels.size() >= 3) {
                GridSolution solution = new GridSolution(curves(diffusion, levels, wide), density);
                if (4 * work * parts * parts > MOST_WORK
                        || diffusion.quantities().isEmpty()
                        || (levels.size() > 3 && solution.meets(diffusion, AIM))) {
                    return solution;
                }
            }
            grid = grid.halved();
        }
    }

    /** @param wide from the second level on a wider domain */
    private static Map<String, Curve> curves(
            Diffusion diffusion, List<List<SolvedCurve>> levels, List<SolvedCurve> wide) {
        Map<String, Curve> curves = new LinkedHashMap<>();
        for (int k = 0; k < wide.size(); k++) {
            int index = k;
            List<SolvedCurve> solvedCurves =
                    levels.stream().map(level -> level.get(index)).toList();
            SolvedCurve narrow = solvedCurves.get(1);
            double[] shift = new double[narrow.mean().length];
            Arrays.setAll(shift, i -> Math.abs(wide.get(index).mean()[i] - narrow.mean()[i]));
            double timeShift = narrow.meanTime()
                    .flatMap(one -> wide.get(index).meanTime().map(other -> Math.abs(one.value() - other.value())))
                    .orElse(0.0);
            Convergence.of(solvedCurves, shift, timeShift)
                    .ifPresent(curve ->
                            curves.put(diffusion.quantities().get(index).name(), curve));
        }
        return curves;
    }

    private boolean meets(Diffusion diffusion, double share) {
        // A mean that is 0 by symmetry has no relative error, and is settled once its error is that of the rest.
        return curves.size() == diffusion.quantities().size()
                && curves.values().stream()
                        .allMatch(curve -> largest(curve.error()) <= share * largest(curve.mean()) || isZero(curve));
    }

    private boolean isZero(Curve curve) {
        return largest(curve.mean()) <= largest(curve.error()) && largest(curve.error()) < 1e-9;
    }

    private GridSolution improvedBy(GridSolution other) {
        Map<String, Curve> best = new LinkedHashMap<>(curves);
        other.curves.forEach((name, curve) -> best.merge(
                name,
                curve,
                (one, two) -> Density.absoluteSum(one.error()) <= Density.absoluteSum(two.error()) ? one : two));
        return new GridSolution(best, best.equals(curves) && density.isPresent() ? density : other.density);
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
