package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.scenario.Scenario;

/** The figure of all that a protocol changes beside the stiffness. A refined stiffness is drawn too, with its first guess. */
final class ControlFigure {
    private static final int POINTS = 1000;

    private final FinishedRun result;
    private final Units units;
    private final Function<String, List<LimitLines.Limit>> limits;
    private final Optional<AxisScenario.Refined> refined;
    private final List<SampledDrive> drives = new ArrayList<>();
    private final LimitLines lines = new LimitLines();

    private record SampledDrive(String label, Ink ink, double[] times, List<TrapSetting> settings) {}

    /** {@code limits} gives those of a control by its name. */
    ControlFigure(FinishedRun result, Units units, Function<String, List<LimitLines.Limit>> limits) {
        this.result = result;
        this.units = units;
        this.limits = limits;
        refined = result.found(AxisScenario.class).flatMap(AxisScenario::refined);
    }

    /** Empty if only the stiffness changes. Call it once. */
    Optional<Figure> figure() {
        Scenario scenario = result.scenario();
        if (result.system().isEmpty() && scenario.departure().interactions().isEmpty()) {
            return Optional.empty();
        }
        Drive drive = result.system()
                .map(TrapSystem::drive)
                .orElseGet(() -> Drive.of(scenario.protocol(), scenario.departure()));
        refined.ifPresent(origin -> {
            drives.add(sampled("first guess", Ink.ORANGE.dashed(), origin.guess()));
            scenario.export().ifPresent(any -> drives.add(sampled("command", Ink.GREEN.dotted(), origin.command())));
        });
        drives.add(sampled(refined.isPresent() ? "result" : "this protocol", Ink.BLUE, drive));
        List<Panel> panels = new ArrayList<>();
        StiffnessScale scale = StiffnessScale.of(result, units);
        Optional<Panel> stiffness = refined.flatMap(any -> panel(
                        "Stiffness", scale.quantity(), setting -> scale.shown().applyAsDouble(setting.stiffness())))
                .map(panel -> lines.around(
                        panel,
                        limits.apply("stiffness").stream()
                                .map(limit -> limit.shown(scale.shown()))
                                .toList(),
                        units,
                        largest -> AxisUnit.of(units, scale.unit(), largest)));
        stiffness.ifPresent(panels::add);
        panel("Centre of the trap", "position", TrapSetting::position)
                .map(panel -> lines.around(
                        panel, limits.apply("position"), units, largest -> AxisUnit.of(units, "m", largest)))
                .ifPresent(panels::add);
        strength("Quartic term", "c", Interactions::quartic, -4, "/%⁴").ifPresent(panels::add);
        strength("Coupling", "g", Interactions::coupling, 1, "·%").ifPresent(panels::add);
        strength("Hartree term", "strength", Interactions::hartree, -1, "/%").ifPresent(panels::add);
        List<String> names =
                result.system().map(system -> system.potential().controls()).orElse(List.of());
        for (String name : names) {
            panel("Control " + name, name, new Control.Named(name, names.indexOf(name))::of)
                    .map(panel -> lines.around(panel, limits.apply(name), units, AxisUnit.NONE::near))
                    .ifPresent(panels::add);
        }
        panels.forEach(LogarithmicRange::whereNeeded);
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(Figure.grid(
                        "controls",
                        refined.isPresent() ? "The first guess and the result" : "What else the protocol changes",
                        "From just before the start to just after the end."
                                + stiffness.map(scale::note).orElse("") + lines.note(),
                        Math.min(2, panels.size()),
                        panels));
    }

    /** A strength is an energy times a power of a length. {@code pattern} writes that power, with % for the length's unit. */
    private Optional<Panel> strength(
            String title, String symbol, ToDoubleFunction<Interactions> part, int power, String pattern) {
        AxisUnit length = AxisUnit.of(
                "m",
                Math.sqrt(result.scenario().protocol().transition().initial().variance()) * 10);
        double factor = StrictMath.pow(length.size(), power);
        DoubleFunction<AxisUnit> unit = largest -> {
            AxisUnit energy = StiffnessScale.thermalEnergy(result)
                    .map(AxisUnit::thermal)
                    .orElseGet(() -> AxisUnit.planck(largest / factor));
            return units.si()
                    ? new AxisUnit(energy.size() * factor, energy.name() + pattern.replace("%", length.name()))
                            .near(largest)
                    : AxisUnit.of(units, "", largest);
        };
        return panel(title, symbol, setting -> part.applyAsDouble(setting.interactions()))
                .map(panel -> lines.around(panel, List.of(), units, unit));
    }

    /** Empty if the quantity never changes. */
    private Optional<Panel> panel(String title, String label, ToDoubleFunction<TrapSetting> quantity) {
        Panel panel = new Panel(title, Stage.TIME, label);
        drives.forEach(drive -> panel.line(
                drive.label,
                drive.ink,
                drive.times,
                drive.settings.stream().mapToDouble(quantity).toArray()));
        double[] times = drives.get(drives.size() - 1).times;
        double rest = quantity.applyAsDouble(drives.get(0).settings.get(0));
        return panel.up().anyMatch(value -> value != rest)
                ? Optional.of(panel.stripe(times[times.length - 3], times[times.length - 1], "hold"))
                : Optional.empty();
    }

    /** Each time stands twice, for the two sides of a jump. The last two times are the end and one in the hold. */
    private SampledDrive sampled(String label, Ink ink, Drive drive) {
        double span = drive.duration() > 0
                ? drive.duration()
                : 1 / result.scenario().protocol().transition().target().angularFrequency();
        Doubles times = new Doubles();
        List<TrapSetting> settings = new ArrayList<>(List.of(drive.initial()));
        times.add(-ProtocolFigure.BEFORE * span);
        double[] knots = drive.knots().times();
        for (double time : Sorted.union(
                Sorted.even(0, drive.duration(), POINTS),
                knots.length < 10 * POINTS ? knots : new double[0],
                new double[] {drive.duration() + ProtocolFigure.AFTER * span})) {
            for (TrapSetting side : List.of(drive.before(time), drive.after(time))) {
                times.add(time);
                settings.add(side);
            }
        }
        return new SampledDrive(label, ink, times.toArray(), settings);
    }
}
