package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Types the manual's commands, page by page. {@link MeasuredDataPageTest} and {@link SuiteCommandTest} type the rest. */
class ManualCommandsTest {
    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("README.md")),
                    files.filter(file -> file.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** The user's own files lie in the temporary folder, and a run that is meant to be long is made short. */
    private List<Object> words(String command) {
        return Pattern.compile("\"[^\"]*\"|\\S+")
                .matcher(command.replace("trajectories=1e8", "trajectories=1e5"))
                .results()
                .map(MatchResult::group)
                .skip(1)
                .map(word -> word.replace("\"", ""))
                .<Object>map(word -> word.equals("mine.toml") || word.startsWith("out/") ? folder.resolve(word) : word)
                .toList();
    }

    private void type(String line, boolean interrupted) throws IOException {
        String[] parts = line.replaceAll(" +#.*", "").split(" > ");
        List<Object> words = new ArrayList<>(words(parts[0]));
        if (!words.get(0).equals("example")) {
            words.add("--no-figures");
        }
        if (!List.of("example", "resume").contains(words.get(0))) {
            String name = Path.of(words.get(1).toString()).getFileName().toString();
            words.add("--out=" + folder.resolve("out").resolve(name.replace(".toml", "")));
        }
        if (interrupted) {
            Unfinished.leave(words.toArray());
            return;
        }
        Invocation call = Invocation.of(words.toArray());
        assertThat(call.exit()).as(line + "\n" + call.out() + call.err()).isZero();
        if (parts.length > 1) {
            Files.writeString(folder.resolve(parts[1]), call.out());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void eachCommandSucceeds(Path page) throws IOException {
        List<String> lines = page.endsWith("measured-data.md") ? List.of() : Files.readAllLines(page);
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).startsWith("    ./nelson ") && !lines.get(i).endsWith("suite validation/suite.toml")) {
                type(
                        lines.get(i).strip(),
                        i + 1 < lines.size() && lines.get(i + 1).equals("    ^C"));
            }
        }
    }

    private static List<String> missing(Path page, String text) throws IOException {
        List<String> missing = new ArrayList<>();
        List<String> tests;
        try (Stream<Path> files = Files.walk(Path.of("src", "test", "java"))) {
            tests = files.map(file -> file.getFileName().toString()).toList();
        }
        found("(?<!@)\\b([A-Z]\\w+Test)\\b", text.replaceAll("(?s)```.*?```", "")).stream()
                .filter(name -> !tests.contains(name + ".java"))
                .forEach(missing::add);
        found("(?m)(?:^    |`)((?:validation|ensembles)/[\\w./-]+)", text).stream()
                .filter(name -> !Files.exists(Path.of(name)))
                .forEach(missing::add);
        for (String link : found("\\]\\(((?!https?:)[^) ]+)\\)", text.replaceAll("(?s)```.*?```|`.*?`", ""))) {
            String[] parts = link.split("#");
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
                missing.add(link);
            }
        }
        return missing;
    }

    private static List<String> anchors(Path page) throws IOException {
        return found("(?m)^#+ (.*)", Files.readString(page)).stream()
                .map(title -> title.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkScriptAndTestThatAPageNamesExists(Path page) throws IOException {
        assertThat(missing(page, Files.readString(page))).isEmpty();
    }

    @Test
    void wrongNamesAreFound() throws IOException {
        assertThat(missing(Path.of("README.md"), "AbsentTest `validation/none.py` [a](docs/none.md) [b](#none)"))
                .hasSize(4);
    }
}
