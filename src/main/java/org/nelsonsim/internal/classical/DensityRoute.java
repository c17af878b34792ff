package org.nelsonsim.internal.classical;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.GridSize;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.system.DriveResponse;

/** The Fokker–Planck equation of a classical particle. Levels are added until two in a row agree. */
public final class DensityRoute implements RoutePlan, PositionHistory {
    /** In points times steps, about five seconds. */
    private static final double MOST_EFFORT = 2e8;

    final ClassicalTrap trap;
    final Timeline timeline;
    final DensityPlan plan;
    final DensitySolution solution;
    final double workError;
    private final int level;
    private final double error;
    private final double fidelityError;
    private final double[] coarserSurvival;

    /** @throws InputException if the density cannot be followed */
    public DensityRoute(ClassicalTrap trap, Timeline timeline) {
        this.trap = trap;
        this.timeline = timeline;
        plan = DensityPlan.of(trap, timeline);
        Map<List<Integer>, DensitySolution.Records> passes = new HashMap<>();
        BiFunction<Integer, Integer, DensitySolution.Records> pass = (grid, steps) -> passes.computeIfAbsent(
                List.of(grid, steps),
                key -> new DensitySolution.Records(trap, plan.grid().start(grid), plan.steps(steps), timeline));
        IntFunction<DensitySolution> solve = each -> new DensitySolution(
                pass.apply(each, each), pass.apply(plan.grid().partner(each), each + 1));
        int last = 1;
        while (!plan.blind()
                && Math.max(
                                gap(solve.apply(last), solve.apply(last - 1)),
                                fidelityGap(solve.apply(last), solve.apply(last - 1)))
                        > RouteResult.TOLERANCE
                && effort(last + 1) <= MOST_EFFORT / (trap.hasInertia() ? 1 : 2)) {
            last++;
        }
        level = last;
        solution = solve.apply(level);
        DensitySolution before = solve.apply(level - 1);
        error = gap(solution, before);
        workError = Math.abs(solution.work - before.work);
        fidelityError = fidelityGap(solution, before);
        coarserSurvival = before.survival;
    }

    private double gap(DensitySolution one, DensitySolution other) {
        // A work is a sum of terms that may cancel, so it has a digit less.
        double work = Math.abs(one.work - other.work) / (10 * (Math.abs(one.work) + trap.thermalEnergy));
        return Math.max(one.distance(other), Double.isNaN(work) ? Double.POSITIVE_INFINITY : work);
    }

    private double fidelityGap(DensitySolution one, DensitySolution other) {
        return IntStream.range(timeline.end(), timeline.size())
                .mapToDouble(i -> Math.abs(one.fidelity[i] - other.fidelity[i]))
                .max()
                .orElseThrow();
    }

    /** Of the finer pass of a level. */
    double effort(int each) {
        return (double) plan.grid().points(plan.grid().partner(each))
                * (double) (plan.steps().steps() << (each + 1));
    }

    @Override
    public RouteName name() {
        return RouteName.FOKKER_PLANCK;
    }

    @Override
    public RouteName route() {
        return name();
    }

    @Override
    public void run(RunContext context, Results into) {
        Map<Series, double[]> series =
                new EnumMap<>(Map.of(Series.MEAN, solution.mean, Series.VARIANCE, solution.variance));
        trap.window.ifPresent(half -> series.put(Series.SURVIVAL, solution.survival));
        if (trap.hasInertia()) {
            series.put(Series.FIDELITY, solution.fidelity);
            series.put(Series.FIDELITY_ERROR, timeline.sample(time -> plan.blind() ? 1 : fidelityError));
            series.put(Series.ENERGY, solution.energy);
            series.put(Series.EXCITATION, timeline.sample(time -> Double.NaN));
        }
        into.add(new RouteResult(name(), series, error()));
        into.add(this);
        into.add(new GridSize(
                name(),
                plan.grid().points(plan.grid().partner(level)),
                plan.grid().extent(),
                plan.grid().scheme(),
                plan.steps().steps() << (level + 1),
                trap.window));
    }

    /** The mean work, jumps included. */
    public double work() {
        return solution.work;
    }

    /** The largest gap between the cumulative distributions of the end and of the target. */
    public double distanceFromTarget() {
        return IntStream.range(1, 200)
                .mapToDouble(i ->
                        Math.abs(below(timeline.end(), trap.target.profile().quantile(i / 200.0)) - i / 200.0))
                .max()
                .orElseThrow();
    }

    public DriveResponse response() {
        return new DensityResponse(this, 0);
    }

    /** The same for equal grids and steps, in every JVM. */
    public int fingerprint() {
        return 31 * plan.steps().fingerprint() + plan.grid().points(level);
    }

    @Override
    public double mean(int record) {
        return solution.mean[record];
    }

    @Override
    public double variance(int record) {
        return solution.variance[record];
    }

    @Override
    public double kurtosis(int record) {
        return solution.kurtosis[record];
    }

    @Override
    public double below(int record, double position) {
        return solution.below(record, position);
    }

    @Override
    public double density(int record, double position) {
        return Math.max(
                0,
                solution.profile(record).at(position) / solution.profile(record).total());
    }

    @Override
    public Interval reach(int record) {
        return solution.reach(record);
    }

    @Override
    public double survivalError(int record) {
        return 2 * Math.abs(solution.survival[record] - coarserSurvival[record]);
    }

    @Override
    public Optional<DiscretisationError> error() {
        String remedy =
                " Smooth the potential's sharpest features, deepen a finite well, or make the protocol gentler.";
        if (plan.blind()) {
            return Optional.of(new DiscretisationError(
                    Double.POSITIVE_INFINITY,
                    "No affordable grid holds the density and resolves the potential." + remedy));
        }
        return Optional.of(new DiscretisationError(
                        error,
                        "The Fokker–Planck equation's two finest grids differ by " + Digits.brief(error, 2) + ", where "
                                + Digits.brief(RouteResult.TOLERANCE, 2) + " is allowed." + remedy))
                .filter(found -> error > RouteResult.TOLERANCE);
    }
}
