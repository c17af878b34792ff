package org.nelsonsim.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.reading.Sweep;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.store.Binary;
import org.nelsonsim.internal.text.TextFile;

/**
 * The complete input of a run or a sweep. With copies of its tables, any process produces the same output from it.
 *
 * @param text the scenario as it was read
 * @param varied the texts of {@code --vary}; none for a run
 */
public record Job(
        JobInput scenario,
        String text,
        List<String> overrides,
        List<String> varied,
        List<JobInput> tables,
        boolean designOnly,
        boolean figures,
        boolean gif) {
    static final Job BLANK = new Job(JobInput.BLANK, "", List.of(), List.of(), List.of(), false, false, false);

    /** Refuses a file that is no scenario, whatever values its cases have. */
    public static Job read(
            Path file, List<String> overrides, List<String> varied, boolean designOnly, boolean figures, boolean gif) {
        return read(file, TextFile::read, overrides, varied, designOnly, figures, gif);
    }

    /** The same, where {@code reader} gives the text of the file. */
    public static Job read(
            Path file,
            Function<Path, String> reader,
            List<String> overrides,
            List<String> varied,
            boolean designOnly,
            boolean figures,
            boolean gif) {
        Sweep sweep = Sweep.parse(varied);
        String text = reader.apply(file);
        List<String> first =
                Stream.concat(overrides.stream(), sweep.overrides(0).stream()).toList();
        List<JobInput> tables = ScenarioFile.tablesNamed(text, file.toString(), first, sweep).stream()
                .flatMap(name -> JobInput.of(name, TextFile.beside(file, name)).stream())
                .toList();
        JobInput scenario = JobInput.of(file.toString(), file).orElse(new JobInput(file.toString(), "", 0));
        return new Job(scenario, text, List.copyOf(overrides), List.copyOf(varied), tables, designOnly, figures, gif);
    }

    static Job of(byte[] stored) {
        List<Job> read = new ArrayList<>();
        Binary.load(archive -> read.add(BLANK.exchanged(archive)), stored);
        return read.get(0);
    }

    public boolean isSweep() {
        return !varied.isEmpty();
    }

    public String stem() {
        return TextFile.stem(scenario.name());
    }

    /** The scenario's file and its overrides, as they were typed. */
    String description() {
        return scenario.name() + overrides.stream().map(set -> " --set " + set).collect(Collectors.joining());
    }

    /** The files that a new job reads, where {@code file} is its scenario. */
    public List<Path> inputs(Path file) {
        return InputFiles.of(file, text, overrides, varied);
    }

    /** The job's input files that exist on this machine. */
    List<Path> origins() {
        return Stream.concat(Stream.of(scenario), tables.stream())
                .flatMap(input -> input.original().stream())
                .toList();
    }

    /** The scenario with a case's further overrides. {@code copies} has a file for each table's name, or none. */
    public ScenarioFile scenario(List<String> values, Map<String, Path> copies) {
        return ScenarioFile.parse(
                text,
                scenario.name(),
                Stream.concat(overrides.stream(), values.stream()).toList(),
                copies);
    }

    /** The same for a job that release 0.1.0 may have begun, which took Euler–Maruyama's steps where no scheme is named. */
    ScenarioFile scenario(List<String> values, Map<String, Path> copies, boolean automaticScheme) {
        ScenarioFile file = scenario(values, copies);
        return automaticScheme
                        || file.trap()
                                .filter(trap -> trap.ensemble().automaticScheme())
                                .isEmpty()
                ? file
                : scenario(
                        Stream.concat(values.stream(), Stream.of("ensemble.scheme=euler-maruyama"))
                                .toList(),
                        copies);
    }

    /** The path of each table's copy, by the table's name in the scenario. {@code place} locates a copy's file name. */
    Map<String, Path> copies(Function<String, Path> place) {
        Map<String, Path> copies = new LinkedHashMap<>();
        tables.forEach(table -> copies.put(table.name(), place.apply("checkpoint.table-" + (copies.size() + 1))));
        return copies;
    }

    /** A checksum of everything that affects the results. The locations of the files do not enter it. */
    String identity() {
        CRC32C checksum = new CRC32C();
        checksum.update(Binary.bytesOf(archive -> {
            archive.text(text);
            archive.list(overrides, "", archive::text);
            archive.list(varied, "", archive::text);
            tables.forEach(table -> archive.whole(table.checksum()));
            archive.flag(designOnly);
        }));
        return Long.toHexString(checksum.getValue());
    }

    Job exchanged(Archive archive) {
        return new Job(
                scenario.exchanged(archive),
                archive.text(text),
                exchanged(archive, overrides, "", archive::text),
                exchanged(archive, varied, "", archive::text),
                exchanged(archive, tables, JobInput.BLANK, table -> table.exchanged(archive)),
                archive.flag(designOnly),
                archive.flag(figures),
                archive.flag(gif));
    }

    private static <T> List<T> exchanged(Archive archive, List<T> items, T blank, UnaryOperator<T> item) {
        List<T> copy = new ArrayList<>(items);
        archive.list(copy, blank, item);
        return List.copyOf(copy);
    }
}
