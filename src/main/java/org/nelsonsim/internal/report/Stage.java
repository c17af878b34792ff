package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;

/** A stretch of the recorded times, both ends included. The hold is often much longer than the protocol, so each has a panel of its own. */
record Stage(String name, int first, int last) {
    /** A panel for the protocol and one for the hold, as far as they take any time. */
    static List<Panel> panels(
            FinishedRun result, Units units, String subject, String vertical, BiConsumer<Panel, Stage> fill) {
        double[] times = result.times();
        List<Stage> stages = new ArrayList<>();
        if (result.end() > 0 || times.length == 1) {
            stages.add(new Stage("protocol", 0, result.end()));
        }
        if (result.end() < times.length - 1) {
            stages.add(new Stage("hold", result.end(), times.length - 1));
        }
        List<Panel> panels = new ArrayList<>();
        for (Stage stage : stages) {
            Panel panel = new Panel(
                    (subject.isEmpty() ? "During the " : subject + ": ") + stage.name(), units.time(), vertical);
            fill.accept(panel, stage);
            panels.add(panel);
        }
        return panels;
    }

    double[] of(double[] series) {
        return Arrays.copyOfRange(series, first, last + 1);
    }

    int stride() {
        return Math.max(1, (last - first) / 12);
    }
}
