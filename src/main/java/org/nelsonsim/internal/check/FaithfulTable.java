package org.nelsonsim.internal.check;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.study.TableReplay;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Where {@code protocol.csv} is not written, adds a check to a required group, so that the run cannot pass without it. */
public record FaithfulTable() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        Set<Group> required = results.scenario().validation().require();
        return results.one(TableReplay.class).filter(table -> !table.isFaithful()).stream()
                .map(table -> Check.exact(
                        "table.replay",
                        required.contains(Group.ARRIVAL) ? Group.ARRIVAL : Collections.min(required),
                        Outcome.INCONCLUSIVE,
                        table.largestError(),
                        TableReplay.TOLERANCE,
                        table.worstTime(),
                        table.message()))
                .toList();
    }
}
