package org.nelsonsim.scenario;

import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.protocol.Protocol;

/** A protocol, and how to test it. */
public record Scenario(
        String title,
        Protocol protocol,
        EnsembleSettings ensemble,
        WaveSettings wave,
        RecordSettings record,
        ValidationSettings validation,
        Optional<ExportSettings> export) {
    public Scenario {
        if (!Route.of(protocol.particle()).containsAll(validation.routes())) {
            throw new InputException(
                    "validation.routes",
                    "a classical system has the routes variance and langevin only. Remove the others.");
        }
    }

    /** Every setting at its default. */
    public static Scenario of(Protocol protocol) {
        return new Scenario(
                "Protocol",
                protocol,
                EnsembleSettings.DEFAULT,
                WaveSettings.DEFAULT,
                RecordSettings.defaultFor(protocol.transition()),
                ValidationSettings.defaultFor(protocol.particle()),
                Optional.empty());
    }

    public Scenario with(Protocol other) {
        return new Scenario(title, other, ensemble, wave, record, validation, export);
    }

    public Scenario with(EnsembleSettings other) {
        return new Scenario(title, protocol, other, wave, record, validation, export);
    }

    public Scenario with(WaveSettings other) {
        return new Scenario(title, protocol, ensemble, other, record, validation, export);
    }

    public Scenario with(RecordSettings other) {
        return new Scenario(title, protocol, ensemble, wave, other, validation, export);
    }

    public Scenario with(ValidationSettings other) {
        return new Scenario(title, protocol, ensemble, wave, record, other, export);
    }
}
