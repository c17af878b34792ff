package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.mesh.Lobatto;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;

/** Takes a density through a drive, and gathers the work on it. */
final class DensityPass {
    private final ClassicalTrap trap;
    private final Drive drive;
    private final GridDensity density;
    private final double tilt;
    private double work;
    private double logWeight;

    /**
     * @param tilt if not 0, each path is weighted by exp(−tilt · w), as in Feynman and Kac's formula
     */
    DensityPass(ClassicalTrap trap, Drive drive, GridDensity density, double tilt) {
        this.trap = trap;
        this.drive = drive;
        this.density = density;
        this.tilt = tilt;
        jump(0);
    }

    /** The settings over a step, which may pass a knot but no break. */
    static DoubleFunction<TrapSetting> within(Drive drive, double to) {
        return time -> time >= to ? drive.before(to) : drive.after(time);
    }

    /** With any jump at its end. */
    void step(TimeGrid.Span span) {
        TrapSetting from = drive.after(span.from());
        TrapSetting to = drive.before(span.to());
        take(trap.potential.work(density.positions(), from, to, from), 0.5);
        density.advance(within(drive, span.to()), span.from(), span.to());
        take(trap.potential.work(density.positions(), from, to, to), 0.5);
        if (drive.knots().isBreak(span.to())) {
            jump(span.to());
        }
    }

    private void jump(double time) {
        take(trap.potential.jump(density.positions(), drive.before(time), drive.after(time)), 1);
    }

    private void take(double[] works, double share) {
        double[] masses = density.masses();
        double mean = share * Lobatto.apply(masses, works, 0);
        work += mean;
        if (tilt != 0) {
            double[] factors = Arrays.stream(works)
                    .map(each -> StrictMath.exp(Math.min(200, -tilt * (share * each - mean))))
                    .toArray();
            double total = Lobatto.apply(masses, factors, 0);
            Arrays.setAll(factors, i -> factors[i] / total);
            density.scale(factors);
            logWeight += StrictMath.log(total) - tilt * mean;
        }
    }

    GridDensity density() {
        return density;
    }

    /** The mean so far, if there is no tilt. */
    double work() {
        return work;
    }

    /** ln⟨exp(−tilt · w)⟩. */
    double logWeight() {
        return logWeight;
    }
}
