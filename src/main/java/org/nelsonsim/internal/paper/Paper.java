package org.nelsonsim.internal.paper;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** All protocols of the paper, planned and ready to be validated. */
public final class Paper {
    private final Map<Entry, PlannedRun> experiments = new LinkedHashMap<>();

    /**
     * Each protocol has its own seed, and its share of one false-alarm rate of 1e-3 for the whole paper.
     *
     * @param overrides may change how the protocols are tested, but not what they are
     */
    public Paper(List<String> overrides) {
        ScenarioFile.checkOverrides(overrides);
        for (String override : overrides) {
            if (!override.strip().matches("(ensemble|wave|record|validation)\\..*")) {
                throw new InputException("--set " + override
                        + ": the paper fixes its protocols. Set keys of ensemble, wave, record or validation only.");
            }
        }
        List<Entry> entries = Catalogue.all();
        for (Entry entry : entries) {
            String settings = "ensemble.scheme = 'heun'\nensemble.seed = " + (experiments.size() + 1)
                    + "\nvalidation.false_alarm_rate = " + Digits.exact(1e-3 / entries.size()) + "\n";
            ScenarioFile file = ScenarioFile.parse(settings + entry.keys(), Path.of("paper"), overrides);
            experiments.put(entry, file.locatingErrors(() -> PlannedRun.of(file.scenario())));
        }
    }

    public double pathSteps() {
        return experiments.values().stream().mapToDouble(PlannedRun::pathSteps).reduce(0, Double::sum);
    }

    public double expectedSeconds(Kernel kernel, int cores) {
        return experiments.values().stream()
                .mapToDouble(experiment -> experiment.expectedSeconds(kernel, cores))
                .reduce(0, Double::sum);
    }

    public PaperReport run(Execution execution) {
        Map<Entry, FinishedRun> results = new LinkedHashMap<>();
        experiments.forEach((entry, experiment) -> results.put(entry, experiment.run(execution)));
        return new PaperReport(new Findings(results));
    }
}
