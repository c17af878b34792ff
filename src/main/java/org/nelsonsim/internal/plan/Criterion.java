package org.nelsonsim.internal.plan;

import java.util.List;
import org.nelsonsim.validate.Check;

/** Turns results into checks. It gives none where the results that it needs are absent. */
@FunctionalInterface
public interface Criterion {
    List<Check> judge(Results results);

    /** The share of the run's false-alarm rate that its checks may use together; 0 if they involve no chance. */
    default double alarmShare() {
        return 0;
    }
}
