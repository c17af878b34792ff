package org.nelsonsim.internal.study;

import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;

/** The variances at rest in the two traps, where a formula gives them. {@code state} is empty, or names an excited one. */
public record HarmonicEnds(double initial, double target, String state) implements StudyResult {
    @Override
    public List<Fact> facts(Units units) {
        return List.of(new Fact(
                "variance",
                Digits.brief(initial) + " to " + units.of(target, "m²") + (state.isEmpty() ? "" : ", in " + state)));
    }
}
