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
    static final String TIME = "time t";

    /** The protocol and the hold, as far as they take any time. */
    static List<Stage> all(FinishedRun result) {
        double[] times = result.times();
        List<Stage> stages = new ArrayList<>();
        if (result.end() > 0 || times.length == 1) {
            stages.add(new Stage("protocol", 0, result.end()));
        }
        if (result.end() < times.length - 1) {
            stages.add(new Stage("hold", result.end(), times.length - 1));
        }
        return stages;
    }

    /**
     * A panel for each stage. They are filled in the run's own units, and come back in a laboratory's.
     *
     * @param unit of the vertical quantity in SI; empty for a pure number
     */
    static List<Panel> panels(
            FinishedRun result,
            Units units,
            String subject,
            String vertical,
            String unit,
            BiConsumer<Panel, Stage> fill) {
        List<Panel> panels = new ArrayList<>();
        for (Stage stage : all(result)) {
            Panel panel =
                    new Panel((subject.isEmpty() ? "During the " : subject + ": ") + stage.name(), TIME, vertical);
            fill.accept(panel, stage);
            panels.add(panel);
        }
        AxisUnit up = unit.isEmpty()
                ? AxisUnit.NONE
                : AxisUnit.of(units, unit, AxisUnit.largest(panels.stream().flatMapToDouble(Panel::up)));
        return panels.stream()
                .map(panel -> AxisUnit.convert(panel, AxisUnit.ofTime(units, panel), up))
                .toList();
    }

    double[] of(double[] series) {
        return Arrays.copyOfRange(series, first, last + 1);
    }

    int records() {
        return last - first + 1;
    }

    int stride() {
        return Math.max(1, (last - first) / 12);
    }
}
