package org.nelsonsim.optimal;

import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Motion;

/** What a protocol costs for each unit of time. The optimum has the least integral of it. */
@FunctionalInterface
public interface RunningCost {
    double at(Particle particle, Motion motion);
}
