package org.nelsonsim.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.Fit;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.measured.Innovations;
import org.nelsonsim.internal.measured.Rival;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Outcome;

/** The single change of the calibration or the protocol that raises the likelihood of failing tracks most. */
public record BestExplanation(String sentence) implements StudyResult {
    /** A smaller rise of the likelihood's logarithm is chance, for the best of seven changes. */
    private static final double LEAST_RISE = 6;

    private record Change(Parameter parameter, Fit fit, double rise) {}

    /** Empty unless the tracks disagree with the scenario. */
    public static Optional<BestExplanation> of(Results results, Units units) {
        DataRun data = results.one(DataRun.class).orElseThrow();
        ValidationSettings validation = results.scenario().validation();
        if (!fails(TrackAgreement.agreement(data, validation, units))) {
            return Optional.empty();
        }
        return Optional.of(new BestExplanation(data.innovations()
                .outlier()
                .map(outlier -> sentence(outlier, data.frames()))
                .orElseGet(() -> bestChange(data, validation, units) + cuttingAdvice(data))));
    }

    private static String sentence(Innovations.Surprise outlier, Frames frames) {
        return "Frame " + Digits.count(outlier.frame()) + " of those read, with the position "
                + Digits.brief(frames.origin() + outlier.position() / frames.lengthUnit()) + ", lies "
                + Digits.brief(outlier.size(), 3)
                + " standard deviations from its prediction. If the tracking lost the particle there, empty that cell.";
    }

    /** A trace that is cut wrongly, or not at all, looks like one trap between the two. */
    private static String cuttingAdvice(DataRun data) {
        Frames frames = data.frames();
        if (data.rests()) {
            return "";
        }
        if (frames.reset().isPresent()) {
            boolean unseen = data.rivals().stream().anyMatch(rival -> rival.support() < LEAST_RISE);
            return unseen
                    ? " The frames do not show the protocol where it is expected, so first check --period and --reset."
                    : "";
        }
        return frames.lastTime()
                        > 10 * (data.filmed().duration() + data.filmed().responseTime())
                ? " If the protocol repeats within a track, first give --period."
                : "";
    }

    private static String bestChange(DataRun data, ValidationSettings validation, Units units) {
        long most = Fit.FIRST_FRAMES;
        Optional<Change> best = best(data, most);
        if (best.isEmpty() && data.frames().size() > most) {
            most = Long.MAX_VALUE;
            best = best(data, most);
        }
        Optional<Rival> rival = data.closestRival().filter(closest -> -closest.support() > LEAST_RISE);
        // A parameter can mimic a rival, and is then the less simple account.
        if (rival.isPresent() && -rival.get().support() > best.map(Change::rise).orElse(0.0) - LEAST_RISE) {
            return "The best single explanation is " + rival.get().description() + ".";
        }
        if (best.isEmpty()) {
            return "No single change of the gain, the drag, the camera, the centre or the start explains it.";
        }
        Innovations left = Innovations.of(data.filmed(), best.get().fit(), most);
        boolean fits =
                !fails(new InnovationChecks(left, data.frames().rounding(), validation.falseAlarmRate(), units).all());
        return sentence(data, best.get(), units, fits);
    }

    private static boolean fails(List<Check> checks) {
        return checks.stream().anyMatch(check -> check.outcome() == Outcome.FAIL);
    }

    private static Optional<Change> best(DataRun data, long most) {
        Fit fit = data.fit();
        Fit base = Fit.of(data.filmed(), fit.calibration(), fit.parameters(), most);
        List<Change> changes = Arrays.stream(Parameter.values())
                .filter(parameter -> !fit.parameters().contains(parameter))
                .filter(parameter ->
                        parameter != Parameter.DRAG || data.filmed().isClassical())
                .parallel()
                .map(parameter -> {
                    List<Parameter> more = Stream.concat(fit.parameters().stream(), Stream.of(parameter))
                            .toList();
                    Calibration guess = parameter == Parameter.START
                            ? Fit.scannedStart(data.filmed(), base.calibration())
                            : base.calibration();
                    Fit tried = Fit.of(data.filmed(), guess, more, most);
                    return new Change(parameter, tried, tried.logLikelihood() - base.logLikelihood());
                })
                .filter(change -> change.rise() > LEAST_RISE)
                .toList();
        return changes.stream().max(Comparator.comparingDouble(Change::rise));
    }

    private static String sentence(DataRun data, Change change, Units units, boolean fits) {
        Calibration calibration = change.fit().calibration();
        double value = data.value(change.parameter(), calibration);
        String factor = Digits.brief(calibration.value(change.parameter()), 3);
        String would = fits ? " would fit" : " would explain the most, though not all";
        Frames frames = data.frames();
        return switch (change.parameter()) {
            case EXPOSURE ->
                "This looks like blur: an exposure of " + units.prefixed(value, "s") + would
                        + ". Give the camera's with --exposure, or add --fit exposure.";
            case LOCALISATION_ERROR ->
                "A localisation error of " + units.prefixed(value, "m") + would
                        + ". Give the camera's with --localisation-error, or add --fit localisation-error.";
            case GAIN -> "A trap " + factor + " times as stiff" + would + ". Check its calibration, or add --fit gain.";
            case DRAG ->
                "A drag " + factor + " times the stated one" + would
                        + ". Check the radius, the viscosity and the unit of time, or add --fit drag.";
            case DIFFUSION ->
                "Variances " + factor + " times as large" + would
                        + ". Check the temperature, and whether the lengths are "
                        + Digits.brief(Math.sqrt(calibration.value(Parameter.DIFFUSION)), 3)
                        + " times what they should be (the header's unit, or --length-unit).";
            case CENTER ->
                "A centre at " + Digits.brief(value / frames.lengthUnit(), 6) + " in the file's unit" + would
                        + ". Check --center, or add --fit center.";
            case START ->
                "A protocol that starts " + units.prefixed(Math.abs(value), "s") + (value > 0 ? " later" : " earlier")
                        + would + ". Check --start.";
        };
    }
}
