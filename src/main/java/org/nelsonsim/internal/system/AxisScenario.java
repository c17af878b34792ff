package org.nelsonsim.internal.system;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;

/**
 * One axis of a {@link SystemScenario}.
 *
 * @param settings the title, the numerical settings, and the stiffness as a {@link Protocol} for the ground state of a
 *     harmonic trap at rest. Its routes and its departure mean nothing here
 * @param routes the keys of those that are asked for; empty for all that apply
 * @param automaticScheme whether the model chooses the ensembles' scheme, in place of the settings
 * @param automaticSize whether the model may take more trajectories than the settings, as the resolution needs
 * @param freeEnd whether the protocol is not meant to arrive
 * @param positionPerVolt of the export's second channel
 */
public record AxisScenario(
        Scenario settings,
        TrapSystem system,
        Optional<Set<String>> routes,
        boolean automaticScheme,
        boolean automaticSize,
        double minSurvival,
        boolean freeEnd,
        OptionalDouble positionPerVolt,
        Optional<Refined> refined) {
    /**
     * Where a refined drive came from.
     *
     * @param command what is asked of the converter. Without one, it is the drive
     */
    public record Refined(Drive guess, Drive command) {}

    public static final double DEFAULT_MIN_SURVIVAL = 0.999;

    public static final String WIGNER = "wigner";
    public static final String FOKKER_PLANCK = "fokker-planck";

    /** Every route that a trap may have. */
    public static final List<String> ROUTES =
            List.of("variance", FOKKER_PLANCK, "langevin", "ermakov", WIGNER, "wave", "nelson");

    public static final List<String> ENSEMBLES = List.of("langevin", WIGNER, "nelson");

    /** Every other setting at its default. */
    public static AxisScenario of(Scenario settings, TrapSystem system) {
        return new AxisScenario(
                settings,
                system,
                Optional.empty(),
                true,
                true,
                DEFAULT_MIN_SURVIVAL,
                false,
                OptionalDouble.empty(),
                Optional.empty());
    }

    public AxisScenario with(Scenario other) {
        return new AxisScenario(
                other, system, routes, automaticScheme, automaticSize, minSurvival, freeEnd, positionPerVolt, refined);
    }

    public AxisScenario with(TrapSystem other) {
        return new AxisScenario(
                settings,
                other,
                routes,
                automaticScheme,
                automaticSize,
                minSurvival,
                freeEnd,
                positionPerVolt,
                refined);
    }

    public AxisScenario refined(Refined origin) {
        return new AxisScenario(
                settings,
                system,
                routes,
                automaticScheme,
                automaticSize,
                minSurvival,
                freeEnd,
                positionPerVolt,
                Optional.of(origin));
    }

    /** What is asked of the hardware. A refined drive is what a converter makes of it. */
    public Drive command() {
        return refined.map(Refined::command).orElse(system.drive());
    }
}
