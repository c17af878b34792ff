package org.nelsonsim.internal.check;

import java.util.List;
import org.nelsonsim.internal.comoving.TravellingSolution;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether a second travelling grid, at half the step, gives the same state. */
public record TravellingGridAgreement() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        return results.one(TravellingSolution.class).stream()
                .map(solution -> {
                    Check check = Check.exact(
                            "wave.grid",
                            Group.AGREEMENT,
                            Outcome.PASS,
                            solution.gap(),
                            RouteResult.TOLERANCE,
                            results.timeline().times()[solution.worst()],
                            "A second grid of "
                                    + Digits.count(
                                            solution.second().space().grid().points())
                                    + " points, at half the step, gives the same variance, mean and fidelity within "
                                    + Digits.brief(solution.gap(), 2) + ".");
                    return solution.error()
                            .map(known -> check.undecided(known.message()))
                            .orElse(check);
                })
                .toList();
    }
}
