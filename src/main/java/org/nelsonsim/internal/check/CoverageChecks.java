package org.nelsonsim.internal.check;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nelsonsim.internal.filter.KalmanFilter;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.measured.Deviation;
import org.nelsonsim.internal.measured.Rival;
import org.nelsonsim.internal.measured.Sample;
import org.nelsonsim.internal.measured.Score;
import org.nelsonsim.internal.moments.HarmonicSystem;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.route.EnsembleTests;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Significance;

/** Whether measured tracks say enough for a pass: about the gain and D, about the protocol, and about its end. */
record CoverageChecks(DataRun data, ValidationSettings validation, Units units) {
    private double rate() {
        return validation.falseAlarmRate();
    }

    /** The relative error in a parameter that its test would catch or, if it is fitted, that the fit would show. */
    private double caught(Parameter fitted, Deviation deviation, Family family) {
        if (data.fit().parameters().contains(fitted)) {
            return Score.caught(family.threshold(), data.fit().errors().getOrDefault(fitted, Double.POSITIVE_INFINITY));
        }
        return data.innovations()
                .overall(deviation)
                .map(score -> score.caught(family.threshold()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    Check resolution() {
        double gain = caught(Parameter.GAIN, Deviation.GAIN, AlarmShare.INNOVATION_GAIN.family(rate(), 1, 1));
        Family ofDiffusion = AlarmShare.INNOVATION_DIFFUSION.family(rate(), 1, 2);
        double drag = data.filmed().isClassical() ? caught(Parameter.DRAG, Deviation.DRAG, ofDiffusion) : 0;
        // D = k_BT/γ. With inertia the short steps show the temperature alone, and the drag takes far longer to show.
        double diffusion = Math.max(
                caught(Parameter.DRAG, Deviation.DIFFUSION, ofDiffusion),
                data.filmed().trap().body() instanceof Body.Inertial ? drag : 0);
        double asked = validation.resolution();
        // The resolution is asked of the variance, and a quantum particle's goes as the root of the stiffness.
        double askedOfGain = data.filmed().isClassical() ? asked : asked * (2 + asked);
        boolean diffusionShort = diffusion > asked && diffusion / asked > gain / askedOfGain;
        double reached = Digits.round(diffusionShort ? diffusion : Math.max(gain, diffusion));
        double wanted = diffusionShort ? asked : askedOfGain;
        String message = "The data would show an error of " + Digits.percent(reached)
                + " in the gain or in D nine times in ten."
                + (Digits.round(drag) <= reached
                        ? ""
                        : " The frames lie too far apart to show such an error in the drag.");
        if (!(reached <= wanted)) {
            message = (Double.isFinite(reached)
                            ? "The data resolve an error of " + Digits.percent(reached) + " in "
                                    + (diffusionShort || diffusion > gain ? "D" : "the gain") + ", where "
                                    + Digits.percent(wanted) + " is asked. "
                            : "The data are too few to resolve any error of the gain or of D. ")
                    + remedy(reached, wanted);
        }
        return Check.exact(
                "data.resolution",
                Group.AGREEMENT,
                reached <= wanted ? Outcome.PASS : Outcome.INCONCLUSIVE,
                reached,
                wanted,
                Double.NaN,
                message);
    }

    private String remedy(double reached, double wanted) {
        Frames frames = data.frames();
        if (frames.repeats() == 1 && !data.rests()) {
            return "This file has one bead. If the protocol repeats in it, give --period.";
        }
        double information =
                data.innovations().overall(Deviation.GAIN).map(Score::variance).orElse(Double.NaN);
        // The linear size, which unlike the resolution itself falls as the root of the count.
        double linear = Double.isFinite(reached)
                ? reached / (1 + reached)
                : (AlarmShare.INNOVATION_GAIN.family(rate(), 1, 1).threshold() + EnsembleTests.POWER)
                        / Math.sqrt(information);
        double ratio = linear * (1 + wanted) / wanted;
        double factor = 1.1 * ratio * ratio;
        if (!(factor > 1 && factor < 1e9)) {
            return "Film more" + (data.request().asked().isEmpty() ? "." : ", or fit fewer parameters.");
        }
        return frames.repeats() == 1
                ? "A trace " + Digits.exact(Digits.round(factor, 2, RoundingMode.UP)) + " times as long would do."
                : Digits.exact(Digits.round(factor * (double) frames.repeats(), 2, RoundingMode.UP))
                        + (frames.reset().isPresent() ? " repeats" : " tracks at every time") + " would do.";
    }

    /** A fit gains about a half in the logarithm of the likelihood for each parameter. */
    private double allowance() {
        return data.fit().parameters().size();
    }

    /** Fails if the frames are far likelier under a rival. */
    Optional<Check> protocol() {
        return data.closestRival().map(rival -> {
            Family family = AlarmShare.INNOVATION_PROTOCOL.family(
                    rate(), 1, data.rivals().size());
            double against = -rival.support();
            Significance bound = new Significance(Math.min(1, StrictMath.exp(allowance() - against)), against);
            Outcome outcome = family.outcome(bound);
            return new Check(
                    "data.innovations.protocol",
                    Group.AGREEMENT,
                    outcome,
                    Digits.round(against),
                    allowance() - StrictMath.log(family.level()),
                    family.corrected(bound),
                    Double.NaN,
                    outcome == Outcome.PASS
                            ? "The frames do not favour " + rival.description() + "."
                            : "The frames are far likelier for " + rival.description() + " than for the protocol.");
        });
    }

    /** Passes if the frames are far likelier under the scenario, so a rival passes at the false-alarm rate at most. */
    Optional<Check> coverage() {
        double needed = allowance() - StrictMath.log(Math.min(rate(), 1e-3));
        return data.closestRival()
                .map(rival -> Check.exact(
                        "data.coverage",
                        Group.AGREEMENT,
                        rival.support() >= needed ? Outcome.PASS : Outcome.INCONCLUSIVE,
                        Digits.round(rival.support()),
                        needed,
                        Double.NaN,
                        rival.support() >= needed
                                ? "The data tell the protocol from "
                                        + data.rivals().stream()
                                                .map(Rival::description)
                                                .collect(Collectors.joining(", and from "))
                                        + "."
                                : "The data cannot tell the protocol from " + rival.description()
                                        + ". Film more repeats from its start to its end"
                                        + (data.request().asked().isEmpty() ? "." : ", or fit fewer parameters.")));
    }

    Check end() {
        Sample frames = data.cycle().arrival();
        if (frames.count() == 0) {
            return Check.exact(
                    "data.end",
                    Group.ARRIVAL,
                    Outcome.INCONCLUSIVE,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    "No frame lies at or after the protocol's end at t = "
                            + units.of(data.filmed().duration(), "s")
                            + (data.frames().reset().isPresent() ? " and before the reset" : "")
                            + ", so the data do not show whether it arrives. Film until then.");
        }
        Family family = AlarmShare.DATA_END.family(rate(), 1, 2);
        Significance mean = frames.meanTest();
        // Two or three rounded positions may agree exactly.
        Significance variance = frames.effectiveCount() >= 5 ? frames.varianceTest() : Significance.ofScore(0);
        boolean byMean = Family.worst(List.of(mean, variance)) == 0;
        Check check = new WorstTest(family, byMean ? mean : variance, 0, frames.time())
                .check(
                        "data.end",
                        Group.ARRIVAL,
                        "The first frames from the protocol's end on, at t = " + units.of(frames.time(), "s")
                                + ", are those of the target",
                        byMean
                                ? "The data are " + units.of(frames.miss(), 4, "m") + " from the target's mean"
                                : "The data have "
                                        + Digits.brief(frames.seenVariance() / frames.expectedSeenVariance(), 4)
                                        + " times the target's variance",
                        units);
        return check.outcome() == Outcome.PASS && !tellsFromStart(frames, family.threshold())
                ? check.undecided("The " + Digits.count(frames.count())
                        + (frames.count() == 1 ? " frame" : " frames")
                        + " at the protocol's end could not tell the target from the start. Film more repeats.")
                : check;
    }

    /** Whether frames that were still in the start would fail nine times in ten. It holds if the start is the target. */
    private boolean tellsFromStart(Sample frames, double threshold) {
        HarmonicSystem system = data.filmed().system(data.fit().calibration());
        if (system.start().distanceFrom(system.target()) < 1e-6) {
            return true;
        }
        KalmanFilter start = data.filmed().neverMoved().filter(data.fit().calibration());
        start.track();
        start.repeats(Double.POSITIVE_INFINITY, 1);
        start.predict(0);
        double count = frames.effectiveCount();
        double ratio = start.variance() / frames.expectedSeenVariance();
        double distance = Math.abs(start.expected() - frames.expectedSeenMean())
                / Math.sqrt(frames.expectedSeenVariance() / count);
        double side = Math.signum(ratio - 1);
        return distance >= threshold + EnsembleTests.POWER * Math.sqrt(ratio)
                || (count >= 5
                        && side * ratio * Significance.varianceRatioAt(-side * EnsembleTests.POWER, count - 1)
                                > side * Significance.varianceRatioAt(side * threshold, count - 1));
    }
}
