package org.nelsonsim.internal.design;

import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;

/** A bead's least work when it need not end in equilibrium: Schmiedl and Seifert, Phys. Rev. Lett. 98, 108301 (2007). */
public final class FreeEnd {
    private FreeEnd() {}

    /** The width r changes at a constant rate, to where γ(r − r_i)²/T + κ_f r²/2 − k_BT ln r is least. */
    public static Protocol leastWork(Transition transition, double duration) {
        Particle particle = transition.particle();
        double from = Math.sqrt(transition.initial().variance());
        double friction = particle.drag() / duration;
        double curvature = 2 * friction + transition.target().stiffness();
        double pull = friction * from;
        double to = (pull + Math.sqrt(pull * pull + curvature * particle.thermalEnergy())) / curvature;
        double speed = transition.logRatio() == 0 ? 0 : (to - from) / duration;
        return Bridge.fromVariance(
                transition, Knots.of(duration), (piece, time) -> Motion.ofWidth(from + speed * time, speed, 0));
    }
}
