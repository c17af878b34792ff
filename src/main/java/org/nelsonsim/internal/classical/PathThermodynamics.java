package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.route.EnsembleReference;
import org.nelsonsim.internal.route.MeasuredEnsemble;
import org.nelsonsim.internal.study.Thermodynamics;
import org.nelsonsim.internal.study.WorkSummary;
import org.nelsonsim.validate.Range;

/** Work and heat along paths in any potential, and Jarzynski's equality. */
final class PathThermodynamics implements WorkSummary {
    /** The skewness of a mean up to which a normal test, widened for it, can be trusted. */
    private static final double MOST_SKEWNESS = 0.1;
    /** For the error of a standard deviation that comes from a coarse grid. */
    private static final double SPREAD_MARGIN = 1.03;

    private final PositionStatistics statistics;
    private final double jarzynski;
    private final Optional<String> inapplicable;
    private final Optional<Thermodynamics.Average> work;
    private final Optional<Thermodynamics.Average> exponential;

    PathThermodynamics(
            DensityRoute density, WorkForecast forecast, MeasuredEnsemble.Measured paths, double freeEnergyChange) {
        ClassicalTrap trap = density.trap;
        statistics = paths.run().statistics();
        double logarithm = -freeEnergyChange / trap.thermalEnergy;
        jarzynski = StrictMath.exp(logarithm);
        boolean leaks = trap.window.isPresent()
                && (Math.min(trap.start.depth(), trap.target.depth()) < 20
                        || Arrays.stream(density.solution.survival).anyMatch(share -> share < 1 - 1e-6));
        inapplicable = trap.start.thermalEnergy() != trap.thermalEnergy
                ? Optional.of("the start is not at the bath's temperature")
                : Optional.of("paths cross the window's edge").filter(reason -> leaks);
        boolean sound =
                paths.run().reference().flatMap(EnsembleReference::doubt).isEmpty()
                        && paths.run().target().bias() < 1e6;
        work = average(
                        work().mean(),
                        density.work(),
                        paths.bias().ofFunctional(0).margin() + density.workError + 1e-6 * trap.thermalEnergy,
                        forecast.variance(),
                        forecast.skewness())
                .filter(found -> sound);
        // Below e⁻¹⁵ the sums, which are taken about 1, have too few digits.
        exponential = sound
                        && inapplicable.isEmpty()
                        && logarithm > -15
                        && logarithm < 100
                        && forecast.variance() < 25 * trap.thermalEnergy * trap.thermalEnergy
                ? exponential(forecast, paths.bias().ofFunctional(2).margin())
                : Optional.empty();
    }

    private Optional<Thermodynamics.Average> exponential(WorkForecast forecast, double bias) {
        if (Double.isNaN(forecast.logMoment(4))) {
            return Optional.empty();
        }
        double first = forecast.logMoment(1);
        double variance = Math.max(0, StrictMath.expm1(forecast.logMoment(2) - 2 * first));
        double third = StrictMath.expm1(forecast.logMoment(3) - 3 * first) - 3 * variance;
        return average(
                exponential().mean(),
                jarzynski,
                bias + RouteResult.TOLERANCE * jarzynski,
                variance * jarzynski * jarzynski,
                variance < 1e-10 ? 0 : Math.abs(third) / (variance * Math.sqrt(variance)));
    }

    private Optional<Thermodynamics.Average> average(
            double seen, double exact, double margin, double variance, double skewness) {
        double root = Math.sqrt((double) statistics.count());
        return Optional.of(new Thermodynamics.Average(
                        seen,
                        exact,
                        Range.of(exact).widened(margin),
                        SPREAD_MARGIN * Math.sqrt(variance) / root,
                        skewness / root))
                .filter(average -> average.skewness() <= MOST_SKEWNESS && Double.isFinite(average.standardError()));
    }

    @Override
    public PositionStatistics statistics() {
        return statistics;
    }

    @Override
    public double jarzynski() {
        return jarzynski;
    }

    @Override
    public boolean jarzynskiIsTestable() {
        return exponential.isPresent();
    }

    @Override
    public Optional<Thermodynamics.Average> testableWork() {
        return work;
    }

    @Override
    public Optional<Thermodynamics.Average> testableJarzynski() {
        return exponential;
    }

    @Override
    public List<Fact> facts(Units units) {
        List<Fact> facts = WorkSummary.super.facts(units);
        return inapplicable
                .map(reason -> List.of(facts.get(0), new Fact("Jarzynski", "does not apply, for " + reason)))
                .orElse(facts);
    }

    @Override
    public List<String> notes(Units units) {
        return work.isPresent()
                ? List.of()
                : List.of(
                        "The mean work on the paths is not checked: rare paths rule it, or a grid or a step is too coarse.");
    }
}
