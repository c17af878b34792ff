package org.nelsonsim.internal.study;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.recording.ValueDistribution;

/** Work and heat along classical paths, up to the protocol's end. */
public interface WorkSummary extends StudyResult {
    /** Its three functionals are the work, the heat and exp(−w/k_BT), in that order. */
    PositionStatistics statistics();

    default ValueDistribution work() {
        return statistics().functional(0);
    }

    /** Taken in from the bath: the change of the energy, less the work. */
    default ValueDistribution heat() {
        return statistics().functional(1);
    }

    /** exp(−w/k_BT). */
    default ValueDistribution exponential() {
        return statistics().functional(2);
    }

    /** What Jarzynski's equality says that its mean is: exp(−ΔF/k_BT). */
    double jarzynski();

    /** False where rare paths rule the average, as in a fast expansion, so that no test would have a known error rate. */
    boolean jarzynskiIsTestable();

    /** The mean work, unless it is too skewed for a test. */
    Optional<Thermodynamics.Average> testableWork();

    /** The same for Jarzynski's average. */
    Optional<Thermodynamics.Average> testableJarzynski();

    /** How many paths the exponential average really rests on: (Σe)²/Σe². */
    default double effectiveSampleSize() {
        double count = (double) statistics().count();
        double mean = exponential().mean();
        return count * mean * mean / (mean * mean + exponential().variance() * (count - 1) / count);
    }

    @Override
    default List<Fact> facts(Units units) {
        return List.of(
                new Fact(
                        "mean work",
                        units.first(work().mean(), "J") + " ± "
                                + units.of(Digits.round(work().standardError(), 2, RoundingMode.UP), 2, "J")
                                + " on the paths; heat taken in " + units.of(heat().mean(), "J")),
                new Fact(
                        "Jarzynski",
                        Digits.brief(exponential().mean(), 5) + " against " + Digits.brief(jarzynski(), 5)
                                + ", from an effective sample of " + Digits.count(Math.round(effectiveSampleSize()))
                                + (jarzynskiIsTestable() ? "" : "; not checked, for rare paths rule this average")));
    }
}
