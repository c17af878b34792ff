package org.nelsonsim.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.sde.Execution;

class LaboratoryFiguresTest {
    private static final String FEW = "ensemble.trajectories=2048";

    private static ScenarioFile example(String name, String... overrides) {
        return ScenarioFile.read(Path.of("ensembles", name + ".toml"), List.of(overrides));
    }

    private static List<Figure> designed(ScenarioFile file) {
        PlannedRun plan = file.system()
                .map(system -> PlannedRun.of(system, false))
                .orElseGet(() -> PlannedRun.deterministic(file.scenario()));
        return new RunReport(plan.run(Execution.automatic()), file).figures(Optional.empty());
    }

    private static List<Figure> run(ScenarioFile file) {
        return new RunReport(PlannedRun.run(file.scenario()), file).figures(Optional.empty());
    }

    private static List<Figure> equation(String text) {
        EquationScenario scenario = ScenarioFile.parse(
                        "[equation]\nduration = 1\n" + text + "\n[observe.size]\nvalue = 'x'",
                        Path.of("mine.toml"),
                        List.of(FEW, "record.points=11", "ensemble.dt=0.01"))
                .equation()
                .orElseThrow();
        FinishedRun result = new PlannedRun(Models.of(scenario)).run(Execution.automatic());
        return new EquationFigures(result, scenario.problem(), ObservableResult.of(result)).all();
    }

    private static String page(String name) throws IOException {
        ScenarioFile file = example(name);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new RunReport(Runs.design(file.scenario()), file)
                .page(false)
                .get("report.html")
                .writeTo(bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aPageStatesItsFactsAndCostsInALaboratorysUnits() throws IOException {
        // 250 Hz and 125 Hz give ħ/2mω = 0.2326 µm² and twice that, and the cost is 1.23218e-34 J s.
        assertThat(page("bounded"))
                .contains(
                        "from 0.232601 µm² to 0.465202 µm²", "2 ms", "energy 1.16842 ħ", "highest trap frequency (Hz)")
                .doesNotContain("N/m", "e-19", "e-34");
        assertThat(page("optical-tweezers")).contains("k_BT", "pN/µm").doesNotContain("e-21");
    }

    private static Figure named(List<Figure> figures, String name) {
        return figures.stream()
                .filter(figure -> figure.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    private static Panel first(List<Figure> figures, String name) {
        return named(figures, name).panels().get(0);
    }

    private static double[] values(Panel panel, String label) {
        return panel.series().stream()
                .filter(series -> series.label().equals(label))
                .flatMapToDouble(series -> Arrays.stream(series.y()))
                .toArray();
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    /** The mean of a power of the height under the last column of a panel's shade. */
    private static double moment(Panel panel, DoubleUnaryOperator function) {
        double[][] columns = panel.shade().orElseThrow().columns();
        double[] column = columns[columns.length - 1];
        double[] heights = panel.shadeHeights();
        return IntStream.range(0, column.length)
                        .mapToDouble(row -> column[row] * function.applyAsDouble(heights[row]))
                        .sum()
                / Arrays.stream(column).sum();
    }

    @ParameterizedTest
    @CsvSource({
        "s, 6e-3, 6 ms",
        "s, 7200, 7200 s",
        "m, 0.99999e-6, 1 µm",
        "m², 4.6e-13, 0.46 µm²",
        "m², 8.1e-15, 8100 nm²",
        "Hz, 1.972e6, 1.972 MHz",
        "N/m, 5e-7, 0.5 pN/µm",
        "N/m, 2e-9, 2 fN/µm",
        "px, 3e-7, 3e-7 px"
    })
    void thePrefixSuitsTheValue(String unit, double value, String text) {
        assertThat(AxisUnit.of(unit, value).text(value)).isEqualTo(text);
    }

    @Test
    void aUnitWithNoPrefixTakesAPowerOfTen() {
        assertThat(AxisUnit.NONE.near(3e-19).text(3e-19)).isEqualTo("3 10⁻¹⁹");
        assertThat(AxisUnit.NONE.near(6)).isEqualTo(AxisUnit.NONE);
        assertThat(AxisUnit.planck(6.62607015e-31).text(6.62607015e-31)).isEqualTo("1 h·kHz");
    }

    @Test
    void onlyAWidePositiveRangeIsLogarithmic() {
        assertThat(LogarithmicRange.suitsCurves(DoubleStream.of(1, 5, 31))).isTrue();
        assertThat(LogarithmicRange.suitsCurves(DoubleStream.of(1, 5, 29))).isFalse();
        assertThat(LogarithmicRange.suitsCurves(DoubleStream.of(0, 5, 100))).isFalse();
        assertThat(LogarithmicRange.suitsCurves(Arrays.stream(Sorted.even(1e-17, 1, 100))))
                .isFalse();
        assertThat(LogarithmicRange.suitsCloud(Arrays.stream(Sorted.even(1e-4, 1, 100))))
                .isFalse();
    }

    @Test
    void rubidiumIsShownInMillisecondsHertzAndMicrometres() {
        List<Figure> figures = designed(example("rubidium-cooling", "validation.routes=['variance','ermakov']"));
        Panel trap = first(figures, "stiffness");
        double[] frequencies = values(trap, "this protocol");
        assertThat(List.of(trap.horizontal(), trap.vertical())).containsExactly("time t (ms)", "trap frequency (Hz)");
        assertThat(frequencies[0]).isCloseTo(250, within(1e-9));
        assertThat(last(frequencies)).isCloseTo(2.5, within(1e-6));
        assertThat(Arrays.stream(frequencies).min().orElseThrow()).isNegative();
        assertThat(named(figures, "stiffness").caption()).contains("inverted");
        assertThat(trap.marks()).singleElement().satisfies(hold -> {
            assertThat(hold.label()).isEqualTo("hold");
            assertThat(hold.from()).isCloseTo(6, within(1e-9));
        });
        // ħ/2mω is 23.26 µm² at 2.5 Hz.
        Panel variance = first(figures, "variance");
        assertThat(variance.vertical()).isEqualTo("variance s (µm²)");
        assertThat(variance.isLogarithmic()).isTrue();
        assertThat(values(variance, "target")[0]).isCloseTo(23.26, within(0.01));
        Panel density = first(figures, "density");
        assertThat(density.vertical()).isEqualTo("position x (µm)");
        assertThat(moment(density, x -> x * x)).isCloseTo(23.26, within(0.05));
    }

    @Test
    void theLimitsAndTheFullScaleAreDrawn() {
        List<Figure> figures = designed(example("bounded", "validation.routes=['variance','ermakov']"));
        assertThat(values(first(figures, "stiffness"), "limit"))
                .containsExactly(new double[] {0, 0, 300, 300}, within(1e-9));
        assertThat(values(first(figures, "waveform"), "full scale")).containsExactly(-10, -10, 10, 10);
        assertThat(first(figures, "variance").isLogarithmic()).isFalse();
    }

    @Test
    void aFarLimitIsNamedInTheCaption() {
        LimitLines lines = new LimitLines();
        Panel panel = lines.around(
                new Panel("", "time t", "output").line("curve", Ink.BLUE, new double[] {0, 1}, new double[] {1, 2}),
                List.of(new LimitLines.Limit("limit", Ink.BLACK, 0, 100)),
                new Units(true),
                largest -> new AxisUnit(1, "V"));
        assertThat(values(panel, "limit")).containsExactly(0, 0);
        assertThat(lines.note()).contains("limit at 100 V");
    }

    @Test
    void aBeadHasPiconewtonsAndThermalEnergies() {
        List<Figure> figures = run(example("optical-tweezers", FEW));
        Panel trap = first(figures, "stiffness");
        assertThat(trap.vertical()).isEqualTo("stiffness κ (pN/µm)");
        assertThat(values(trap, "this protocol")[0]).isCloseTo(0.5, within(1e-12));
        Panel work = first(figures, "work");
        assertThat(work.horizontal()).isEqualTo("work (k_BT)");
        // ΔF = ln(2)/2, and the least dissipation is γ(√s₁ − √s₀)²/T = 0.1617.
        assertThat(work.marks().get(0).from()).isCloseTo(0.3466 + 0.1617, within(2e-4));
        Panel.Series bars = first(figures, "histogram").series().get(0);
        double area = IntStream.range(0, bars.x().length / 2)
                .mapToDouble(bar -> bars.y()[2 * bar] * (bars.x()[2 * bar + 1] - bars.x()[2 * bar]))
                .sum();
        assertThat(first(figures, "histogram").vertical()).isEqualTo("probability density (1/nm)");
        assertThat(area).isCloseTo(1, within(0.01));
    }

    @Test
    void theDensityFollowsAnIonThatTravels() {
        List<Figure> figures = designed(example("ion-transport", "validation.routes=['ermakov']"));
        Panel centre = first(figures, "controls");
        assertThat(centre.vertical()).isEqualTo("position (µm)");
        assertThat(last(values(centre, "this protocol"))).isCloseTo(370, within(1e-9));
        Panel density = first(figures, "density");
        assertThat(density.vertical()).isEqualTo("position from the mean (nm)");
        // √(ħ/2mω) is 16.86 nm.
        assertThat(Math.sqrt(moment(density, x -> x * x))).isCloseTo(16.86, within(0.05));
    }

    @Test
    void aDrivenCouplingIsDrawn() {
        Panel coupling = first(designed(example("condensate", "system.coupling=1", "record.hold=0")), "controls");
        assertThat(coupling.title()).isEqualTo("Coupling");
        assertThat(last(values(coupling, "this protocol"))).isCloseTo(Math.sqrt(0.5), within(1e-6));
    }

    @Test
    void eachAxisAndControlHasItsOwnLimits() {
        ScenarioFile file = ScenarioFile.parse("""
                [system]
                potential = "u*exp(-x^2/2)"
                [control.u]
                from = 0
                to = 1
                max = "2*3"
                [initial]
                stiffness = [0.5, 1]
                [final]
                stiffness = [0.4, 0.9]
                [protocol]
                type = "ramp"
                duration = 8
                [refine]
                stiffness_max = [2, 3]
                """, Path.of("mine.toml"), List.of());
        assertThat(LimitLines.of(file, 0, "u"))
                .extracting(LimitLines.Limit::max)
                .containsExactly(6.0);
        assertThat(LimitLines.of(file, 1, "u")).isEmpty();
        assertThat(LimitLines.of(file, 1, "stiffness"))
                .extracting(LimitLines.Limit::max)
                .contains(3.0)
                .doesNotContain(2.0);
    }

    @Test
    void anEnsembleThatStartsNarrowHasItsOwnCurve() {
        List<Figure> figures = run(example("born-relaxation", FEW, "validation.routes=['variance','langevin']"));
        Panel variance = first(figures, "variance");
        double[] expected = values(variance, RouteFigures.EXPECTED);
        assertThat(expected[0]).isCloseTo(0.25, within(1e-12));
        assertThat(last(expected)).isBetween(1.0, 1.99);
        // Five standard errors of a variance of 2,048 paths are 5√(2/2047) = 16%.
        Panel.Series ensemble = variance.series().stream()
                .filter(series -> series.kind() == Panel.Kind.POINTS)
                .findAny()
                .orElseThrow();
        for (int i = 0; i < ensemble.x().length; i++) {
            int record = (int) Math.round(ensemble.x()[i] * (expected.length - 1));
            assertThat(ensemble.y()[i] / expected[record]).isCloseTo(1, within(0.16));
        }
        assertThat(values(first(figures, "histogram"), RouteFigures.EXPECTED)).isNotEmpty();
    }

    @Test
    void growthHasLogarithmicAxes() {
        List<Figure> figures = equation("[state.x]\ndrift = '4*x'\nnoise = '0.4*x'\nstart = 1");
        assertThat(List.of("observables", "paths", "density"))
                .allMatch(name -> first(figures, name).isLogarithmic());
        // ln x has the mean 4 − 0.4²/2. Five standard errors of 1,024 paths are 0.063, and Euler's steps lose 0.08.
        assertThat(named(figures, "density").panels())
                .allSatisfy(panel -> assertThat(moment(panel, Math::log)).isCloseTo(3.92, within(0.15)));
    }

    @Test
    void theFirstOfTwoStatesIsFollowedAsItTravels() {
        Panel density = first(equation("[state.x]\ndrift = 1000\nnoise = 1\n[state.y]\nnoise = 5"), "density");
        assertThat(density.vertical()).isEqualTo("x less its mean");
        // Five standard errors of a variance of 1,024 paths are 22%.
        assertThat(moment(density, x -> x * x)).isCloseTo(1, within(0.22));
    }

    @Test
    void anEnsemblesMeanAndVarianceHaveBarsOfTwoStandardErrors() {
        ScenarioFile file = example("ion-transport", FEW, "validation.routes=['ermakov','nelson']");
        List<Figure> figures = new RunReport(
                        PlannedRun.of(file.system().orElseThrow(), true).run(Execution.automatic()), file)
                .figures(Optional.empty());
        List<Panel> means = named(figures, "mean").panels();

        // The width is 16.86 nm. Five standard errors of a width of 2,048 paths are 8%.
        assertThat(means.get(means.size() - 1).series())
                .filteredOn(series -> series.kind() == Panel.Kind.POINTS)
                .singleElement()
                .satisfies(series ->
                        assertThat(last(series.errors())).isCloseTo(2 * 16.86 / Math.sqrt(2048), withinPercentage(8)));
        assertThat(first(figures, "variance").series())
                .filteredOn(series -> series.kind() == Panel.Kind.POINTS)
                .singleElement()
                .satisfies(series -> assertThat(series.errors()).hasSameSizeAs(series.y()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, -1, 0, 0.1, 0.3, 0.7, 1, 2})
    void aStartAtOnePointShowsInEveryPanelOfTheDensity(double start) {
        assertThat(named(
                                equation("[state.x]\ndrift = 'x - x^3'\nnoise = '0.5*sqrt(1 + x^2)'\nstart = " + start),
                                "density")
                        .panels())
                .hasSize(2)
                .allSatisfy(panel -> assertThat(
                                Arrays.stream(panel.shade().orElseThrow().columns())
                                        .mapToDouble(column ->
                                                Arrays.stream(column).max().orElseThrow())
                                        .min()
                                        .orElseThrow())
                        .isCloseTo(1, within(1e-12)));
    }

    @Test
    void betweenFewRecordsACloudMovesAndKeepsItsShape() {
        double[][] records = {{0.5, 1, 0, 0, 0, 0}, {0, 0, 0, 0, 0.5, 1}};

        double[][] columns = DensityShade.of(new double[] {0, 1}, new Window(0, 5), record -> records[record])
                .columns();

        assertThat(columns.length).isEqualTo(101);
        assertThat(columns[50]).containsExactly(new double[] {0, 0, 0.5, 1, 0, 0}, within(1e-9));
    }

    @Test
    void aChecksTimeHasAUnitAndASentenceHasOnePrefix() throws IOException {
        Units units = new Units(true, Optional.of(new LaboratoryNotation(0, 4e-21)));
        MomentHistory moments = new MomentHistory(
                Runs.design(example("bounded").scenario())
                        .results()
                        .routes()
                        .get(0)
                        .name(),
                new double[] {0, 1},
                new double[2],
                new double[] {3.49722e-15, 1.6923e-14},
                1,
                Optional.empty());

        assertThat(page("bounded")).contains("data-column=\"time\" class=\"number\">2 ms<");
        assertThat(moments.facts(units).get("variance")).startsWith("from 0.00349722 µm² to 0.016923 µm²");
    }
}
