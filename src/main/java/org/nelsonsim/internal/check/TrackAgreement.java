package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Judges measured tracks: against the scenario, and at their end against the target. */
public record TrackAgreement(boolean asksArrival, Units units) implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        DataRun data = results.one(DataRun.class).orElseThrow();
        ValidationSettings validation = results.scenario().validation();
        List<Check> checks = new ArrayList<>(agreement(data, validation, units));
        results.one(BestExplanation.class).ifPresent(explanation -> explain(checks, explanation));
        CoverageChecks coverage = new CoverageChecks(data, validation, units);
        checks.add(coverage.resolution());
        coverage.coverage().ifPresent(checks::add);
        if (asksArrival) {
            checks.add(coverage.end());
        }
        return checks;
    }

    /** The checks that the tracks can fail, or else one that says why none can be made. */
    static List<Check> agreement(DataRun data, ValidationSettings validation, Units units) {
        double rate = validation.falseAlarmRate();
        InnovationChecks innovations =
                new InnovationChecks(data.innovations(), data.frames().rounding(), rate, units);
        if (data.innovations().count() == 0 || !data.request().allowsFit()) {
            return List.of(undecided("data.fit", "The frames are too few to test, beside a fit. Film more."));
        }
        if (innovations.tooCoarse()) {
            return List.of(undecided(
                    "data.rounding",
                    "The positions are rounded to "
                            + Digits.brief(
                                    data.frames().rounding() / data.frames().lengthUnit())
                            + " in the file's unit, which hides the steps between frames. Save more digits, or keep"
                            + " only frames between which the particle moves by about that much."));
        }
        List<Check> checks = new ArrayList<>(new TrackChecks(data, rate, units).all());
        checks.addAll(innovations.all());
        new CoverageChecks(data, validation, units).protocol().ifPresent(checks::add);
        if (!data.fit().converged()) {
            checks.add(undecided(
                    "data.fit",
                    "The fit did not settle. Check the units, bring the scenario closer, or fit fewer parameters."));
        }
        return checks;
    }

    private static Check undecided(String name, String message) {
        return Check.exact(name, Group.AGREEMENT, Outcome.INCONCLUSIVE, Double.NaN, Double.NaN, Double.NaN, message);
    }

    /** The first failed check carries the explanation, since a summary shows that one. */
    private static void explain(List<Check> checks, BestExplanation explanation) {
        IntStream.range(0, checks.size())
                .filter(i -> checks.get(i).outcome() == Outcome.FAIL)
                .findFirst()
                .ifPresent(i -> {
                    Check failed = checks.get(i);
                    checks.set(
                            i,
                            new Check(
                                    failed.name(),
                                    failed.group(),
                                    failed.outcome(),
                                    failed.statistic(),
                                    failed.threshold(),
                                    failed.pValue(),
                                    failed.time(),
                                    failed.message() + " " + explanation.sentence()));
                });
    }

    @Override
    public double alarmShare() {
        return AlarmShare.sum(EnumSet.range(AlarmShare.DATA_VARIANCE, AlarmShare.INNOVATION_PROTOCOL)
                .toArray(AlarmShare[]::new));
    }
}
