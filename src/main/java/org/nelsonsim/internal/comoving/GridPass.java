package org.nelsonsim.internal.comoving;

import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.protocol.QuantumDrive;

/** Takes a state through a drive, with its delta kicks. */
public final class GridPass {
    private final GridState state;
    private final Drive drive;
    private final QuantumDrive kicks;
    private final TimeGrid steps;
    private double time;
    private boolean kicked;

    /** {@code steps} sets the longest step at each time. Its edges include the knots of the drive. */
    public GridPass(GridState state, Drive drive, TimeGrid steps) {
        this.state = state;
        this.drive = drive;
        this.steps = steps;
        kicks = drive.stiffness();
    }

    public GridState state() {
        return state;
    }

    /** Advances to a time, and stops before a delta kick there. */
    public void approach(double end) {
        while (time < end) {
            passKick();
            double stop = Math.min(end, steps.cellAfter(time).to());
            // The slack is for a short stretch late in time, whose length has lost digits.
            long count = TimeGrid.stepsOver(stop - time, (1 + 1e-6) * steps.stepAfter(time));
            state.advance(drive, drive.knots().pieceAfter(time), time, stop, count);
            time = stop;
            kicked = false;
        }
    }

    /** Takes the delta kick at the present time, if it is still to take, and returns its strength. */
    public double passKick() {
        double strength = kicked ? 0 : kicks.kickAt(time);
        kicked = true;
        if (strength != 0) {
            state.kick(strength, drive.after(time).position());
        }
        return strength;
    }
}
