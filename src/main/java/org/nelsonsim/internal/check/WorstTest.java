package org.nelsonsim.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Significance;

/** The most surprising of a family of tests, one at each of some records. */
record WorstTest(Family family, Significance significance, int record, double time) {
    static WorstTest worst(Family family, Timeline timeline, int[] records, IntFunction<Significance> test) {
        List<Significance> tests = Arrays.stream(records).mapToObj(test).toList();
        int worst = Family.worst(tests);
        return new WorstTest(family, tests.get(worst), records[worst], timeline.times()[records[worst]]);
    }

    /**
     * @param passed what holds if the check passes, as the start of a sentence
     * @param failed what was seen if it does not
     */
    Check check(String name, String passed, String failed) {
        return check(name, Group.AGREEMENT, passed, failed);
    }

    Check check(String name, Group group, String passed, String failed) {
        return check(name, group, passed, failed, new Units(false));
    }

    /** With the time in these units. */
    Check check(String name, Group group, String passed, String failed, Units units) {
        Outcome outcome = family.outcome(significance);
        String size = Digits.brief(Math.abs(significance.score()), 3) + " standard errors";
        String allowed = ", where " + Digits.brief(family.threshold(), 3) + " are allowed.";
        String message = outcome == Outcome.PASS
                ? passed + ": the largest deviation is " + size + allowed
                : failed + (Double.isNaN(time) ? "" : " at t = " + units.of(time, 4, "s")) + ": that is " + size
                        + allowed;
        return new Check(
                name,
                group,
                outcome,
                Digits.round(Math.abs(significance.score())),
                family.threshold(),
                family.corrected(significance),
                time,
                message);
    }
}
