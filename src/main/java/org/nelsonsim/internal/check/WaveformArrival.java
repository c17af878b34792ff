package org.nelsonsim.internal.check;

import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether the exported waveform arrives, and stays through the hold. One that no study has played is inconclusive. */
public record WaveformArrival(ArrivalMeasure measure) implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        return results.one(Waveform.class).stream()
                .map(
                        waveform -> results.one(Playback.class)
                                .map(playback -> withSurvival(check(waveform, playback), results))
                                .orElseGet(
                                        () -> check(
                                                Outcome.INCONCLUSIVE,
                                                Double.NaN,
                                                Double.NaN,
                                                results.one(Playback.Omitted.class)
                                                        .map(Playback.Omitted::reason)
                                                        .orElse(
                                                                "The waveform is not played, for the wave route did not run. Add it to validation.routes."))))
                .toList();
    }

    /** Playback does not count what a finite well loses. Only a fidelity bounds that. */
    private Check withSurvival(Check check, Results results) {
        boolean open = results.one(AxisScenario.class)
                .filter(axis -> axis.system().potential().waist().isPresent())
                .filter(axis ->
                        !(measure instanceof ArrivalMeasure.Fidelity && check.statistic() >= axis.minSurvival()))
                .isPresent();
        return open && check.outcome() == Outcome.PASS
                ? check.undecided(
                        check.message()
                                + " That does not show that the well keeps validation.min_survival. To judge the loss, run waveform.csv as a table.")
                : check;
    }

    private Check check(Waveform waveform, Playback playback) {
        if (playback.uncertainty() > Math.abs(playback.miss() - measure.allowedMiss())) {
            return check(
                    Outcome.INCONCLUSIVE,
                    playback.miss(),
                    playback.worstTime(),
                    "The waveform as played gives " + measure.describe(playback.miss(), playback.moment()) + ", where "
                            + measure.requirement()
                            + ". The numerical error, " + Digits.brief(playback.uncertainty(), 2)
                            + ", is larger than the difference. Raise the rate, the bits or the bandwidth in [export].");
        }
        boolean starts = playback.missAtRest() <= measure.allowedMiss();
        boolean arrives = playback.miss() <= measure.allowedMiss();
        String message = starts || !arrives
                ? "The waveform as played gives " + playback.describe()
                        + (arrives ? "." : ", where " + measure.requirement() + ". " + remedy(waveform, playback))
                : "The converter cannot hold the initial trap: its nearest code gives "
                        + measure.describe(playback.missAtRest(), playback.momentAtRest())
                        + ". " + finerCodes(waveform);
        return check(starts && arrives ? Outcome.PASS : Outcome.FAIL, playback.miss(), playback.worstTime(), message);
    }

    private Check check(Outcome outcome, double miss, double time, String message) {
        return Check.exact(
                "playback." + measure.name(),
                Group.PLAYBACK,
                outcome,
                measure.valueOf(miss),
                measure.limit(),
                time,
                message);
    }

    private static String finerCodes(Waveform waveform) {
        return "Raise export.bits, or lower the size of export.per_volt"
                + (waveform.hasPosition() ? " or export.position_per_volt." : ".");
    }

    private String remedy(Waveform waveform, Playback playback) {
        return playback.missOfLastCode() > measure.allowedMiss() / 4
                ? "The last code, " + waveform.code(waveform.samples() - 1)
                        + (waveform.hasPosition()
                                ? ", with " + waveform.positionCode(waveform.samples() - 1) + " for the position"
                                : "")
                        + ", does not give the final trap. " + finerCodes(waveform)
                : "If the protocol itself arrives, raise the rate, the bits or the bandwidth in [export], or take more time.";
    }
}
