package org.nelsonsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.suite.Suite;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Outcome;

/** Compiles and runs every Java snippet of the manual, and reads every scenario in it. */
class DocumentationTest {
    private static Stream<String> snippets(String language) throws IOException {
        List<String> found = new ArrayList<>();
        try (Stream<Path> pages = Stream.concat(Stream.of(Path.of("README.md")), Files.list(Path.of("docs")))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                Pattern.compile("(?s)```" + language + "\n(.*?)```")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(match -> found.add(match.group(1)));
            }
        }
        return found.stream();
    }

    static Stream<String> java() throws IOException {
        return snippets("java");
    }

    static Stream<String> toml() throws IOException {
        return snippets("toml");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("java")
    void aJavaSnippetRuns(String source, @TempDir Path folder) throws Exception {
        String name = Pattern.compile("class (\\w+)")
                .matcher(source)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        Path file = Files.writeString(folder.resolve(name + ".java"), source);

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                System.getProperty("java.class.path"),
                                file.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            if (source.contains("@Test")) {
                SummaryGeneratingListener listener = new SummaryGeneratingListener();
                LauncherFactory.create()
                        .execute(
                                LauncherDiscoveryRequestBuilder.request()
                                        .selectors(selectClass(loader.loadClass(name)))
                                        .build(),
                                listener);
                assertThat(listener.getSummary().getFailures())
                        .extracting(failure -> failure.getException().toString())
                        .isEmpty();
                assertThat(listener.getSummary().getTestsSucceededCount()).isPositive();
            } else {
                loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            }
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("toml")
    void aScenarioOrSuiteSnippetPasses(String text, @TempDir Path folder) throws IOException {
        if (text.contains("[[case]]")) {
            Path suite = Files.writeString(
                    folder.resolve("suite.toml"),
                    text.replace(
                            "scenario = \"",
                            "scenario = \""
                                    + Path.of("").toAbsolutePath().toString().replace('\\', '/') + "/"));
            assertThat(Suite.read(suite).cases())
                    .allSatisfy(one -> assertThat(
                                    one.run(List.of(), Execution.automatic()).mismatches())
                            .isEmpty());
        } else {
            assertThat(Cases.plan(ScenarioFile.parse(text, Path.of("ensembles", "snippet.toml"), List.of()), true)
                            .run(Execution.automatic())
                            .verdict()
                            .outcome())
                    .isEqualTo(Outcome.PASS);
        }
    }
}
