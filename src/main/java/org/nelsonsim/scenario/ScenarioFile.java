package org.nelsonsim.scenario;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.nelsonsim.InputException;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.sde.Scheme;
import org.nelsonsim.validate.Group;

/** A scenario as read from TOML. It knows the line of each key, so that later faults can name it too. */
public final class ScenarioFile {
    /** The newest version of the format that this release reads. */
    public static final int FORMAT = 1;

    private final Entries entries;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final Scenario scenario;

    private ScenarioFile(Entries entries, String title) {
        this.entries = entries;
        scenario = blaming(() -> read(title));
    }

    /** Reads a file and designs its protocol. Each override is {@code table.key=value}. */
    public static ScenarioFile read(Path file, List<String> overrides) {
        return parse(TextFile.read(file), file, overrides);
    }

    /** The same for text that stands for the file. */
    public static ScenarioFile parse(String text, Path file, List<String> overrides) {
        return new ScenarioFile(
                new Entries(TomlText.parse(text, file.toString()), file.toString(), overrides), stem(file));
    }

    /** Refuses overrides that no scenario could take, for a command that reads its scenarios later. */
    public static void checkOverrides(List<String> overrides) {
        Entries entries = new Entries(TomlText.parse("", "nelson"), "nelson", overrides);
        try {
            entries.checkVocabulary();
        } catch (InputException fault) {
            throw entries.located(fault);
        }
    }

    /** A file's name without its ending. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The file's tables and keys, with every default filled in. */
    public Map<String, Object> filled() {
        Map<String, Object> filled = new LinkedHashMap<>(section("").filled());
        sections.forEach((name, section) -> {
            if (!name.isEmpty()) {
                filled.put(name, section.filled());
            }
        });
        return filled;
    }

    /** Does some work, and puts the file and line in front of any fault that blames a key. */
    public <T> T blaming(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException fault) {
            throw entries.located(fault);
        }
    }

    private Section section(String name) {
        return sections.computeIfAbsent(name, table -> new Section(entries, table));
    }

    private Scenario read(String defaultTitle) {
        Section top = section("");
        long format = top.whole("format", FORMAT);
        if (format != FORMAT) {
            throw top.fault(
                    "format",
                    "this release reads format " + FORMAT + ", not " + format + ". "
                            + (format > FORMAT ? "Update Nelson." : "Write format = 1."));
        }
        entries.checkVocabulary();
        String title = top.has("title") ? top.text("title") : top.fill("title", defaultTitle);
        Transition transition = SystemReader.read(section("system"), section("initial"), section("final"));
        Section keys = section("protocol");
        ProtocolType type = keys.choice("type", ProtocolType.ALL);
        Supplier<Protocol> design = type.reader().apply(keys, transition);
        boolean kicks = keys.flag("kicks", true);
        keys.refuseUnread("the type \"" + type + "\"");
        EnsembleSettings ensemble = ensemble(section("ensemble"));
        WaveSettings wave = wave(section("wave"));
        RecordSettings record = record(section("record"), RecordSettings.defaultFor(transition));
        ValidationSettings validation = validation(section("validation"));
        Protocol protocol = design.get();
        return new Scenario(title, kicks ? protocol : protocol.withoutKicks(), ensemble, wave, record, validation);
    }

    private static EnsembleSettings ensemble(Section section) {
        EnsembleSettings usual = EnsembleSettings.DEFAULT;
        return new EnsembleSettings(
                section.wholeOrAutomatic("trajectories", usual.trajectories()),
                section.whole("seed", usual.seed()),
                section.choice("scheme", Scheme.all(), usual.scheme()),
                section.automatic("dt"));
    }

    private static WaveSettings wave(Section section) {
        return new WaveSettings(
                section.wholeOrAutomatic("points", OptionalLong.empty()),
                section.automatic("extent"),
                section.automatic("dt"));
    }

    private static RecordSettings record(Section section, RecordSettings usual) {
        return new RecordSettings(
                section.whole("points", usual.points()),
                section.whole("hold_points", usual.holdPoints()),
                section.number("hold", usual.hold()),
                section.whole("paths", usual.paths()));
    }

    private static ValidationSettings validation(Section section) {
        ValidationSettings usual = ValidationSettings.DEFAULT;
        return new ValidationSettings(
                section.number("false_alarm_rate", usual.falseAlarmRate()),
                section.number("resolution", usual.resolution()),
                section.number("min_fidelity", usual.minFidelity()),
                section.choices("routes", List.of(Route.values())),
                section.choices("require", List.of(Group.values())));
    }
}
