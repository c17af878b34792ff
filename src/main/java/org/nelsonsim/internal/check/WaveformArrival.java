package org.nelsonsim.internal.check;

import java.util.List;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.Waveform;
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
                                .map(playback -> check(waveform, playback))
                                .orElseGet(
                                        () -> check(
                                                Outcome.INCONCLUSIVE,
                                                Double.NaN,
                                                Double.NaN,
                                                "The waveform is not judged beyond the harmonic trap. To test it, give waveform.csv as a table protocol.")))
                .toList();
    }

    private Check check(Waveform waveform, Playback playback) {
        boolean starts = playback.missAtRest() <= measure.allowedMiss();
        boolean arrives = playback.miss() <= measure.allowedMiss();
        String message = starts || !arrives
                ? "The waveform as played gives " + measure.describe(playback.miss()) + " at its worst in the hold"
                        + (arrives ? "." : ", where " + measure.requirement() + ". " + remedy(waveform, playback))
                : "The converter cannot hold the initial trap: its nearest code gives "
                        + measure.describe(playback.missAtRest())
                        + ". Raise export.bits, or lower the size of export.per_volt.";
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

    private String remedy(Waveform waveform, Playback playback) {
        return playback.missOfLastCode() > measure.allowedMiss() / 4
                ? "The last code, " + waveform.code(waveform.samples() - 1)
                        + ", does not give the final trap. Raise export.bits, or lower the size of export.per_volt."
                : "If the protocol itself arrives, raise the rate, the bits or the bandwidth in [export], or take more time.";
    }
}
