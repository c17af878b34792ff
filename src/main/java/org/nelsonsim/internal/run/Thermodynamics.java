package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.recording.ValueDistribution;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Work and heat along the paths of a classical system, up to the protocol's end, and Jarzynski's equality. */
public final class Thermodynamics {
    /** The skewness of a mean up to which a normal test, widened for it, can be trusted. */
    private static final double MOST_SKEWNESS = 0.1;

    private final Plan plan;
    private final PositionStatistics tally;
    private final PathWork.Cumulants work;
    private final PathWork.Cumulants exponential;

    Thermodynamics(Plan plan, EnsembleRun run) {
        this.plan = plan;
        tally = run.tally();
        PathWork forecast = new PathWork(plan);
        work = forecast.cumulants();
        double first = forecast.exponentialMoment(1);
        double second = forecast.exponentialMoment(2);
        double third = Double.isFinite(forecast.exponentialMoment(4))
                ? forecast.exponentialMoment(3)
                : Double.POSITIVE_INFINITY;
        exponential = new PathWork.Cumulants(
                first, Math.max(0, second - first * first), third - 3 * first * second + 2 * first * first * first);
    }

    public ValueDistribution work() {
        return tally.functional(0);
    }

    /** Taken in from the bath: the change of the potential energy, less the work. */
    public ValueDistribution heat() {
        return tally.functional(1);
    }

    /** exp(−w/k_BT). */
    public ValueDistribution exponential() {
        return tally.functional(2);
    }

    /** What Jarzynski's equality says its mean is: √(κ̄_i/κ̄_f). */
    public double jarzynski() {
        return StrictMath.exp(plan.scenario().protocol().transition().logRatio() / 2);
    }

    /** How many paths the exponential average really rests on: (Σe)²/Σe². */
    public double effectiveSampleSize() {
        double count = (double) tally.count();
        double mean = exponential().mean();
        return count * mean * mean / (mean * mean + exponential().variance() * (count - 1) / count);
    }

    /** False where rare paths rule the average, as in a fast expansion, so that no test would have a known error rate. */
    public boolean jarzynskiIsTestable() {
        return skewness(exponential) <= MOST_SKEWNESS;
    }

    private double skewness(PathWork.Cumulants cumulants) {
        return cumulants.variance() <= 1e-10 * cumulants.mean() * cumulants.mean()
                ? 0
                : Math.abs(cumulants.third() / cumulants.variance())
                        / Math.sqrt(cumulants.variance() * (double) tally.count());
    }

    List<Check> checks() {
        Protocol protocol = plan.scenario().protocol();
        List<Check> checks = new ArrayList<>();
        if (skewness(work) <= MOST_SKEWNESS) {
            double exact =
                    Costs.of(protocol, plan.classical(), plan.classical()).work();
            checks.add(check(
                    "work",
                    "The mean work on the paths",
                    work().mean(),
                    exact,
                    work,
                    protocol.particle().thermalEnergy()));
        }
        if (jarzynskiIsTestable()) {
            checks.add(check(
                    "jarzynski",
                    "Jarzynski's average of exp(-w/kT)",
                    exponential().mean(),
                    jarzynski(),
                    exponential,
                    jarzynski()));
        }
        return checks;
    }

    private Check check(
            String name, String subject, double seen, double exact, PathWork.Cumulants scheme, double scale) {
        Family family = plan.ensembles().orElseThrow().budget().work();
        // Twice Cornish and Fisher's correction of the threshold for the skewness.
        double error =
                Math.sqrt(scheme.variance() / (double) tally.count()) * (1 + skewness(scheme) * family.threshold() / 3);
        Significance significance = Significance.ofEstimate(
                seen, Range.spanning(exact, scheme.mean()).widened(1e-7 * scale), error);
        return new Finding(
                        family,
                        significance,
                        plan.timeline().end(),
                        plan.scenario().protocol().duration())
                .check(
                        "langevin." + name,
                        subject + " is as theory says",
                        subject + " is " + Digits.brief(seen, 5) + " instead of " + Digits.brief(exact, 5));
    }
}
