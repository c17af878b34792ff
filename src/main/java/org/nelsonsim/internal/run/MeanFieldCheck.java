package org.nelsonsim.internal.run;

import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** The cubic mean field describes a cigar-shaped condensate only while 4aN|ψ|² is small. This measures by how much it errs. */
final class MeanFieldCheck {
    private MeanFieldCheck() {}

    /** Compares the variance with that under the crossover mean field, which is within about 1% of three dimensions. */
    static Check of(WaveProblem cubic, WaveProblem.Solution solution, Timeline timeline, double resolution) {
        WaveProblem crossover = cubic.withCrossover();
        WaveTrial own = solution.trial();
        double error = Math.abs(
                StrictMath.pow(cubic.first().width() / crossover.first().width(), 2) - 1);
        int worst = 0;
        // A start that is far off settles the matter, and its motion might not fit the grid.
        if (error <= resolution) {
            WaveTrial other = crossover.trial(new WaveSetup(
                    solution.setup().space(),
                    crossover.first(),
                    crossover.last(),
                    solution.setup().steps()));
            worst = own.worst(record -> own.varianceGap(other, record));
            error = own.varianceGap(other, worst);
        }
        boolean holds = error <= resolution;
        return Check.exact(
                "model.mean-field",
                Group.AGREEMENT,
                holds ? Outcome.PASS : Outcome.INCONCLUSIVE,
                Digits.round(error),
                resolution,
                timeline.times()[worst],
                "The cubic mean field errs by " + (holds ? "at most " : "") + Digits.percent(error) + " in the variance"
                        + (holds
                                ? ", for the cloud's swelling across the trap."
                                : ", where " + Digits.percent(resolution)
                                        + " is asked: the cloud is too dense to stay in the"
                                        + " transverse ground state. Take fewer atoms or a weaker trap along the axis. To study"
                                        + " the one-dimensional model as it is, give coupling in place of atoms."));
    }
}
