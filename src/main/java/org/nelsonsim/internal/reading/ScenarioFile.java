package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.internal.text.TomlText;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.ExportSettings;
import org.nelsonsim.scenario.RecordSettings;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.scenario.WaveSettings;

/** A scenario as read from TOML. It knows the line of each key, so that later faults can name it too. */
public final class ScenarioFile {
    /** The newest version of the format that this release reads. */
    public static final int FORMAT = 1;

    private final Entries entries;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final String file;
    private final Map<String, Path> copies;
    private final List<String> notes = new ArrayList<>();
    private final Optional<Scenario> trap;
    private final Optional<EquationScenario> equation;
    private final Optional<SystemScenario> system;

    /** The key that takes the trap beyond a {@link Scenario}, if one does. */
    private final Optional<String> extension;

    private final AxisTables axes;

    private ScenarioFile(Entries entries, String file, Map<String, Path> copies) {
        this.copies = copies;
        this.entries = entries;
        this.file = file;
        String title = locatingErrors(this::readTop);
        boolean typed = Stream.of("equation", "state", "observe")
                .anyMatch(table ->
                        entries.get(table) != null || !entries.keysIn(table).isEmpty());
        equation = Optional.of(title)
                .filter(any -> typed)
                .map(named -> complete(() -> new EquationReader(this::section).read(named)));
        axes = new AxisTables(entries);
        extension = typed ? Optional.empty() : locatingErrors(() -> Extensions.first(entries, file, copies));
        system = extension.map(any -> complete(() -> SystemScenarioReader.read(title, axes, file, copies, notes::add)));
        trap = Optional.of(title)
                .filter(any -> !typed && extension.isEmpty())
                .map(named -> complete(() -> readTrap(named)));
    }

    private <T> T complete(Supplier<T> reader) {
        return locatingErrors(() -> {
            T read = reader.get();
            entries.parameters().refuseUnused();
            return read;
        });
    }

    /** Reads a file and designs its protocol. Each override is {@code table.key=value}. */
    public static ScenarioFile read(Path file, List<String> overrides) {
        return parse(TextFile.read(file), file, overrides);
    }

    /** Reads a scenario from text. {@code file} names it in messages, and locates its tables. */
    public static ScenarioFile parse(String text, Path file, List<String> overrides) {
        return parse(text, file.toString(), overrides, Map.of());
    }

    /** Reads a scenario from text, and the tables named in {@code copies} from their copies. The file need not be one that this machine could name. */
    public static ScenarioFile parse(String text, String file, List<String> overrides, Map<String, Path> copies) {
        return new ScenarioFile(new Entries(text, file, overrides), file, copies);
    }

    /** Refuses overrides that no scenario could take, for a command that reads its scenarios later. */
    public static void checkOverrides(List<String> overrides) {
        checkKeys("", "nelson", overrides);
    }

    /** Refuses a file that is no scenario, whatever its values are, without designing its protocol. */
    public static void checkKeys(String text, String name, List<String> overrides) {
        checked(text, name, overrides);
    }

    /** Checks as {@link #checkKeys} does, and returns each name that {@code protocol.file} takes in a sweep's cases. */
    public static List<String> tablesNamed(String text, String name, List<String> overrides, Sweep sweep) {
        Stream<Object> varied = sweep.variations().stream()
                .filter(variation -> variation.key().equals("protocol.file"))
                .flatMap(variation -> variation.values().stream())
                .map(TomlText::value);
        return Stream.concat(Stream.ofNullable(checked(text, name, overrides).get("protocol.file")), varied)
                .<Object>flatMap(named -> named instanceof List<?> list ? list.stream() : Stream.of(named))
                .filter(String.class::isInstance)
                .map(Object::toString)
                .distinct()
                .toList();
    }

    private static Entries checked(String text, String name, List<String> overrides) {
        Entries entries = new Entries(text, name, overrides);
        try {
            checkFormat(new Section(entries, ""));
            entries.refuseUnknownKeys();
        } catch (InputException fault) {
            throw entries.located(fault);
        }
        return entries;
    }

    /** The format is checked first, because a later format may have keys that this release does not know. */
    private static void checkFormat(Section top) {
        long format = top.whole("format", FORMAT);
        if (format != FORMAT) {
            throw top.fault(
                    "format",
                    "this release reads format " + FORMAT + ", not " + format + ". "
                            + (format > FORMAT ? "Update Nelson." : "Write format = 1."));
        }
    }

    /** The trap, for a command that needs one. It refuses a file with an equation, or with a {@link #system}. */
    public Scenario scenario() {
        if (extension.isPresent()) {
            throw entries.located(
                    new InputException(
                            extension.get(),
                            "this takes only one axis of a trap that stays in place, with a bead or a pure state in it and no bath, and "
                                    + extension.get()
                                    + " as it is set here goes beyond that. Remove it, or take run, design, sweep, compare or suite."));
        }
        return trap.orElseThrow(
                () -> new InputException(
                        file
                                + ": this needs a scenario with a trap, and the file has an [equation]. Take run, design, sweep, compare, convergence or suite for it."));
    }

    public Optional<Scenario> trap() {
        return trap;
    }

    /** Present in place of {@link #trap} for one that moves, is warm, or has several axes. */
    public Optional<SystemScenario> system() {
        return system;
    }

    public Optional<EquationScenario> equation() {
        return equation;
    }

    /** The limits that {@code [protocol]} and the named controls have on a trap's axis, counted from 0. */
    public List<LimitedControl> limits(int axis) {
        return StatedLimits.of(system.isPresent() ? axes.readBy(axis) : this::section);
    }

    /** Whether its numbers, and so all results, are in SI units. */
    public boolean si() {
        return entries.si();
    }

    /** How the files that it names were read, and any doubts about them. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** The file's tables and keys, with every default filled in. */
    public Map<String, Object> filled() {
        Map<String, Object> filled = new LinkedHashMap<>(section("").filled());
        Map<String, Map<String, Object>> tables = new LinkedHashMap<>();
        sections.forEach((name, section) -> tables.put(name, section.filled()));
        tables.putAll(axes.filled());
        tables.forEach((name, keys) -> {
            if (!name.isEmpty() && !keys.isEmpty()) {
                inner(filled, name).putAll(keys);
            }
        });
        return filled;
    }

    /** The same, with the scheme that the model took where the file leaves it that choice. */
    public Map<String, Object> filled(String scheme) {
        Map<String, Object> filled = filled();
        if (trap().filter(trap -> trap.ensemble().automaticScheme()).isPresent()) {
            inner(filled, "ensemble").put("scheme", scheme);
        }
        return filled;
    }

    /** The table at a dotted path, which is made if it is not there. */
    @SuppressWarnings("unchecked")
    private static Map<String, Object> inner(Map<String, Object> top, String path) {
        Map<String, Object> table = top;
        for (String name : path.split("\\.", -1)) {
            table = (Map<String, Object>) table.computeIfAbsent(name, absent -> new LinkedHashMap<String, Object>());
        }
        return table;
    }

    /** Does some work, and puts the file and line in front of any error that names a key. */
    public <T> T locatingErrors(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException fault) {
            throw entries.located(fault);
        }
    }

    private Section section(String name) {
        return sections.computeIfAbsent(name, table -> new Section(entries, table));
    }

    /** Reads what every scenario has, and returns the title. */
    private String readTop() {
        Section top = section("");
        checkFormat(top);
        entries.refuseUnknownKeys();
        entries.parameters().read(section("parameters"));
        return top.has("title") ? top.text("title") : top.fill("title", TextFile.stem(file));
    }

    private Scenario readTrap(String title) {
        Transition transition = SystemReader.read(section("system"), section("initial"), section("final"));
        Section keys = section("protocol");
        ProtocolType type = keys.choice("type", ProtocolType.ALL);
        Particle particle = transition.particle();
        DepartureReader beyond = DepartureReader.read(section("system"), section("initial"), particle);
        Stream.of("system", "initial")
                .forEach(table ->
                        section(table).refuseUnread(particle.quantum() ? "a quantum system" : "this classical system"));
        Supplier<Protocol> design = type.reader()
                .apply(new ProtocolType.Context(
                        keys, transition, beyond.interactions(), file, copies, notes::add, Optional.empty()));
        boolean kicks = !particle.quantum() || keys.flag("kicks", true);
        keys.refuseUnread("the type \"" + type + "\""
                + (type.name().equals("optimal") || !particle.quantum() ? ", as it is set here," : ""));
        Departure departure = beyond.of(Protocols.quench(transition, 0), false);
        EnsembleSettings ensemble = SettingsReader.ensemble(section("ensemble"), !departure.isHarmonic());
        WaveSettings wave = particle.quantum() ? SettingsReader.wave(section("wave")) : WaveSettings.DEFAULT;
        RecordSettings record = SettingsReader.record(section("record"), RecordSettings.defaultFor(transition));
        ValidationSettings validation = SettingsReader.validation(section("validation"), particle, departure);
        Optional<ExportSettings> export = SettingsReader.export(section("export"));
        SettingsReader.checkPlayback(section("validation"), validation, export);
        Stream.of("wave", "validation")
                .forEach(table ->
                        section(table).refuseUnread(particle.quantum() ? "a quantum system" : "a classical system"));
        Protocol protocol = design.get();
        Scenario read = new Scenario(
                title,
                kicks ? protocol : protocol.withoutKicks(),
                ensemble,
                wave,
                record,
                validation,
                export,
                beyond.of(protocol, "scaling".equals(keys.filled().get("correction"))));
        notes.addAll(new Caveats(read, protocol, this::section).all());
        return read;
    }
}
