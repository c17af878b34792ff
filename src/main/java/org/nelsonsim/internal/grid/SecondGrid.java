package org.nelsonsim.internal.grid;

import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.RouteResult;

/** The same wave on a finer, wider and shifted grid. An error that a grid makes unseen changes with the grid. */
public record SecondGrid(int points, WaveTrial trial) {

    /** Empty if the first grid's results hold. */
    public Optional<DiscretisationError> error(WaveTrial first, boolean fixed) {
        double gap = first.gap(trial);
        return gap <= RouteResult.TOLERANCE
                ? Optional.empty()
                : Optional.of(new DiscretisationError(
                        gap,
                        "The wave's grid cannot be trusted: on a second, finer and shifted one the variance, mean or"
                                + " fidelity changes by " + Digits.brief(gap, 2) + ". "
                                + (fixed
                                        ? "Leave wave.points, wave.extent and wave.dt automatic."
                                        : "Smooth the potential, make the protocol gentler, or shorten record.hold.")));
    }
}
