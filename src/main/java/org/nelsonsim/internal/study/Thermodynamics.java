package org.nelsonsim.internal.study;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.PathWork;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.validate.Range;

/** Work and heat along the paths of a classical system, up to the protocol's end, and Jarzynski's equality. */
public final class Thermodynamics implements WorkSummary {
    /** The skewness of a mean up to which a normal test, widened for it, can be trusted. */
    private static final double MOST_SKEWNESS = 0.1;

    private final Theory theory;
    private final PositionStatistics statistics;
    private final PathWork.Cumulants work;
    private final PathWork.Cumulants exponential;

    /**
     * An average over the paths.
     *
     * @param allowed from the exact value to the one that the scheme aims at
     */
    public record Average(double seen, double exact, Range allowed, double standardError, double skewness) {}

    /**
     * What the paths should show.
     *
     * @param work the mean that the deterministic route gives
     * @param jarzynski exp(−ΔF/k_BT)
     */
    public record Theory(double thermalEnergy, double work, double jarzynski) {}

    /** Of a bead in a trap at rest. The exact work is the mean that the variance equation gives. */
    public Thermodynamics(Protocol protocol, PathWork forecast, EnsembleRun run, double exactWork) {
        this(
                new Theory(
                        protocol.particle().thermalEnergy(),
                        exactWork,
                        StrictMath.exp(protocol.transition().logRatio() / 2)),
                forecast.cumulants(),
                forecast::exponentialMoment,
                run);
    }

    /** The cumulants of the work, and ⟨exp(−power · w/k_BT)⟩ for each power, are those under the ensemble's scheme. */
    public Thermodynamics(
            Theory theory, PathWork.Cumulants work, IntToDoubleFunction exponentialMoment, EnsembleRun run) {
        this.theory = theory;
        this.work = work;
        statistics = run.statistics();
        double first = exponentialMoment.applyAsDouble(1);
        double second = exponentialMoment.applyAsDouble(2);
        double third = Double.isFinite(exponentialMoment.applyAsDouble(4))
                ? exponentialMoment.applyAsDouble(3)
                : Double.POSITIVE_INFINITY;
        exponential = new PathWork.Cumulants(
                first, Math.max(0, second - first * first), third - 3 * first * second + 2 * first * first * first);
    }

    @Override
    public double jarzynski() {
        return theory.jarzynski();
    }

    @Override
    public PositionStatistics statistics() {
        return statistics;
    }

    @Override
    public boolean jarzynskiIsTestable() {
        return skewness(exponential) <= MOST_SKEWNESS;
    }

    private double skewness(PathWork.Cumulants cumulants) {
        return cumulants.variance() <= 1e-10 * cumulants.mean() * cumulants.mean()
                ? 0
                : Math.abs(cumulants.third() / cumulants.variance())
                        / Math.sqrt(cumulants.variance() * (double) statistics.count());
    }

    @Override
    public Optional<Average> testableWork() {
        return testable(work().mean(), theory.work(), work, theory.thermalEnergy());
    }

    @Override
    public Optional<Average> testableJarzynski() {
        return testable(exponential().mean(), jarzynski(), exponential, jarzynski());
    }

    private Optional<Average> testable(double seen, double exact, PathWork.Cumulants scheme, double scale) {
        return skewness(scheme) <= MOST_SKEWNESS
                ? Optional.of(new Average(
                        seen,
                        exact,
                        Range.spanning(exact, scheme.mean()).widened(1e-7 * scale),
                        Math.sqrt(scheme.variance() / (double) statistics.count()),
                        skewness(scheme)))
                : Optional.empty();
    }
}
