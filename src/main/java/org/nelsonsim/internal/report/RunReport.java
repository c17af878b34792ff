package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Gif;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.study.CostBounds;
import org.nelsonsim.internal.study.TableReplay;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.protocol.Sampling;

/** The files and the summary of a trap's run. */
public final class RunReport implements Report {
    private static final List<String> FIGURES = List.of(
            "stiffness",
            "controls",
            RefinementFigure.NAME,
            "mean",
            "variance",
            "density",
            "deviation",
            "paths",
            "histogram",
            "robustness",
            "waveform",
            "work",
            "data",
            InnovationFigure.NAME,
            DataFigures.SPECTRUM,
            "relaxation");

    /** Every name that it may write. */
    static final List<String> NAMES = Stream.concat(
                    Stream.of(
                            "result.json",
                            "run.json",
                            "series.csv",
                            "cycle.csv",
                            "protocol.csv",
                            "paths.csv",
                            "langevin_paths.csv",
                            "wigner_paths.csv",
                            "waveform.csv",
                            "animation.gif",
                            "report.html"),
                    FIGURES.stream().flatMap(Figure::files))
            .toList();

    private final FinishedRun result;
    private final ScenarioFile file;
    private final int axis;
    private final Units units;
    private final List<Sampling.Row> rows;
    private final Drawings drawings;

    public RunReport(FinishedRun result, ScenarioFile file) {
        this(result, file, 0, new Drawings());
    }

    /** For one of the file's axes, counted from 0. */
    RunReport(FinishedRun result, ScenarioFile file, int axis, Drawings drawings) {
        this.axis = axis;
        this.drawings = drawings;
        this.result = result;
        this.file = file;
        units = new Units(file.si());
        rows = result.found(TableReplay.class).map(TableReplay::rows).orElse(List.of());
    }

    @Override
    public Json json() {
        return ResultJson.result(result, file);
    }

    @Override
    public Map<String, Content> data() {
        Map<String, Content> files = new LinkedHashMap<>();
        files.put("series.csv", ResultTables.series(result));
        result.found(DataRun.class).ifPresent(data -> files.put("cycle.csv", DataFigures.table(data)));
        if (result.found(TableReplay.class).filter(TableReplay::isFaithful).isPresent()) {
            files.put("protocol.csv", ResultTables.protocol(result, rows));
        }
        List<EnsembleRun> runs = result.ensembles();
        for (int i = 0; i < runs.size(); i++) {
            files.put(
                    i == runs.size() - 1 ? "paths.csv" : runs.get(i).route() + "_paths.csv",
                    ResultTables.paths(result, runs.get(i)));
        }
        result.found(Waveform.class).ifPresent(waveform -> files.put("waveform.csv", ResultTables.waveform(waveform)));
        files.put("result.json", json());
        return files;
    }

    @Override
    public String text() {
        return new Summary(result).text(file);
    }

    @Override
    public Map<String, Content> animation() {
        return result.ensembles().isEmpty()
                ? Map.of()
                : Map.of("animation.gif", Content.of(Gif.of(frames().pictures())));
    }

    @Override
    public Map<String, Content> page(boolean figures) {
        Summary summary = new Summary(result);
        Units laboratory = LaboratoryNotation.of(result, units);
        Page page = new Page(result.scenario().title())
                .verdict(result.verdict().outcome(), summary.reason(), summary.evidence())
                .facts(summary.facts(file, laboratory));
        summary.notes(laboratory, file.notes()).forEach(page::paragraph);
        polynomial()
                .ifPresent(rival -> page.heading("Beside the polynomial of the same duration")
                        .table(CostTable.HEADER, new CostTable(result, rival, units).rows()));
        Map<String, Content> files = new LinkedHashMap<>();
        Optional<DataFigures> measured =
                result.found(DataRun.class).filter(data -> figures).map(data -> new DataFigures(result, data, units));
        if (figures) {
            // Another core makes the viewer's frames meanwhile.
            Optional<ForkJoinTask<Json>> viewer = result.ensembles().stream()
                    .findAny()
                    .map(any -> ForkJoinTask.adapt(() -> frames().data()).fork());
            page.figures(figures(measured), drawings, files);
            viewer.map(ForkJoinTask::join).ifPresent(page::viewer);
        }
        measured.flatMap(DataFigures::animation).ifPresent(animation -> page.viewer(animation.data()));
        page.checks(result.verdict(), units);
        files.put("report.html", page);
        return files;
    }

    /** The rival of an optimum whose duration is given. */
    private Optional<Protocol> polynomial() {
        return Optional.of(result.scenario().protocol())
                .filter(protocol -> result.found(CostBounds.class).isPresent()
                        && file.filled().get("protocol") instanceof Map<?, ?> keys
                        && keys.containsKey("cost")
                        && keys.containsKey("duration"))
                .map(protocol -> Protocols.polynomial(protocol.transition(), protocol.duration()));
    }

    /** In the order of the page. */
    List<Figure> figures(Optional<DataFigures> measured) {
        List<Figure> drawn = new ArrayList<>();
        stiffness().ifPresent(drawn::add);
        new ControlFigure(result, units, control -> LimitLines.of(file, axis, control))
                .figure()
                .ifPresent(drawn::add);
        result.found(RefinementResult.class)
                .map(RefinementFigure::new)
                .map(RefinementFigure::figure)
                .ifPresent(drawn::add);
        result.system()
                .flatMap(system -> new MotionFigures(result, system, units).mean())
                .ifPresent(drawn::add);
        measured.map(DataFigures::all).ifPresent(drawn::addAll);
        drawn.addAll(new RouteFigures(result, units).all());
        drawn.addAll(new LaboratoryFigures(result, units).all());
        return drawn;
    }

    private Optional<Figure> stiffness() {
        return result.appearance().curves().isEmpty()
                ? Optional.empty()
                : Optional.of(new ProtocolFigure(result, rows, units, LimitLines.of(file, axis, "stiffness"))
                        .figure(polynomial()));
    }

    void drawProtocol() {
        stiffness().ifPresent(drawings::of);
        new LaboratoryFigures(result, units).all().forEach(drawings::of);
    }

    private Animation frames() {
        return new TrapAnimation(result, units).animation();
    }
}
