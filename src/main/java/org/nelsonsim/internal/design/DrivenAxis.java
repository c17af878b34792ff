package org.nelsonsim.internal.design;

import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/** Puts an axis under a refined command. */
public final class DrivenAxis {
    private DrivenAxis() {}

    /** {@code drive} is what the trap does under the command. */
    public static AxisScenario of(AxisScenario axis, Drive command, Drive drive) {
        TrapSystem system = axis.system();
        return axis.with(axis.settings()
                        .with(protocol(system, axis.settings().protocol().transition(), drive)))
                .with(system.driven(drive))
                .refined(new AxisScenario.Refined(system.drive(), command));
    }

    private static Protocol protocol(TrapSystem system, Transition transition, Drive drive) {
        Schedule stiffness = drive.stiffness().stiffness();
        if (system.body() instanceof Body.Quantum) {
            return Bridge.fromStiffness(transition, stiffness, drive.kicks());
        }
        Schedule rate = Inertia.rateOf(stiffness);
        return system.body() instanceof Body.Inertial body
                ? new Inertia(body, transition, system.start(), system.target())
                        .fromStiffness(stiffness, rate, drive.kicks())
                : Bridge.fromClassicalStiffness(transition, stiffness, rate);
    }
}
