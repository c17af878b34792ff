package org.nelsonsim.internal.run;

import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** The same wave on a finer, wider and shifted grid. An error that a grid makes unseen changes with the grid. */
record SecondGrid(int points, WaveTrial trial) {
    static final String NAME = "wave.grid";

    /** Empty if the first grid's results hold. */
    Optional<WavePlan.Shortfall> shortfall(WaveTrial first, boolean fixed) {
        double gap = first.gap(trial);
        return gap <= DeterministicChecks.TOLERANCE
                ? Optional.empty()
                : Optional.of(new WavePlan.Shortfall(
                        gap,
                        "The wave's grid cannot be trusted: on a second, finer and shifted one the variance, mean or"
                                + " fidelity changes by " + Digits.brief(gap, 2) + ". "
                                + (fixed
                                        ? "Leave wave.points, wave.extent and wave.dt automatic."
                                        : "Smooth the potential, make the protocol gentler, or shorten record.hold.")));
    }

    Check check(WaveTrial first, Timeline timeline) {
        int worst = first.worst(record -> first.gap(trial, record));
        double gap = first.gap(trial, worst);
        return Check.exact(
                NAME,
                Group.AGREEMENT,
                gap <= DeterministicChecks.TOLERANCE ? Outcome.PASS : Outcome.INCONCLUSIVE,
                gap,
                DeterministicChecks.TOLERANCE,
                timeline.times()[worst],
                "A second, finer and shifted grid of " + Digits.count(points)
                        + " points gives the same variance, mean and fidelity within " + Digits.brief(gap, 2) + ".");
    }
}
