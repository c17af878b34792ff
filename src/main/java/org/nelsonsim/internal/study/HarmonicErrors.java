package org.nelsonsim.internal.study;

import java.util.stream.DoubleStream;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/** The miss of a harmonic trap at rest under an error of the hardware, from a table of steps that is made once. */
final class HarmonicErrors {
    private final Protocol protocol;
    private final Dynamics dynamics;

    /** For each step: the kick before it, its length, and the stiffness at its start, middle and end. */
    private final double[] steps;

    /** The particle's motion with no error sets the steps. */
    HarmonicErrors(Protocol protocol, Evolution motion, Dynamics dynamics) {
        this.protocol = protocol;
        this.dynamics = dynamics;
        Schedule stiffness = protocol.stiffness();
        double[] cells = StepPlanner.cells(
                protocol.knots().times(),
                motion.mesh(),
                time -> Math.max(
                        2 * Math.PI * Math.abs(protocol.particle().frequency(stiffness.after(time))),
                        protocol.particle().diffusion() / motion.variance().after(time)));
        Doubles table = new Doubles();
        for (int cell = 1; cell < cells.length; cell++) {
            int piece = protocol.knots().pieceAfter(cells[cell - 1]);
            double[] times = Sorted.even(cells[cell - 1], cells[cell], cells.length > 2000 ? 2 : 8);
            for (int i = 1; i < times.length; i++) {
                DoubleStream.of(
                                protocol.drive().kickAt(times[i - 1]),
                                times[i] - times[i - 1],
                                stiffness.on(piece, times[i - 1]),
                                stiffness.on(piece, (times[i - 1] + times[i]) / 2),
                                stiffness.on(piece, times[i]))
                        .forEach(table::add);
            }
        }
        steps = table.toArray();
    }

    double miss(Robustness.Fault fault, double error) {
        double gain = fault == Robustness.Fault.GAIN ? 1 + error : 1;
        double stretch = fault == Robustness.Fault.TIMING ? 1 + error : 1;
        Dynamics.Response response = dynamics.start();
        for (int i = 0; i < steps.length; i += 5) {
            response.kick(steps[i] * gain * stretch);
            response.step(steps[i + 1] * stretch, steps[i + 2] * gain, steps[i + 3] * gain, steps[i + 4] * gain);
        }
        response.kick(protocol.drive().kickAt(protocol.duration()) * gain * stretch);
        return response.miss();
    }
}
