package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.ExportSettings;
import org.nelsonsim.scenario.RecordSettings;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.validate.Group;

/** Reads the tables that say how a trap's protocol is tested and exported. */
final class SettingsReader {
    private SettingsReader() {}

    static void checkPlayback(Section section, ValidationSettings validation, Optional<ExportSettings> export) {
        if (export.isEmpty() && validation.require().contains(Group.PLAYBACK)) {
            throw section.fault(
                    "require",
                    "playback judges the exported waveform, and there is none. Add an [export] table, or remove \"playback\".");
        }
    }

    static Optional<ExportSettings> export(Section section) {
        if (!section.isGiven()) {
            return Optional.empty();
        }
        return Optional.of(new ExportSettings(
                section.number("rate"),
                section.number("per_volt"),
                section.whole("bits", 16),
                section.number("full_scale", 10),
                section.has("bandwidth") ? OptionalDouble.of(section.number("bandwidth")) : OptionalDouble.empty()));
    }

    /** Beyond the harmonic trap the model may replace a scheme that is left out, when it chooses the steps. */
    static EnsembleSettings ensemble(Section section, boolean anharmonic) {
        EnsembleSettings usual = EnsembleSettings.DEFAULT;
        boolean automatic = anharmonic
                && !section.has("scheme")
                && !(section.has("dt") && section.automatic("dt").isPresent());
        return new EnsembleSettings(
                section.wholeOrAutomatic("trajectories", usual.trajectories()),
                section.whole("seed", usual.seed()),
                section.choice("scheme", List.of(Scheme.values()), usual.scheme()),
                section.automatic("dt"),
                section.automatic("start_variance"),
                automatic);
    }

    static WaveSettings wave(Section section) {
        return new WaveSettings(
                section.wholeOrAutomatic("points", OptionalLong.empty()),
                section.automatic("extent"),
                section.automatic("dt"));
    }

    static RecordSettings record(Section section, RecordSettings usual) {
        return new RecordSettings(
                section.whole("points", usual.points()),
                section.whole("hold_points", usual.holdPoints()),
                section.number("hold", usual.hold()),
                section.whole("paths", usual.paths()));
    }

    static ValidationSettings validation(Section section, Particle particle, Departure departure) {
        ValidationSettings usual = ValidationSettings.defaultFor(particle, departure);
        return new ValidationSettings(
                section.number("false_alarm_rate", usual.falseAlarmRate()),
                section.number("resolution", usual.resolution()),
                particle.quantum() ? section.number("min_fidelity", usual.minFidelity()) : usual.minFidelity(),
                particle.quantum()
                        ? usual.varianceTolerance()
                        : section.number("variance_tolerance", usual.varianceTolerance()),
                section.choices("routes", List.copyOf(usual.routes()), usual.routes()),
                section.choices("require", List.of(Group.values()), usual.require()));
    }
}
