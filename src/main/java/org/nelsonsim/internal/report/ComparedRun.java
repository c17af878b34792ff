package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.scenario.Scenario;

/** What a comparison draws of one axis of one scenario. It keeps no ensemble, so a long comparison stays small. */
public record ComparedRun(
        String name, boolean si, boolean classical, double mass, Drive drive, Optional<MomentHistory> moments) {
    private static final int INTERVALS = 1000;

    /** One for each axis, and none for an equation. */
    public static List<ComparedRun> of(String name, FinishedRun result, boolean si) {
        List<ComparedRun> runs = new ArrayList<>();
        for (FinishedRun axis : result.axes()) {
            runs.addAll(of(name + ", axis " + (runs.size() + 1), axis, si));
        }
        result.found(Scenario.class)
                .ifPresent(trap -> runs.add(new ComparedRun(
                        name,
                        si,
                        result.appearance().curves().stream().allMatch(curve -> curve.classical()),
                        StiffnessScale.mass(result),
                        result.system()
                                .map(TrapSystem::drive)
                                .orElseGet(() -> Drive.of(trap.protocol(), trap.departure())),
                        MomentHistory.of(result))));
        return runs;
    }

    /** The name, with the number of kicks if it has any. */
    String label() {
        int kicks = drive.kicks().size();
        return name + (kicks == 0 ? "" : kicks == 1 ? " (1 kick)" : " (" + kicks + " kicks)");
    }

    /** The times and the stiffnesses, with both sides of each jump. */
    List<double[]> stiffness() {
        Doubles times = new Doubles();
        Doubles values = new Doubles();
        double[] knots = drive.knots().times();
        for (double time : Sorted.union(
                Sorted.even(0, drive.duration(), INTERVALS), knots.length < 10 * INTERVALS ? knots : new double[0])) {
            if (time == 0 || drive.knots().isBreak(time)) {
                times.add(time);
                values.add(drive.before(time).stiffness());
            }
            times.add(time);
            values.add(drive.after(time).stiffness());
        }
        return List.of(times.toArray(), values.toArray());
    }
}
