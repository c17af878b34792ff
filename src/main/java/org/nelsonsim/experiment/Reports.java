package org.nelsonsim.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.internal.store.Checkpoint;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.sde.Observations;
import org.nelsonsim.sde.Observer;
import org.nelsonsim.sde.Simulation;

/**
 * Writes the files of a {@link Simulation}. It needs the optional dependencies for reports.
 *
 * @since 0.2.0
 */
public final class Reports {
    private Reports() {}

    /**
     * Writes {@code result.json}, {@code series.csv}, {@code paths.csv}, the figures and {@code report.html}. It replaces
     * only Nelson's own files, and refuses a folder with an unfinished run.
     *
     * @param observers some of the run's, each under the name that it gets in the files
     */
    public static void write(
            Path folder, String title, Observations run, Map<String, ? extends Observer<?>> observers) {
        SimulationReport report = new SimulationReport(title, run, observers);
        write(folder, report.data(), report::page);
    }

    /** The data come first, so that a figure that fails costs none of them. */
    static void write(Path folder, Map<String, Content> data, Supplier<Map<String, Content>> page) {
        try (OutputFolder output = new OutputFolder(folder, Report.names(), List.of())) {
            if (output.holds(Checkpoint.NAME)) {
                throw new InputException(
                        folder + ": this folder holds the checkpoint of an unfinished run. Finish that run,"
                                + " or take another folder.");
            }
            output.write(data);
            output.write(page.get());
        }
    }
}
