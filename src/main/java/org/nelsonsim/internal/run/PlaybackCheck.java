package org.nelsonsim.internal.run;

import java.util.function.DoubleFunction;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether the exported waveform arrives, and stays through the hold. */
final class PlaybackCheck {
    private PlaybackCheck() {}

    static Check of(Waveform waveform, Scenario scenario) {
        boolean quantum = scenario.protocol().particle().quantum();
        ValidationSettings validation = scenario.validation();
        double allowed = quantum ? 1 - validation.minFidelity() : validation.varianceTolerance();
        boolean starts = waveform.missAtRest() <= allowed;
        boolean arrives = waveform.miss() <= allowed;
        DoubleFunction<String> state = miss -> quantum
                ? "a fidelity of " + Digits.nearOne(1 - miss)
                : "a variance that is " + Digits.percent(miss) + " off";
        String message = starts || !arrives
                ? "The waveform as played gives " + state.apply(waveform.miss()) + " at its worst in the hold"
                        + (arrives
                                ? "."
                                : ", where "
                                        + (quantum
                                                ? Digits.nearOne(1 - allowed) + " is required"
                                                : Digits.percent(allowed) + " is allowed")
                                        + ". " + remedy(waveform, allowed))
                : "The converter cannot hold the initial trap: its nearest code gives "
                        + state.apply(waveform.missAtRest())
                        + ". Raise export.bits, or lower the size of export.per_volt.";
        Check check = Check.exact(
                quantum ? "playback.fidelity" : "playback.variance",
                Group.PLAYBACK,
                starts && arrives ? Outcome.PASS : Outcome.FAIL,
                quantum ? 1 - waveform.miss() : waveform.miss(),
                quantum ? validation.minFidelity() : allowed,
                waveform.worstTime(),
                message);
        return scenario.departure().isHarmonic()
                ? check
                : check.undecided(
                        "The waveform is not judged beyond the harmonic trap. To test it, give waveform.csv as a table protocol.");
    }

    private static String remedy(Waveform waveform, double allowed) {
        return waveform.missOfLastCode() > allowed / 4
                ? "The last code, " + waveform.code(waveform.samples() - 1)
                        + ", does not give the final trap. Raise export.bits, or lower the size of export.per_volt."
                : "If the protocol itself arrives, raise the rate, the bits or the bandwidth in [export], or take more time.";
    }
}
