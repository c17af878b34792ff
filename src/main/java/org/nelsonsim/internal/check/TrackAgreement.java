package org.nelsonsim.internal.check;

import java.util.List;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.route.DataRun;
import org.nelsonsim.validate.Check;

/** Compares measured tracks with the variance equation. */
public record TrackAgreement() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        return results.all(DataRun.class).stream()
                .flatMap(data -> new TrackChecks(data, results.scenario().validation()).all().stream())
                .toList();
    }

    @Override
    public double alarmShare() {
        return AlarmShare.sum(
                AlarmShare.DATA_VARIANCE,
                AlarmShare.DATA_MEAN,
                AlarmShare.DATA_COVARIANCE,
                AlarmShare.DATA_DIFFUSION,
                AlarmShare.DATA_DISTRIBUTION);
    }
}
