package org.nelsonsim.wave;

import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.sde.TimeGrid;

/** The split operator, of order 2: half a kick, a free flight, half a kick. It reads κ(t) and the kicks alone. */
public final class Strang {
    private final Packet packet;
    private final QuantumDrive drive;
    private final TimeGrid steps;
    private double time;
    private boolean kicked;

    /** {@code steps} sets the longest step at each time. Its edges include the knots of the drive. */
    public Strang(Packet packet, QuantumDrive drive, TimeGrid steps) {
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
            double dt = (stop - time) / (double) count;
            Schedule stiffness = drive.stiffness();
            int piece = stiffness.knots().pieceAfter(time);
            packet.kick(stiffness.on(piece, time) * dt / 2);
            for (long step = 1; step < count; step++) {
                packet.fly(dt);
                packet.kick(stiffness.on(piece, time + (double) step * dt) * dt);
            }
            packet.fly(dt);
            packet.kick(stiffness.on(piece, stop) * dt / 2);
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
