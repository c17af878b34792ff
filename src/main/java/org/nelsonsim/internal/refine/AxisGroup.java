package org.nelsonsim.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.study.Converter;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.internal.system.RefineSettings;
import org.nelsonsim.physics.Transition;

/**
 * An axis with controls to refine, and those whose stiffness follows it.
 *
 * @param axes the one with the controls first
 * @param first its place among the scenario's axes, from 0. The others are the next ones
 */
record AxisGroup(int first, List<RefinedAxis> axes, CorrectedDrives drives) {
    private static final int LEAST_TERMS = 8;
    private static final int MOST_FIRST_TERMS = 40;

    static AxisGroup of(int first, List<RefinedAxis> axes, List<LimitedControl> controls) {
        AxisScenario scenario = axes.get(0).scenario();
        Drive guess = scenario.system().drive();
        double filterTime = Converter.of(scenario).map(Converter::lag).orElse(0.0) / guess.duration();
        List<DoubleUnaryOperator> scales =
                controls.stream().map(control -> scale(scenario, control)).toList();
        return new AxisGroup(first, axes, new CorrectedDrives(guess, controls, scales, filterTime));
    }

    /**
     * The size of a correction that matters. For the stiffness it is that of a trap which opens smoothly, so that a soft trap
     * is not inverted by what a stiff one hardly feels.
     */
    private static DoubleUnaryOperator scale(AxisScenario scenario, LimitedControl limited) {
        Drive guess = scenario.system().drive();
        Control control = limited.control();
        if (control instanceof Control.Stiffness) {
            double first = guess.initial().stiffness();
            double growth = Math.sqrt(Math.sqrt(first / guess.held().stiffness())) - 1;
            return share -> {
                double width = 1 + growth * share * share * share * (10 + share * (6 * share - 15));
                return first / (width * width * width * width);
            };
        }
        Transition transition = scenario.settings().protocol().transition();
        double width = Math.sqrt(transition.initial().variance());
        double largest = Arrays.stream(Sorted.even(0, guess.duration(), 64))
                .map(time -> Math.abs(control.of(guess.after(time))))
                .reduce(Math.abs(control.of(guess.initial())), Math::max);
        double size;
        if (control instanceof Control.Position) {
            size = 2 * width;
        } else if (control instanceof Control.Coupling) {
            size = Math.max(largest, 10 * guess.initial().stiffness() * width * width * width);
        } else {
            size = namedScale(scenario, control, largest, width);
        }
        return share -> size;
    }

    /** The change of a named control that bends the potential across the particle about as much as the trap does. */
    private static double namedScale(AxisScenario scenario, Control control, double largest, double width) {
        Drive guess = scenario.system().drive();
        TrapPotential potential = scenario.system().potential();
        double energy = guess.initial().stiffness() * width * width;
        DoubleUnaryOperator effect = change -> Arrays.stream(Sorted.even(0, guess.duration(), 16))
                .map(time -> {
                    TrapSetting setting = guess.after(time);
                    TrapSetting changed = control.with(setting, control.of(setting) + change);
                    DoubleSummaryStatistics shifts = Arrays.stream(Sorted.even(-6 * width, 6 * width, 96))
                            .map(distance -> potential.typedAt(setting.position() + distance, changed)
                                    - potential.typedAt(setting.position() + distance, setting))
                            .summaryStatistics();
                    return shifts.getMax() - shifts.getMin();
                })
                .reduce(0, Math::max);
        return IntStream.rangeClosed(-200, 200)
                .mapToDouble(power -> Math.scalb(1.0, power))
                .filter(change -> effect.applyAsDouble(change) > 2 * energy)
                .filter(change -> largest == 0 || change < largest)
                .findFirst()
                .orElse(largest > 0 ? largest : 1);
    }

    double[] noCorrection(RefineSettings settings) {
        return new double[drives.size(settings.terms().orElseGet(this::firstTerms))];
    }

    /** Enough sines to reach twice the particle's own frequency, at which its width swings. */
    private int firstTerms() {
        double fastest =
                axes.stream().mapToDouble(RefinedAxis::angularFrequency).reduce(0, Math::max);
        double resonant = 2 * fastest * drives.guess().duration() / Math.PI;
        return (int) Math.max(LEAST_TERMS, Math.min(MOST_FIRST_TERMS, Math.ceil(resonant) + 6));
    }

    /** What the limits do to the first guess before any correction, in sentences. */
    List<String> changesToGuess(RefineSettings settings) {
        Drive guess = drives.guess();
        Drive cut = drives.with(noCorrection(settings));
        List<String> changes = new ArrayList<>();
        if (cut.kicks().size() < guess.kicks().size()) {
            changes.add("The first guess's kicks are left out, for no limit on the stiffness allows one.");
        }
        double[] mesh =
                cut.knots().refinedAt(Sorted.even(0, guess.duration(), 1024)).times();
        for (LimitedControl limits : drives.controls()) {
            if (breaks(limits, mesh)) {
                changes.add("The first guess breaks the limits on \""
                        + limits.control().name() + "\". It is cut to them, and the refinement starts from there.");
            }
        }
        return changes;
    }

    /** Whether the first guess passes a limit by more than round-off. A jump passes any limit on the slew rate. */
    private boolean breaks(LimitedControl limits, double[] mesh) {
        Drive guess = drives.guess();
        double last = limits.control().of(guess.initial());
        double slack = 1e-9 * Math.max(Math.abs(last), Math.abs(limits.control().of(guess.held())));
        for (int i = 1; i < mesh.length; i++) {
            double value = limits.control().of(guess.after(mesh[i]));
            if (Math.abs(value - limits.clipped(value)) > slack
                    || Math.abs(value - last) > 1.001 * limits.slew() * (mesh[i] - mesh[i - 1]) + slack) {
                return true;
            }
            last = value;
        }
        return false;
    }

    /** The command for each axis. */
    List<Drive> commands(double[] coefficients) {
        Drive leader = drives.with(coefficients);
        return Stream.concat(
                        Stream.of(leader),
                        axes.stream()
                                .skip(1)
                                .map(axis -> CorrectedDrives.following(
                                        leader, axis.scenario().system().drive())))
                .toList();
    }

    /** The routes, planned for these commands. */
    List<DriveResponse> responses(List<Drive> commands) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).response(commands.get(axis)))
                .toList();
    }
}
