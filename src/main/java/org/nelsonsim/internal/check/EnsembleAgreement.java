package org.nelsonsim.internal.check;

import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.MomentumRun;
import org.nelsonsim.validate.Check;

/** Compares each ensemble with the process that it should follow. */
public record EnsembleAgreement() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        return Stream.concat(
                        results.all(EnsembleRun.class).stream(),
                        results.all(MomentumRun.class).stream().map(MomentumRun::run))
                .flatMap(run -> new EnsembleChecks(results, run).all().stream())
                .toList();
    }

    @Override
    public double alarmShare() {
        return AlarmShare.sum(
                AlarmShare.VARIANCE,
                AlarmShare.COVARIANCE,
                AlarmShare.MEAN,
                AlarmShare.DISTRIBUTION,
                AlarmShare.BLOCKS);
    }
}
