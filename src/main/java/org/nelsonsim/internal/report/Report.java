package org.nelsonsim.internal.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.study.TableReplay;

/** The files and the summary of one run. The data come first, so that a figure that fails costs none of them. */
public interface Report {
    /** Every name that a run may write. */
    static List<String> names() {
        return Stream.of(RunReport.NAMES, EquationFigures.NAMES, AxesReport.NAMES)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    static Report of(FinishedRun result, ScenarioFile file) {
        return of(result, file, new Drawings());
    }

    /** Draws the figures that show the protocol alone, from a run's preview. */
    static void drawEarly(FinishedRun preview, ScenarioFile file, Drawings into) {
        if (preview.found(TableReplay.class).isPresent()) {
            new RunReport(preview, file, 0, into).drawProtocol();
        }
    }

    /** With the figures that {@link #drawEarly} has drawn. */
    static Report of(FinishedRun result, ScenarioFile file, Drawings earlier) {
        if (!result.axes().isEmpty()) {
            return new AxesReport(result, file);
        }
        return result.found(EquationScenario.class).isPresent()
                ? new EquationReport(result, file)
                : new RunReport(result, file, 0, earlier);
    }

    /** {@code result.json}. */
    Json json();

    /** That file and the tables, by their names. */
    Map<String, Content> data();

    /** The summary for a terminal. */
    String text();

    /** The page, and its figures if they are wanted. */
    Map<String, Content> page(boolean figures);

    /** The ensembles as a GIF, if there is one to draw. */
    default Map<String, Content> animation() {
        return Map.of();
    }
}
