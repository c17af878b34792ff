package org.nelsonsim.internal.comoving;

import org.nelsonsim.internal.system.TrapSystem;

/** The critically damped spring that ties an absorbing grid to the trap's centre. It belongs to one state. */
final class FrameSpring {
    private final double mass;
    private final double rate;
    private double lag;

    /** It is as stiff as the stiffer of the two traps. */
    FrameSpring(TrapSystem system) {
        mass = system.body().mass();
        rate = Math.sqrt(
                Math.max(system.drive().initial().stiffness(), system.last().stiffness()) / mass);
    }

    /** The impulse of the spring and its damper over a length of time, in which the frame's lag has become {@code newLag}. */
    double impulse(double newLag, double length) {
        double change = newLag - lag;
        lag = newLag;
        return mass * rate * (rate * newLag * length + 2 * change);
    }
}
