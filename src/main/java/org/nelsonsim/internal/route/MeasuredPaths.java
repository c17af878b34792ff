package org.nelsonsim.internal.route;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.sde.Kernel;

/**
 * The process of a {@link MeasuredEnsemble}, and what it is compared with. At each record, component 0 of a path is its
 * position less the frame's.
 */
public interface MeasuredPaths {
    /** The most normals that the start may take for each path. */
    int START_DRAWS = 4;

    Step start();

    /** One step for each span. An iterator that is {@code Stored} is kept in checkpoints. */
    Iterable<? extends Step> steps(TimeGrid grid, Kernel kernel);

    /** The scheme's name in a scenario. */
    String scheme();

    /** The power of the step with which the bias falls: 1 if the drift jumps, ½ if it diverges at nodes. */
    double weakOrder();

    PositionHistory history();

    /** At each record, a position in the laboratory within a few widths of the mean. */
    double[] frame();

    default int components() {
        return 1;
    }

    /** The normals that each step takes for each path. */
    default int draws() {
        return 1;
    }

    /** Present in a finite well. */
    default Optional<Window> window() {
        return Optional.empty();
    }

    /** Why paths on these steps can decide nothing, such as a barrier that a step and its half both jump over. */
    default Optional<String> doubt(TimeGrid grid) {
        return Optional.empty();
    }

    /** Other numbers of each path, such as the work along it. */
    default List<PositionRecording.Functional> functionals() {
        return List.of();
    }

    /**
     * The paths that count at each record. Steps that absorb a path put it anywhere outside, at infinity if they like.
     *
     * @param centre in the laboratory
     * @param inside the probability within the window, as the history's route has it
     */
    record Window(double[] centre, double halfWidth, double[] inside) {}
}
