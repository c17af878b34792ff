package org.nelsonsim.internal.suite;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.internal.text.TomlText;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * A suite file: {@code [[case]]} tables, of which one that names a reference table stands for each of its rows.
 *
 * @param files the suite's own file, and its reference tables
 */
public record Suite(String name, List<Case> cases, List<Path> files) {
    private static final List<String> CASE_KEYS =
            List.of("name", "scenario", "command", "rows", "set", "expect", "error");

    /** Finds every fault of the suite itself before any case runs. */
    public static Suite read(Path file) {
        TomlTable toml = TomlText.parse(TextFile.read(file), file.toString());
        SuiteTable top = new SuiteTable(toml, file, 1, Map.of());
        if (toml.contains("format") && !Long.valueOf(1).equals(toml.get("format"))) {
            throw top.fault("format", "this release reads suites of format 1. Update Nelson.");
        }
        top.allowOnly(List.of("format", "case"));
        if (!(toml.get("case") instanceof TomlArray array) || array.isEmpty()) {
            throw top.fault("case", "the suite has no case. Start each with a line [[case]].");
        }
        List<Path> files = new ArrayList<>(List.of(file));
        Map<String, Case> cases = new LinkedHashMap<>();
        for (int i = 0; i < array.size(); i++) {
            if (!(array.get(i) instanceof TomlTable table)) {
                throw top.fault("case", "a case must be a table. Start each with a line [[case]].");
            }
            SuiteTable fields =
                    new SuiteTable(table, file, array.inputPositionOf(i).line(), Map.of());
            fields.allowOnly(CASE_KEYS);
            if (fields.has("rows")) {
                files.add(fields.file("rows"));
            }
            for (Case one : expand(fields)) {
                if (cases.put(one.name(), one) != null) {
                    throw fields.fault(
                            "name",
                            "two cases are called " + Spelling.quoted(one.name()) + ". Give each a name of its own.");
                }
            }
        }
        return new Suite(TextFile.stem(file), List.copyOf(cases.values()), List.copyOf(files));
    }

    /** Every file that running the suite reads. */
    public List<Path> inputs(List<String> commonOverrides) {
        return Stream.concat(files.stream(), cases.stream().flatMap(one -> one.inputs(commonOverrides).stream()))
                .distinct()
                .toList();
    }

    private static List<Case> expand(SuiteTable fields) {
        String name = fields.has("name") ? fields.text("name") : TextFile.stem(fields.file("scenario"));
        if (!fields.has("rows")) {
            return List.of(read(name, fields));
        }
        List<Case> cases = new ArrayList<>();
        Path rows = fields.file("rows");
        ReferenceRows.read(rows)
                .forEach((line, cells) ->
                        cases.add(read(name + " (" + rows.getFileName() + ":" + line + ")", fields.with(cells))));
        return cases;
    }

    private static Case read(String name, SuiteTable fields) {
        String command = fields.has("command") ? fields.text("command") : "run";
        if (!command.equals("run") && !command.equals("design")) {
            throw fields.fault(
                    "command",
                    "the command cannot be " + Spelling.quoted(command) + ". "
                            + Spelling.advice(command, List.of("run", "design")));
        }
        List<String> overrides = new ArrayList<>();
        fields.walk("set", table -> false, (path, owner, key) -> overrides.add(path + "=" + owner.literal(key)));
        List<Expectation> expectations = new ArrayList<>();
        fields.walk(
                "expect",
                Expectation::isDescribedBy,
                (path, owner, key) -> Expectation.read(path, owner, key).ifPresent(expectations::add));
        if (expectations.isEmpty() != fields.has("error")) {
            throw fields.fault(
                    "error",
                    expectations.isEmpty()
                            ? "the case " + Spelling.quoted(name)
                                    + " expects nothing, so it could not fail. Add a line such as expect.verdict = \"pass\"."
                            : "a case that expects an error has no result to expect values of. Remove one of the two.");
        }
        return new Case(
                name,
                fields.file("scenario"),
                command.equals("design"),
                overrides,
                expectations,
                fields.has("error") ? Optional.of(fields.text("error")) : Optional.empty());
    }
}
