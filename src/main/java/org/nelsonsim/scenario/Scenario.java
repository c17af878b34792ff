package org.nelsonsim.scenario;

import java.util.Optional;
import java.util.Set;
import org.nelsonsim.InputException;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;

/** A protocol, and how to test it. */
public record Scenario(
        String title,
        Protocol protocol,
        EnsembleSettings ensemble,
        WaveSettings wave,
        RecordSettings record,
        ValidationSettings validation,
        Optional<ExportSettings> export,
        Departure departure) {
    public Scenario {
        Set<Route> exact = Route.of(protocol.particle(), departure);
        if (!exact.containsAll(validation.routes())) {
            throw new InputException(
                    "validation.routes", "only the routes " + exact + " are exact for this system. Remove the others.");
        }
        if (ensemble.startVariance().isPresent() && !departure.isGaussian()) {
            throw new InputException(
                    "ensemble.start_variance",
                    "what another start should do is known for the harmonic trap's ground state only. Remove start_variance.");
        }
    }

    /** Every setting at its default. */
    public static Scenario of(Protocol protocol) {
        return of(protocol, Departure.NONE);
    }

    /** The same for an excited level, or a trap that is not harmonic. */
    public static Scenario of(Protocol protocol, Departure departure) {
        return new Scenario(
                "Protocol",
                protocol,
                EnsembleSettings.DEFAULT,
                WaveSettings.DEFAULT,
                RecordSettings.defaultFor(protocol.transition()),
                ValidationSettings.defaultFor(protocol.particle(), departure),
                Optional.empty(),
                departure);
    }

    public Scenario with(Protocol other) {
        return new Scenario(title, other, ensemble, wave, record, validation, export, departure);
    }

    public Scenario with(EnsembleSettings other) {
        return new Scenario(title, protocol, other, wave, record, validation, export, departure);
    }

    public Scenario with(WaveSettings other) {
        return new Scenario(title, protocol, ensemble, other, record, validation, export, departure);
    }

    public Scenario with(RecordSettings other) {
        return new Scenario(title, protocol, ensemble, wave, other, validation, export, departure);
    }

    public Scenario with(ValidationSettings other) {
        return new Scenario(title, protocol, ensemble, wave, record, other, export, departure);
    }
}
