package org.nelsonsim.internal.check;

import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether a classical variance reaches its target. In the hold it only relaxes towards it, so the end decides. */
public record VarianceArrival() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        Protocol protocol = results.scenario().protocol();
        double tolerance = results.scenario().validation().varianceTolerance();
        return results.giving(Series.VARIANCE).stream()
                .filter(route -> !route.name().isEnsemble())
                .limit(1)
                .map(route -> route.get(Series.VARIANCE)
                        .orElseThrow()[results.timeline().end()])
                .map(variance ->
                        Math.abs(variance / protocol.transition().target().variance() - 1))
                .map(miss -> Check.exact(
                        "variance.end",
                        Group.ARRIVAL,
                        miss <= tolerance ? Outcome.PASS : Outcome.FAIL,
                        miss,
                        tolerance,
                        protocol.duration(),
                        "The variance ends " + Digits.percent(miss) + " from its target, where "
                                + Digits.percent(tolerance) + " is allowed."))
                .toList();
    }
}
