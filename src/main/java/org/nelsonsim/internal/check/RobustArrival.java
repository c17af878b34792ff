package org.nelsonsim.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.system.RefineSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether a refined protocol arrives under every error of the hardware that it is to survive. */
public record RobustArrival(RefineSettings settings) implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        RefinementResult result = results.one(RefinementResult.class).orElseThrow();
        boolean arrives = result.after() <= result.allowed();
        String errors = Stream.of(within(settings.gainError(), "gain"), within(settings.timingError(), "timing"))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" and "));
        return List.of(Check.exact(
                "refine.robust",
                Group.ARRIVAL,
                arrives ? Outcome.PASS : Outcome.FAIL,
                result.after(),
                result.allowed(),
                Double.NaN,
                "With errors of up to " + errors + ", the " + result.measure() + " is at worst "
                        + Digits.brief(result.after(), 2)
                        + (arrives
                                ? "."
                                : ", where " + Digits.brief(result.allowed(), 2)
                                        + " is allowed. Take more time, or ask for less.")));
    }

    private static Optional<String> within(double error, String name) {
        return Optional.of(Digits.percent(error) + " in the " + name).filter(words -> error > 0);
    }
}
