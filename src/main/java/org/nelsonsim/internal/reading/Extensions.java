package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.scenario.Scenario;

/** Finds what takes a trap beyond a {@link Scenario}, so that it needs a {@link SystemScenario}. */
final class Extensions {
    private static final Pattern KEYS = Pattern.compile(
            "(bath|control|refine)(\\..*)?|system\\.(gravity|shape|waist|mean_field)"
                    + "|(initial|final)\\.(position|temperature|occupation)|final\\.level"
                    + "|protocol\\.(position.*|shared|end|displacement_max)|export\\.position_per_volt|validation\\.min_survival");

    private static final List<String> BEYOND_HARMONIC =
            List.of("system.quartic", "system.coupling", "system.hartree", "system.potential", "system.atoms");

    private Extensions() {}

    /** The first key that does. */
    static Optional<String> first(Entries entries, String file, Map<String, Path> copies) {
        return entries.paths().stream()
                .filter(path -> extendsScenario(entries, path))
                .findFirst()
                .or(() -> Optional.of("protocol.file")
                        .filter(path -> isWord(entries.get("protocol.type"), "table")
                                && entries.get(path) instanceof String
                                && TableChannels.isOwnAndMoves(
                                        TableProtocol.open(new Section(entries, "protocol"), file, copies))));
    }

    private static boolean extendsScenario(Entries entries, String path) {
        Object value = entries.get(path);
        return switch (path) {
            case "system.mass", "system.quartic", "system.potential" -> isWord(entries.get("system.kind"), "classical");
            case "ensemble.scheme" -> isWord(value, "auto") || isWord(value, "baoab");
            case "validation.routes" ->
                value instanceof List<?> routes
                        && routes.stream()
                                .anyMatch(route -> isWord(route, AxisScenario.WIGNER)
                                        || isWord(route, AxisScenario.FOKKER_PLANCK));
            case "initial.level" ->
                value instanceof List
                        || (isNotZero(value)
                                && BEYOND_HARMONIC.stream().map(entries::get).anyMatch(Extensions::isNotZero));
            default -> KEYS.matcher(path).matches() || (value instanceof List && AxisTables.mayBeList(path));
        };
    }

    private static boolean isNotZero(@Nullable Object value) {
        return value != null && !(value instanceof Number number && number.doubleValue() == 0);
    }

    private static boolean isWord(@Nullable Object value, String word) {
        return value instanceof String text && text.strip().equalsIgnoreCase(word);
    }
}
