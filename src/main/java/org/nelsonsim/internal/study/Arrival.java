package org.nelsonsim.internal.study;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;

/** The overlap probability with the final stationary state, and the mean number of quanta gained, at the protocol's end. */
public record Arrival(double fidelity, double excitation) implements StudyResult {
    public static Optional<Arrival> of(Results results) {
        int end = results.timeline().end();
        return results.lastGiving(Series.FIDELITY)
                .map(route -> new Arrival(
                        route.get(Series.FIDELITY).orElseThrow()[end],
                        route.get(Series.EXCITATION).orElseThrow()[end]));
    }

    @Override
    public List<Fact> facts(Units units) {
        // Less than this is round-off, of either sign.
        String quanta = Math.abs(excitation) < 1e-12 ? "under 1e-12" : Digits.brief(excitation, 3);
        return List.of(new Fact(
                "fidelity",
                Double.isNaN(fidelity)
                        ? "not known"
                        : Digits.nearOne(fidelity)
                                + (Double.isNaN(excitation) ? "" : " (" + quanta + " quanta gained)")));
    }
}
