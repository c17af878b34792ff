package org.nelsonsim.internal.check;

import java.util.List;
import org.nelsonsim.internal.grid.SecondGrid;
import org.nelsonsim.internal.grid.WaveTrial;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.WaveRun;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether a second grid gives the same wave. */
public record GridAgreement() implements Criterion {
    private static final String NAME = "wave.grid";

    @Override
    public List<Check> judge(Results results) {
        return results.one(WaveRun.class).stream()
                .map(wave -> {
                    Check check = wave.second()
                            .map(second -> compare(wave.history().trial(), second, results.timeline()))
                            .orElse(Check.exact(
                                    NAME,
                                    Group.AGREEMENT,
                                    Outcome.INCONCLUSIVE,
                                    Double.NaN,
                                    RouteResult.TOLERANCE,
                                    Double.NaN,
                                    ""));
                    return wave.error()
                            .map(known -> check.undecided(known.message()))
                            .orElse(check);
                })
                .toList();
    }

    private static Check compare(WaveTrial first, SecondGrid second, Timeline timeline) {
        int worst = first.worst(record -> first.gap(second.trial(), record));
        double gap = first.gap(second.trial(), worst);
        return Check.exact(
                NAME,
                Group.AGREEMENT,
                gap <= RouteResult.TOLERANCE ? Outcome.PASS : Outcome.INCONCLUSIVE,
                gap,
                RouteResult.TOLERANCE,
                timeline.times()[worst],
                "A second, finer and shifted grid of " + Digits.count(second.points())
                        + " points gives the same variance, mean and fidelity within " + Digits.brief(gap, 2) + ".");
    }
}
