package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.study.Thermodynamics;
import org.nelsonsim.internal.study.WorkSummary;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Significance;

/** Compares the work along classical paths with the variance equation's, and with Jarzynski's equality. */
public record WorkAgreement() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        List<Check> checks = new ArrayList<>();
        results.one(WorkSummary.class).ifPresent(found -> {
            found.testableWork()
                    .ifPresent(work ->
                            checks.add(check(results, AlarmShare.WORK, "work", "The mean work on the paths", work)));
            found.testableJarzynski()
                    .ifPresent(average -> checks.add(check(
                            results, AlarmShare.JARZYNSKI, "jarzynski", "Jarzynski's average of exp(-w/kT)", average)));
        });
        return checks;
    }

    @Override
    public double alarmShare() {
        return AlarmShare.sum(AlarmShare.WORK, AlarmShare.JARZYNSKI);
    }

    private static Check check(
            Results results, AlarmShare share, String name, String subject, Thermodynamics.Average average) {
        Family family = share.family(results.scenario().validation().falseAlarmRate(), 1, 1);
        // Twice Cornish and Fisher's correction of the threshold for the skewness.
        double error = average.standardError() * (1 + average.skewness() * family.threshold() / 3);
        return new WorstTest(
                        family,
                        Significance.ofEstimate(average.seen(), average.allowed(), error),
                        results.timeline().end(),
                        results.scenario().protocol().duration())
                .check(
                        "langevin." + name,
                        subject + " is as theory says",
                        subject + " is " + Digits.brief(average.seen(), 5) + " instead of "
                                + Digits.brief(average.exact(), 5));
    }
}
