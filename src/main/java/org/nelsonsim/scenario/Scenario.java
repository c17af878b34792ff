package org.nelsonsim.scenario;

import org.nelsonsim.protocol.Protocol;

/** A protocol, and how to test it. */
public record Scenario(
        String title,
        Protocol protocol,
        EnsembleSettings ensemble,
        WaveSettings wave,
        RecordSettings record,
        ValidationSettings validation) {
    /** Every setting at its default. */
    public static Scenario of(Protocol protocol) {
        return new Scenario(
                "Protocol",
                protocol,
                EnsembleSettings.DEFAULT,
                WaveSettings.DEFAULT,
                RecordSettings.defaultFor(protocol.transition()),
                ValidationSettings.DEFAULT);
    }

    public Scenario with(Protocol other) {
        return new Scenario(title, other, ensemble, wave, record, validation);
    }

    public Scenario with(EnsembleSettings other) {
        return new Scenario(title, protocol, other, wave, record, validation);
    }

    public Scenario with(WaveSettings other) {
        return new Scenario(title, protocol, ensemble, other, record, validation);
    }

    public Scenario with(RecordSettings other) {
        return new Scenario(title, protocol, ensemble, wave, other, validation);
    }

    public Scenario with(ValidationSettings other) {
        return new Scenario(title, protocol, ensemble, wave, record, other);
    }
}
