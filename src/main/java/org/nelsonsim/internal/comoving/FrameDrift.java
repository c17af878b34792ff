package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.NodalDrift;

/** Nelson's drift in a state's frame: b = j/n + (D − D_x) ∂ ln n. */
public final class FrameDrift {
    /** Beyond the last point with this much of the peak's density, the drift goes on as it is there. */
    private static final double RELIABLE = 1e-9;

    private static final int REFINEMENT = 4;

    private FrameDrift() {}

    /** Whether the drift diverges somewhere: from the start, or as the state nears its target. */
    public static boolean hasNodes(GridProblem problem) {
        return RestingState.isExcitedLevel(problem.system().start())
                || RestingState.isExcitedLevel(problem.system().target());
    }

    /** The present drift, for a step of any length. */
    public static DoubleFunction<Drift> of(GridProblem problem, GridState state) {
        boolean nodes = hasNodes(problem);
        Optional<NodalDrift> pure = state instanceof TravellingWaves waves
                        && (nodes || !problem.system().isHarmonic())
                ? waves.pureDrift()
                : Optional.empty();
        if (pure.isPresent()) {
            return nodes ? pure.get()::limited : pure.get()::table;
        }
        return of(problem, state.grid(), sample(problem, state));
    }

    /** The density and the drift's two parts at a grid's reliable points, from number {@code first} on. */
    record Sample(int first, double[] density, double[] osmotic, double[] current) {
        int end() {
            return first + density.length;
        }
    }

    static Sample sample(GridProblem problem, GridState state) {
        GridState.Diagonal diagonal = state.diagonal();
        double[] density = diagonal.density();
        double least = RELIABLE * Arrays.stream(density).max().orElseThrow();
        int first = IntStream.range(0, density.length - 4)
                .filter(j -> density[j] >= least)
                .findFirst()
                .orElse(0);
        int end = IntStream.range(first + 4, density.length)
                        .filter(j -> density[j] >= least)
                        .max()
                        .orElse(first + 3)
                + 1;
        double[] weights = IntStream.range(first, end)
                .mapToDouble(j -> Math.max(density[j], 1e-3 * least))
                .toArray();
        double diffusion = problem.particle().diffusion();
        double unshared = diffusion - problem.bath().positionDiffusion(problem.particle());
        double[] osmotic = IntStream.range(first, end)
                .mapToDouble(j -> unshared * diagonal.slope()[j] / weights[j - first])
                .toArray();
        double[] current = IntStream.range(first, end)
                .mapToDouble(j -> diagonal.current()[j] / weights[j - first])
                .toArray();
        return new Sample(first, weights, osmotic, current);
    }

    static DoubleFunction<Drift> of(GridProblem problem, Grid grid, Sample sample) {
        int first = sample.first();
        double[] weights = sample.density();
        double[] osmotic = sample.osmotic();
        double[] current = sample.current();
        double diffusion = problem.particle().diffusion();
        if (new DriftField(grid, first, weights, osmotic, current).drift() instanceof Drift.Line line) {
            return dt -> line;
        }
        double[] fine = refined(IntStream.range(0, weights.length)
                .mapToDouble(i -> osmotic[i] + current[i])
                .toArray());
        return dt -> {
            double most = NodalDrift.fastest(diffusion, dt);
            return new Drift.Table(
                    grid.position(first),
                    grid.spacing() / REFINEMENT,
                    Arrays.stream(fine)
                            .map(value -> Math.max(-most, Math.min(most, value)))
                            .toArray());
        };
    }

    /** By the cubic through the four nearest points. */
    private static double[] refined(double[] values) {
        double[] fine = new double[REFINEMENT * (values.length - 1) + 1];
        Arrays.setAll(fine, i -> {
            int first = Math.max(0, Math.min(values.length - 4, i / REFINEMENT - 1));
            double u = (double) i / REFINEMENT - first;
            return (u * (u - 1) * (u - 2) * values[first + 3] - (u - 1) * (u - 2) * (u - 3) * values[first]) / 6
                    + u * (u - 3) * ((u - 2) * values[first + 1] - (u - 1) * values[first + 2]) / 2;
        });
        // Flat beyond the ends, for the last slope of a rippled tail may point outwards.
        fine[0] = fine[1];
        fine[fine.length - 1] = fine[fine.length - 2];
        return fine;
    }
}
