package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** The same checks, with a remedy on each arrival that fails, unless the protocol is refined already. */
public record RefinementHint(Criterion criterion) implements Criterion {
    private static final String HINT =
            " Where no type of protocol arrives by itself, a [refine] table adjusts one to the system.";

    @Override
    public List<Check> judge(Results results) {
        List<Check> checks = new ArrayList<>(criterion.judge(results));
        if (results.one(RefinementResult.class).isPresent()
                || results.one(AxisScenario.class)
                        .flatMap(AxisScenario::refined)
                        .isPresent()) {
            return checks;
        }
        IntStream.range(0, checks.size())
                .filter(i ->
                        checks.get(i).group() == Group.ARRIVAL && checks.get(i).outcome() == Outcome.FAIL)
                .findFirst()
                .ifPresent(i -> checks.set(i, hinted(checks.get(i))));
        return checks;
    }

    private static Check hinted(Check check) {
        return new Check(
                check.name(),
                check.group(),
                check.outcome(),
                check.statistic(),
                check.threshold(),
                check.pValue(),
                check.time(),
                check.message() + HINT);
    }

    @Override
    public double alarmShare() {
        return criterion.alarmShare();
    }
}
