package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.internal.reading.Examples;
import org.w3c.dom.Document;

class SuiteCommandTest {
    private static final String CASE = "[[case]]\nscenario = 'quench.toml'\ncommand = 'design'\n";

    @TempDir
    Path folder;

    private Invocation run(String suite) throws IOException {
        Files.writeString(folder.resolve("quench.toml"), Examples.text("quench"));
        Files.writeString(folder.resolve("rows.csv"), "duration,fidelity\n1,0.942809\n2,0.95\n3,\n");
        return Invocation.of(
                "suite", Files.writeString(folder.resolve("suite.toml"), suite), "--out", folder.resolve("out"));
    }

    private Document xml() throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out/junit.xml").toFile());
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void theProjectsOwnSuiteIsAsExpected() throws Exception {
        Invocation run = Invocation.of("suite", "validation/suite.toml", "--out", folder.resolve("out"), "--quiet");

        assertThat(run).isEqualTo(new Invocation(0, "", ""));
        assertThat(xml().getElementsByTagName("testcase").getLength()).isGreaterThan(50);
    }

    @Test
    void theProjectsOwnSuiteCoversEveryScenario() throws IOException {
        assertThat(Files.readString(Path.of("validation/suite.toml")))
                .contains(Examples.NAMES.stream()
                        .map(name -> "ensembles/" + name + ".toml")
                        .toList());
    }

    @Test
    void oneWrongExpectationExitsWithOneAndNamesItsCase() throws Exception {
        Invocation run = run(CASE + "name = 'right'\nexpect.verdict = 'fail'\n" + CASE
                + "name = 'wrong <one>'\nexpect.verdict = 'pass'\n");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("ok      right", "FAILED  wrong <one>", "verdict is fail, expected pass");
        assertThat(xml().getDocumentElement().getAttribute("failures")).isEqualTo("1");
        assertThat(xml().getElementsByTagName("failure")
                        .item(0)
                        .getParentNode()
                        .getAttributes()
                        .getNamedItem("name")
                        .getNodeValue())
                .isEqualTo("wrong <one>");
    }

    @Test
    void eachRowIsACaseOfItsOwn() throws IOException {
        Invocation run = run(
                CASE
                        + "rows = 'rows.csv'\nset.protocol.duration = '$duration'\nexpect.arrival = 'fail'\nexpect.fidelity = { value = '$fidelity', absolute = 1e-6 }\n");

        assertThat(run.out())
                .contains("ok      quench (rows.csv:2)", "FAILED  quench (rows.csv:3)", "ok      quench (rows.csv:4)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "expect.fidelty = { min = 0 } | Did you mean \"fidelity\"?",
                "expect.protocol.roughness = { min = 0 } | roughness is null",
                "expect.checks.fidelity.end = 'pass' | fidelity.end is fail",
                "error = 'limit' | should have been refused",
                "set.protocol.duration = -1; expect.verdict = 'fail' | must be a positive number"
            })
    void whatCannotBeConfirmedFails(String keys, String message) throws IOException {
        Invocation run = run(CASE + keys.replace("; ", "\n"));

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "name = 'empty' | suite.toml:1: the case \"empty\" expects nothing",
                "expected.verdict = 'pass' | suite.toml:4: unknown key \"expected\"",
                "expect.fidelity = { value = 1 } | suite.toml:4: fidelity needs either a value with",
                "expect.fidelity = { min = '$f' } | there is no column",
                "rows = 'none.csv' | suite.toml:4: there is no file"
            })
    void aFaultOfTheSuiteIsBadInput(String keys, String message) throws IOException {
        run(CASE + keys).assertRefused(message);
    }
}
