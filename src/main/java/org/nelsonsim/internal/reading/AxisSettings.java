package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.ExportSettings;
import org.nelsonsim.scenario.RecordSettings;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.validate.Group;

/** The tables that say how one axis is tested and exported. */
record AxisSettings(
        Function<String, Section> tables,
        EnsembleSettings ensemble,
        boolean automaticScheme,
        WaveSettings wave,
        ValidationSettings validation,
        Optional<Set<String>> routes,
        double minSurvival,
        Optional<ExportSettings> export,
        OptionalDouble positionPerVolt) {

    static AxisSettings read(Function<String, Section> tables, Apparatus apparatus) {
        Section ensemble = tables.apply("ensemble");
        Section validation = tables.apply("validation");
        Section export = tables.apply("export");
        boolean quantum = apparatus.body() instanceof Body.Quantum;
        Optional<Scheme> scheme = scheme(ensemble, apparatus.body());
        AxisSettings read = new AxisSettings(
                tables,
                ensemble(ensemble, scheme.orElse(Scheme.HEUN)),
                scheme.isEmpty(),
                quantum ? SettingsReader.wave(tables.apply("wave")) : WaveSettings.DEFAULT,
                validation(validation, apparatus),
                routes(validation),
                minSurvival(validation, apparatus.potential()),
                SettingsReader.export(export),
                export.has("position_per_volt")
                        ? OptionalDouble.of(export.number("position_per_volt"))
                        : OptionalDouble.empty());
        read.positionPerVolt.ifPresent(gain -> Require.positive(export.path("position_per_volt"), Math.abs(gain)));
        SettingsReader.checkPlayback(validation, read.validation, read.export);
        String system =
                quantum ? "a quantum system" : apparatus.inertia().isPresent() ? "a particle with inertia" : "a bead";
        Stream.of(tables.apply("wave"), validation).forEach(table -> table.refuseUnread(system));
        return read;
    }

    /** Empty where the model is to choose. */
    private static Optional<Scheme> scheme(Section section, Body body) {
        List<Object> options = Stream.<Object>concat(Stream.of("auto", "baoab"), Stream.of(Scheme.values()))
                .toList();
        Object chosen = section.choice("scheme", options, "auto");
        if (chosen.equals("baoab") && !(body instanceof Body.Inertial)) {
            throw section.fault(
                    "scheme",
                    "BAOAB steps a position and a velocity, so it is for a classical particle with a mass. Take scheme = \"auto\".");
        }
        return chosen instanceof Scheme scheme ? Optional.of(scheme) : Optional.empty();
    }

    private static EnsembleSettings ensemble(Section section, Scheme scheme) {
        if (section.has("start_variance") && section.automatic("start_variance").isPresent()) {
            throw section.fault(
                    "start_variance",
                    "what another start should do is known only for the ground state of one harmonic trap at rest. Remove start_variance; for a warm start give a temperature in [initial].");
        }
        EnsembleSettings usual = EnsembleSettings.DEFAULT;
        return new EnsembleSettings(
                section.wholeOrAutomatic("trajectories", usual.trajectories()),
                section.whole("seed", usual.seed()),
                scheme,
                section.automatic("dt"));
    }

    private static ValidationSettings validation(Section section, Apparatus apparatus) {
        ValidationSettings usual =
                ValidationSettings.defaultFor(apparatus.transition().particle(), Departure.NONE);
        boolean bead = apparatus.body() instanceof Body.Bead;
        return new ValidationSettings(
                section.number("false_alarm_rate", usual.falseAlarmRate()),
                section.number("resolution", usual.resolution()),
                bead ? usual.minFidelity() : section.number("min_fidelity", usual.minFidelity()),
                bead ? section.number("variance_tolerance", usual.varianceTolerance()) : usual.varianceTolerance(),
                usual.routes(),
                section.choices("require", List.of(Group.values()), usual.require()));
    }

    private static Optional<Set<String>> routes(Section section) {
        if (!section.has("routes")) {
            return Optional.empty();
        }
        Set<String> routes = section.choices("routes", AxisScenario.ROUTES, List.of());
        if (routes.isEmpty()) {
            throw section.fault("routes", "validation.routes is empty. List a route, or leave the key out to run all.");
        }
        return Optional.of(routes);
    }

    private static double minSurvival(Section section, TrapPotential potential) {
        double usual = AxisScenario.DEFAULT_MIN_SURVIVAL;
        if (potential.waist().isPresent()) {
            double least = section.number("min_survival", usual);
            Require.fraction(section.path("min_survival"), least);
            return least;
        }
        if (section.has("min_survival")) {
            throw section.fault(
                    "min_survival",
                    "only a well of finite depth can lose its particle. Remove min_survival, or give shape = \"gaussian\" in [system].");
        }
        return usual;
    }

    AxisScenario scenario(String title, Protocol protocol, TrapSystem system, double hold) {
        RecordSettings usual = RecordSettings.defaultFor(protocol.transition());
        RecordSettings record = SettingsReader.record(
                tables.apply("record"), new RecordSettings(usual.points(), usual.holdPoints(), hold, usual.paths()));
        boolean freeEnd = "free".equals(tables.apply("protocol").filled().get("end"));
        Section section = tables.apply("validation");
        if (freeEnd && section.has("require") && validation.require().contains(Group.ARRIVAL)) {
            throw section.fault(
                    "require",
                    "a protocol with a free end is not meant to arrive. Remove \"arrival\" from require, or take end = \"equilibrium\".");
        }
        if (freeEnd && !section.has("require")) {
            section.fill("require", List.of(Group.AGREEMENT.toString()));
        }
        return new AxisScenario(
                new Scenario(title, protocol, ensemble, wave, record, validation, export, Departure.NONE),
                system,
                routes,
                automaticScheme,
                !tables.apply("ensemble").has("trajectories"),
                minSurvival,
                freeEnd,
                positionPerVolt,
                Optional.empty());
    }
}
