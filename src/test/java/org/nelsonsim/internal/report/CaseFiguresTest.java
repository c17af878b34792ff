package org.nelsonsim.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.reading.Examples;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.reading.Variation;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Outcome;

class CaseFiguresTest {
    private static List<Figure> compared(String... examples) {
        List<ComparedRun> runs = Stream.of(examples)
                .flatMap(name -> {
                    ScenarioFile file = Examples.read(name, "record.hold=0");
                    return ComparedRun.of(name, Cases.plan(file, true).run(Execution.automatic()), file.si()).stream();
                })
                .toList();
        return new CompareReport(List.of(), runs).figures();
    }

    @Test
    void aComparisonDrawsTheVarianceOfTheStateItself() {
        double[] variance =
                compared("excited-state").get(0).panels().get(1).series().get(0).y();

        // Level 2 is 2n + 1 = 5 times as broad as the ground state.
        assertThat(variance[0]).isCloseTo(5, within(1e-4));
        assertThat(variance[variance.length - 1]).isCloseTo(10, within(1e-4));
    }

    @Test
    void kicksAreDrawnAndUnitsKeptApart() {
        List<Figure> figures = compared("work-optimal", "optical-tweezers");

        assertThat(figures).extracting(Figure::name).containsExactly("compare", "compare-2");
        assertThat(figures.get(0).panels().get(2).series())
                .filteredOn(series -> series.label().equals("work-optimal (2 kicks)"))
                .singleElement()
                .satisfies(series -> assertThat(series.y()).hasSize(2).doesNotContain(0));
        double[] milliseconds = figures.get(1).panels().get(0).series().get(0).x();
        assertThat(milliseconds[milliseconds.length - 1]).isCloseTo(10, within(1e-9));
    }

    @Test
    void aSweepOfAtomsIsInHertzAndItsCsvNamesItsWords() {
        CaseRow row = CaseRow.of(List.of("mine"), Runs.design(Runs.example("bounded", "record.hold=0")), true);
        Figure figure = new SweepFigure(List.of(Variation.parse("title=mine")), List.of(row)).figure();
        Panel lowest = figure.panels().get(figure.panels().size() - 1);

        assertThat(lowest.vertical()).isEqualTo("lowest stiffness (Hz)");
        // 3.92518e-20 N/m for a mass of 1.44316e-25 kg.
        assertThat(lowest.series().get(0).y()[0]).isCloseTo(83.0, within(0.05));
        assertThat(new String(FigureCsv.of(figure).bytes(), StandardCharsets.UTF_8))
                .contains("title (0 = mine)", "(0 = pass)");
    }

    @Test
    void eachVerdictOfASweepHasItsOwnSymbol() {
        List<CaseRow> rows = Stream.<Object>of(Outcome.PASS, Outcome.FAIL, Outcome.INCONCLUSIVE, "error")
                .map(verdict -> new CaseRow(List.of("case " + verdict), Map.of("verdict", verdict)))
                .toList();
        Panel verdicts = new SweepFigure(List.of(Variation.parse("title=a,b,c,d")), rows)
                .figure()
                .panels()
                .get(0);

        assertThat(verdicts.series())
                .extracting(Panel.Series::label)
                .containsExactly("pass", "fail", "inconclusive", "refused");
        assertThat(verdicts.series())
                .extracting(series -> series.ink().symbol())
                .doesNotHaveDuplicates();
        assertThat(new CaseList(List.of("title"), rows).tally())
                .isEqualTo("4 cases: 1 pass, 1 fail, 1 inconclusive, 1 refused.");
    }

    @Test
    void aComparisonAndASweepAreLogarithmicOverAWideRange() {
        List<CaseRow> rows = Stream.of(1.0, 100.0)
                .map(value -> new CaseRow(List.of(value), Map.of("duration", value)))
                .toList();

        assertThat(compared("rubidium-cooling").get(0).panels().get(1).isLogarithmic())
                .isTrue();
        assertThat(compared("excited-state").get(0).panels()).noneMatch(Panel::isLogarithmic);
        assertThat(new SweepFigure(List.of(Variation.parse("protocol.duration=1,100")), rows)
                        .figure()
                        .panels()
                        .get(1)
                        .isLogarithmic())
                .isTrue();
    }

    @Test
    void aSweepsPageShowsItsKeysWithTheirUnits() throws IOException {
        List<Variation> variations = List.of(
                Variation.parse("protocol.duration=1 ms,500 us"),
                Variation.parse("final.frequency=300Hz:300.0001Hz:2"));
        List<CaseRow> rows = Stream.of(0, 1)
                .map(i -> new CaseRow(
                        variations.stream()
                                .map(key -> key.plain(key.values().get(i)))
                                .toList(),
                        Map.of("si", 1, "duration", 1.0, "verdict", Outcome.FAIL, "message", "No.")))
                .toList();
        ByteArrayOutputStream page = new ByteArrayOutputStream();

        new SweepReport("", variations, rows).page(false).get("report.html").writeTo(page);

        assertThat(page.toString(StandardCharsets.UTF_8))
                .contains(">1 ms<", "protocol.duration = 500 µs, final.frequency = 300.0001 Hz: fail");
        assertThat(new SweepFigure(variations, rows).figure().panels().get(1).series())
                .extracting(Panel.Series::label)
                .contains("final.frequency = 300 Hz");
    }
}
