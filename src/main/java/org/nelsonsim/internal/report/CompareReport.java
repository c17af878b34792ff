package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.TargetState;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.protocol.Kick;

/** Several scenarios side by side. Only the traps that gave a result have a run to draw. */
public record CompareReport(List<CaseRow> rows, List<ComparedRun> runs) {
    private static final List<String> FIGURES = List.of("compare", "compare-2", "compare-3");

    public static final List<String> NAMES = Stream.concat(
                    Stream.of("compare.csv", "report.html"), FIGURES.stream().flatMap(Figure::files))
            .toList();

    public Map<String, Content> data() {
        return Map.of("compare.csv", CaseRow.table(List.of("scenario"), rows));
    }

    public Map<String, Content> page(boolean figures) {
        CaseList cases = new CaseList(List.of("scenario"), rows);
        Page page = new Page("Comparison").paragraph(cases.tally());
        cases.addTo(page);
        Map<String, Content> files = new LinkedHashMap<>();
        if (figures) {
            page.figures(figures(), files);
        }
        files.put("report.html", page);
        return files;
    }

    /** Bare numbers share no axis with SI, and an atom's stiffness would be lost beside a bead's. */
    List<Figure> figures() {
        Map<String, List<ComparedRun>> groups = runs.stream()
                .collect(Collectors.groupingBy(
                        run -> run.si()
                                ? run.classical() ? "of classical particles" : "of quantum particles"
                                : "in scenario units",
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Figure> figures = new ArrayList<>();
        groups.forEach((kind, group) -> figures.add(
                figure(FIGURES.get(figures.size()), "The protocols" + (groups.size() > 1 ? " " + kind : ""), group)));
        return figures;
    }

    private static Figure figure(String name, String title, List<ComparedRun> group) {
        AxisUnit time = unit(group, "s", run -> run.drive().duration());
        AxisUnit length = unit(
                group,
                "m",
                run -> run.moments()
                        .map(moments -> Math.sqrt(moments.variance()[moments.end()]))
                        .orElse(0.0));
        List<Panel> panels = new ArrayList<>(List.of(stiffness(group, time)));
        panels.add(moment(group, time, "variance", length.squared(), MomentHistory::variance, TargetState::variance)
                .magnitude());
        panels.forEach(LogarithmicRange::whereNeeded);
        if (group.stream().flatMap(run -> run.moments().stream()).anyMatch(MomentHistory::moves)) {
            AxisUnit travel = unit(
                    group,
                    "m",
                    run -> run.moments()
                            .map(moments -> Math.abs(moments.mean()[moments.end()]))
                            .orElse(0.0));
            panels.add(moment(group, time, "mean position", travel, MomentHistory::mean, TargetState::mean));
        }
        boolean kicked = group.stream().anyMatch(run -> !run.drive().kicks().isEmpty());
        if (kicked) {
            panels.add(kicks(group, time));
        }
        return Figure.grid(
                name,
                title,
                "Each curve ends where its protocol does. The moments are those that were computed, and a symbol beside them is the target."
                        + (kicked
                                ? " A delta kick is a pulse of the stiffness too short to draw; its strength is the pulse's area."
                                : ""),
                2,
                panels);
    }

    private static AxisUnit unit(List<ComparedRun> group, String unit, ToDoubleFunction<ComparedRun> size) {
        return AxisUnit.of(
                group.get(0).si() ? unit : "",
                group.stream().mapToDouble(size).max().orElseThrow());
    }

    private static Panel stiffness(List<ComparedRun> group, AxisUnit time) {
        // A bead has no frequency, so beside one all are shown by their stiffness.
        boolean frequencies = group.stream().allMatch(run -> run.si() && run.mass() > 0);
        Function<ComparedRun, StiffnessScale> scale = run -> StiffnessScale.of(run.mass(), frequencies);
        StiffnessScale first = scale.apply(group.get(0));
        AxisUnit unit = unit(
                group,
                first.unit(),
                run -> Math.abs(scale.apply(run)
                        .shown()
                        .applyAsDouble(run.drive().initial().stiffness())));
        Panel panel = new Panel("Stiffness", time.label("time t"), unit.label(first.quantity())).magnitude();
        for (int i = 0; i < group.size(); i++) {
            List<double[]> curve = group.get(i).stiffness();
            panel.line(
                    group.get(i).label(),
                    Ink.number(i),
                    time.scaled(curve.get(0)),
                    unit.scaled(scale.apply(group.get(i)).of(curve.get(1))));
        }
        return panel;
    }

    private static Panel moment(
            List<ComparedRun> group,
            AxisUnit time,
            String quantity,
            AxisUnit unit,
            Function<MomentHistory, double[]> series,
            ToDoubleFunction<TargetState> target) {
        Panel panel = new Panel("Computed " + quantity, time.label("time t"), unit.label(quantity));
        for (int i = 0; i < group.size(); i++) {
            String label = group.get(i).label();
            Ink ink = Ink.number(i);
            group.get(i).moments().ifPresent(moments -> {
                int count = moments.end() + 1;
                double[] times = time.scaled(Arrays.copyOf(moments.times(), count));
                panel.line(label, ink, times, unit.scaled(Arrays.copyOf(series.apply(moments), count)));
                moments.target()
                        .ifPresent(state -> panel.points("", ink, new double[] {times[count - 1]}, new double[] {
                            target.applyAsDouble(state) / unit.size()
                        }));
            });
        }
        return panel;
    }

    private static Panel kicks(List<ComparedRun> group, AxisUnit time) {
        AxisUnit unit = new AxisUnit(1, group.get(0).si() ? "N s/m" : "")
                .near(AxisUnit.largest(group.stream()
                        .flatMap(run -> run.drive().kicks().stream())
                        .mapToDouble(Kick::strength)));
        double longest =
                group.stream().mapToDouble(run -> run.drive().duration()).max().orElseThrow();
        Panel panel = new Panel("Delta kicks", time.label("time t"), unit.label("strength"))
                .line("", Ink.GUIDE, time.scaled(new double[] {0, longest}), new double[2]);
        for (int i = 0; i < group.size(); i++) {
            List<Kick> kicks = group.get(i).drive().kicks();
            double[] times = time.scaled(kicks.stream().mapToDouble(Kick::time).toArray());
            double[] strengths = kicks.stream().mapToDouble(Kick::strength).toArray();
            for (int kick = 0; kick < Math.min(times.length, 50); kick++) {
                panel.line(
                        "", Ink.number(i), new double[] {times[kick], times[kick]}, new double[] {0, strengths[kick]});
            }
            if (!kicks.isEmpty()) {
                panel.points(group.get(i).label(), Ink.number(i), times, strengths);
            }
        }
        return panel;
    }
}
