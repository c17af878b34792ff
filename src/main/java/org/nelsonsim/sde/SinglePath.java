package org.nelsonsim.sde;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.noise.Noise;

/** Takes one path through the steps of a {@link PathProcess}, in arrays of one value. */
final class SinglePath {
    private static final int STEPS_PER_REPORT = 1 << 16;

    private SinglePath() {}

    static void follow(Simulation simulation, Simulation.Visitor visitor) {
        PathProcess process = new PathProcess(simulation, List.of());
        Noise noise = Noise.ofOnePath(
                Kernels.of(simulation.execution.kernel() == Kernel.VECTOR).paths(),
                process.streams().seedOf(0));
        State state = new State(new double[process.components()][1], 1);
        double[] position = new double[process.equation.components()];
        State seen =
                new State(process.clipping.of(state.slice(0, position.length).values(), 1), 1);
        process.start().advance(state, noise);
        for (long index = 0; ; index++) {
            double time = process.steps.time(index);
            Optional<ConvergenceException> failure = process.failure(state, time);
            if (failure.isPresent()) {
                throw failure.get();
            }
            process.clipping.update(state.values(), 1, seen.values());
            visitor.at(time, seen.position(0, position));
            if (index == process.steps.count()
                    || (process.rules.isPresent() && process.rules.get().running(state)[0] == 0)) {
                simulation.execution.progress().accept(index % STEPS_PER_REPORT);
                return;
            }
            process.step(process.steps, index).advance(state, noise);
            if ((index + 1) % STEPS_PER_REPORT == 0) {
                simulation.execution.progress().accept(STEPS_PER_REPORT);
            }
        }
    }
}
