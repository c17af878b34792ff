package org.nelsonsim.internal.wave;

import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.protocol.QuantumDrive;

/** Takes a state through a protocol. It reads κ(t) and the delta kicks alone. */
public final class Propagator implements Stored {
    /** A checkpoint waits for this many steps, which take under a second on the largest grid. */
    private static final int SLICE = 8;

    private final Evolving state;
    private final QuantumDrive drive;
    private final TimeGrid steps;

    private Checkpointing checkpointing = Checkpointing.NONE;

    /** Where the present stretch of equal steps starts, and how many of them are taken. */
    private double time;

    private long taken;
    private boolean kicked;

    /** {@code steps} sets the longest step at each time. Its edges include the knots of the drive. */
    public Propagator(Evolving state, QuantumDrive drive, TimeGrid steps) {
        this.state = state;
        this.drive = drive;
        this.steps = steps;
    }

    /** From now on the state changes only as the checkpointing allows. */
    public void watchedBy(Checkpointing watcher) {
        checkpointing = watcher;
    }

    public double time() {
        return time;
    }

    /** Advances to a time, and stops before a delta kick there. */
    public void approach(double end) {
        while (time < end) {
            passKick();
            double stop = Math.min(end, steps.cellAfter(time).to());
            long count = TimeGrid.stepsOver(stop - time, steps.stepAfter(time));
            int piece = drive.stiffness().knots().pieceAfter(time);
            while (time < stop) {
                checkpointing.change(() -> {
                    long until = Math.min(count, taken + SLICE);
                    state.advance(when -> drive.stiffness().on(piece, when), time, stop, count, taken, until);
                    taken = until;
                    if (taken == count) {
                        taken = 0;
                        time = stop;
                        kicked = false;
                    }
                });
            }
        }
    }

    /** Takes the delta kick at the present time, and says whether there was one still to take. */
    public boolean passKick() {
        if (kicked) {
            return false;
        }
        double strength = drive.kickAt(time);
        checkpointing.change(() -> {
            kicked = true;
            if (strength != 0) {
                state.kick(strength);
            }
        });
        return strength != 0;
    }

    /** The state is its owner's to store. */
    @Override
    public void exchange(Archive archive) {
        time = archive.number(time);
        taken = archive.whole(taken);
        kicked = archive.flag(kicked);
    }
}
