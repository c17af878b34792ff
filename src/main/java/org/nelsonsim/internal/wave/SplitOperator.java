package org.nelsonsim.internal.wave;

import org.nelsonsim.internal.ensemble.TimeGrid;
import org.nelsonsim.protocol.QuantumDrive;

/** Alternates kicks by the potential and free flights. It reads κ(t) and the delta kicks alone. */
public final class SplitOperator {
    private final Packet packet;
    private final QuantumDrive drive;
    private final TimeGrid steps;
    private final Splitting splitting;
    private double time;
    private boolean kicked;

    /** {@code steps} sets the longest step at each time. Its edges include the knots of the drive. */
    public SplitOperator(Packet packet, QuantumDrive drive, TimeGrid steps, Splitting splitting) {
        this.splitting = splitting;
        this.packet = packet;
        this.drive = drive;
        this.steps = steps;
    }

    /** Advances to a time, and stops before a delta kick there. */
    public void approach(double end) {
        while (time < end) {
            passKick();
            double stop = Math.min(end, steps.cellAfter(time).to());
            long count = TimeGrid.stepsOver(stop - time, steps.stepAfter(time));
            int piece = drive.stiffness().knots().pieceAfter(time);
            splitting.advance(packet, when -> drive.stiffness().on(piece, when), time, stop, count);
            time = stop;
            kicked = false;
        }
    }

    /** Takes the delta kick at the present time, and says whether there was one still to take. */
    public boolean passKick() {
        double strength = kicked ? 0 : drive.kickAt(time);
        kicked = true;
        if (strength != 0) {
            packet.kick(strength);
        }
        return strength != 0;
    }
}
