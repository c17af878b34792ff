package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.study.WorkSummary;

/** The figures of a run that concern its hardware and its thermodynamics. */
record LaboratoryFigures(FinishedRun result, Units units) {
    List<Figure> all() {
        List<Figure> figures = new ArrayList<>();
        result.found(WorkSummary.class).map(this::work).ifPresent(figures::add);
        result.found(Waveform.class).map(this::waveform).ifPresent(figures::add);
        result.found(Robustness.class)
                .filter(found -> !found.faults().isEmpty())
                .map(this::robustness)
                .ifPresent(figures::add);
        return figures;
    }

    private Figure robustness(Robustness robustness) {
        double allowed = robustness.measure().allowedMiss();
        List<Panel> panels = new ArrayList<>();
        for (Robustness.Fault fault : robustness.faults()) {
            double[] errors = robustness.drawnErrors(fault);
            double[] percents = Arrays.stream(errors).map(error -> 100 * error).toArray();
            panels.add(new Panel(
                            fault.title(), "error (%)", robustness.measure().label())
                    // A line through a few passes would show a shape that was not computed.
                    .add(new Panel.Series(
                            "this protocol",
                            robustness.isEstimate() ? Panel.Kind.POINTS : Panel.Kind.LINE,
                            Ink.BLUE,
                            percents,
                            Arrays.stream(errors)
                                    .parallel()
                                    .map(error -> robustness.miss(fault, error))
                                    .toArray(),
                            new double[0]))
                    .line(
                            "most that still arrives",
                            Ink.BLACK.dashed(),
                            new double[] {percents[0], percents[percents.length - 1]},
                            new double[] {allowed, allowed}));
        }
        boolean moves = robustness.faults().contains(Robustness.Fault.POSITION);
        return Figure.row(
                "robustness",
                "What errors of the hardware cost",
                "Left: the stiffness during the protocol is too strong or too weak. " + (moves ? "Middle" : "Right")
                        + ": the protocol is played too slowly or too fast. "
                        + (moves ? "Right: the centre moves too far or not far enough. " : "")
                        + "The two traps at rest are taken as exact."
                        + (robustness.isEstimate() ? " The points are the few errors that were tried." : ""),
                panels);
    }

    private Figure waveform(Waveform waveform) {
        LimitLines lines = new LimitLines();
        double fullScale = result.scenario().export().orElseThrow().fullScale();
        List<LimitLines.Limit> limits =
                List.of(new LimitLines.Limit("full scale", LimitLines.INK, -fullScale, fullScale));
        List<Panel> panels = waveform.hasPosition()
                ? List.of(
                        channel("Stiffness", waveform, waveform::playedVolts),
                        channel("Position", waveform, waveform::playedPositionVolts))
                : List.of(channel("", waveform, waveform::playedVolts));
        List<Panel> shown = panels.stream()
                .map(panel -> lines.around(panel, limits, units, largest -> AxisUnit.of("V", largest)))
                .toList();
        return Figure.row(
                "waveform",
                "The waveform",
                "What the converter puts out, before any filter. It then holds the last sample." + lines.note(),
                shown);
    }

    private Panel channel(String title, Waveform waveform, IntToDoubleFunction output) {
        int count = 2 * waveform.samples();
        double[] times = IntStream.range(0, count)
                .mapToDouble(i -> waveform.time((i + 1) / 2))
                .toArray();
        double[] volts = IntStream.range(0, count)
                .mapToDouble(i -> output.applyAsDouble(i / 2))
                .toArray();
        return new Panel(title, Stage.TIME, "output").magnitude().line("output", Ink.BLUE, times, volts);
    }

    private Figure work(WorkSummary found) {
        double mean = result.costs().work();
        Panel work = new Panel("", "work", "probability density")
                .histogram("work", Ink.ORANGE, found.work().histogram(), 3);
        if (Double.isFinite(mean)) {
            work.mark(mean, "mean");
        }
        Panel heat = new Panel("", "heat", "probability density")
                .histogram("heat", Ink.BLUE, found.heat().histogram(), 3);
        AxisUnit energy = StiffnessScale.thermalEnergy(result)
                .filter(any -> units.si())
                .map(AxisUnit::thermal)
                .orElseGet(() -> AxisUnit.of(units, "J", 0));
        return Figure.row(
                "work",
                "Work and heat along the paths",
                "The work done on the particle, jumps included, and the heat that it takes from the bath, up to the protocol's end."
                        + (Double.isFinite(mean)
                                ? " The dotted line is the mean work that is computed without paths."
                                : ""),
                Stream.of(work, heat)
                        .map(panel -> AxisUnit.convert(panel, energy, units.si() ? energy.inverse() : energy))
                        .toList());
    }
}
