package org.nelsonsim.internal.system;

import java.util.List;
import java.util.OptionalInt;

/**
 * The {@code [refine]} table.
 *
 * @param controls those of each axis. An axis that has none is left as it is, unless it follows the first
 * @param shared whether the other axes' stiffness follows the first's, in proportion
 * @param goal the fidelity lost at which to stop; for a bead, its squared relative miss
 * @param terms of each control's series; empty for as many as it takes
 * @param gainError the protocol must arrive for every relative error of the gain up to this
 * @param timingError the same for the timing
 */
public record RefineSettings(
        List<List<LimitedControl>> controls,
        boolean shared,
        double goal,
        OptionalInt terms,
        double gainError,
        double timingError) {
    public static final int MOST_TERMS = 256;

    public boolean isRobust() {
        return gainError > 0 || timingError > 0;
    }
}
