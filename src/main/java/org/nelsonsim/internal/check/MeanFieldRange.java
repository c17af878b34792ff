package org.nelsonsim.internal.check;

import java.util.List;
import java.util.function.DoubleFunction;
import org.nelsonsim.internal.grid.AnharmonicWavePlan;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/**
 * The cubic mean field describes a cigar-shaped condensate only while 4aN|ψ|² is small. This asks whether it does.
 *
 * @param fromCrossover how far the variance is from that under the crossover mean field, given a size that is too far
 */
public record MeanFieldRange(DoubleFunction<AnharmonicWavePlan.Deviation> fromCrossover) implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        double resolution = results.scenario().validation().resolution();
        AnharmonicWavePlan.Deviation found = fromCrossover.apply(resolution);
        boolean holds = found.size() <= resolution;
        return List.of(Check.exact(
                "model.mean-field",
                Group.AGREEMENT,
                holds ? Outcome.PASS : Outcome.INCONCLUSIVE,
                Digits.round(found.size()),
                resolution,
                found.time(),
                "The cubic mean field errs by " + (holds ? "at most " : "") + Digits.percent(found.size())
                        + " in the variance"
                        + (holds
                                ? ", for the cloud's swelling across the trap."
                                : ", where " + Digits.percent(resolution)
                                        + " is asked: the cloud is too dense to stay in the"
                                        + " transverse ground state. Set mean_field = \"crossover\" in [system], or take fewer atoms. To study"
                                        + " the one-dimensional model as it is, give coupling in place of atoms.")));
    }
}
