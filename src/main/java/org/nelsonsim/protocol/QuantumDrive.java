package org.nelsonsim.protocol;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nelsonsim.InputException;

/** All that the quantum routes may know of a protocol: κ(t), and its kicks in order of time, each on a break. */
public record QuantumDrive(Schedule stiffness, List<Kick> kicks) {
    public QuantumDrive {
        kicks = List.copyOf(kicks);
        double last = -1;
        for (Kick kick : kicks) {
            if (kick.time() <= last || !stiffness.knots().isBreak(kick.time())) {
                throw new InputException("protocol", "kicks must come in order of time, each on a break of its own.");
            }
            last = kick.time();
        }
    }

    /** The strength of the kick at exactly this time, or 0. */
    public double kickAt(double time) {
        if (kicks.isEmpty()) {
            return 0;
        }
        int found = Collections.binarySearch(kicks, new Kick(time, 0), Comparator.comparingDouble(Kick::time));
        return found < 0 ? 0 : kicks.get(found).strength();
    }
}
