package org.nelsonsim.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.reading.Examples;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.Content;

class EarlyFiguresTest {
    private static Map<String, String> page(FinishedRun result, ScenarioFile file, Drawings drawings)
            throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (Map.Entry<String, Content> entry :
                Report.of(result, file, drawings).page(true).entrySet()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            entry.getValue().writeTo(bytes);
            files.put(entry.getKey(), bytes.size() + " bytes, " + Arrays.hashCode(bytes.toByteArray()));
        }
        return files;
    }

    private static Drawings early(ScenarioFile file) {
        Drawings drawings = new Drawings();
        Report.drawEarly(PlannedRun.deterministic(file.scenario()).preview().orElseThrow(), file, drawings);
        return drawings;
    }

    @ParameterizedTest
    @ValueSource(strings = {"phase-optimal", "optical-tweezers", "quartic"})
    void figuresThatAreDrawnBeforeTheRoutesRunAreThoseOfTheFinishedRun(String example) throws IOException {
        ScenarioFile file = Examples.read(example);
        FinishedRun result = Runs.design(file.scenario());
        Map<String, String> late = page(result, file, new Drawings());

        assertThat(page(result, file, early(file))).isEqualTo(late);
        // Another protocol's would show, so they are really taken.
        assertThat(page(result, file, early(Examples.read("quench"))).get("figures/stiffness.svg"))
                .isNotEqualTo(late.get("figures/stiffness.svg"));
    }
}
