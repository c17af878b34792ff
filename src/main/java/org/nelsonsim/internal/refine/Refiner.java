package org.nelsonsim.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.plan.AxisResults;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.internal.system.RefineSettings;

/** Improves a scenario's protocol on its own system. The result depends on neither the threads nor any interruption. */
public final class Refiner {
    private final List<RefinedAxis> axes;
    private final RefineSettings settings;
    private final List<AxisGroup> groups = new ArrayList<>();

    public Refiner(List<RefinedAxis> axes, RefineSettings settings) {
        this.axes = axes;
        this.settings = settings;
        for (int axis = 0; axis < axes.size(); axis++) {
            List<LimitedControl> controls = settings.controls().get(axis);
            boolean leads =
                    settings.shared() && controls.stream().anyMatch(one -> one.control() instanceof Control.Stiffness);
            if (!controls.isEmpty() && (axis == 0 || !settings.shared())) {
                groups.add(AxisGroup.of(axis, axes.subList(axis, leads ? axes.size() : axis + 1), controls));
            }
        }
    }

    /** Takes the number of iterations so far, and the least loss that they reached. */
    @FunctionalInterface
    public interface Progress {
        void reached(int iterations, double loss);
    }

    /**
     * Searches, from where a checkpoint left off.
     *
     * @throws InputException if the system does not feel a control
     */
    public RefinementResult run(int threads, Checkpointing checkpointing, Progress progress) {
        List<SearchState> states = new ArrayList<>();
        double others;
        try (Workers workers = new Workers(threads, false)) {
            for (AxisGroup group : groups) {
                SearchState stored = new SearchState();
                checkpointing.follow("refine/" + AxisResults.name(group.first() + 1), stored);
                new Search(group, settings, settings.goal() / groups.size(), workers, state -> {
                            checkpointing.change(() -> stored.copy(state));
                            progress.reached(state.history.length - 1, state.history[state.history.length - 1]);
                        })
                        .finish(stored);
                states.add(stored);
            }
            others = unrefinedAxes().mapToDouble(axis -> worstOf(axis, workers)).reduce(0, Objective::together);
        }
        return new RefinementResult(
                states.stream().map(state -> state.best).toList(),
                states.stream().mapToDouble(state -> state.before).reduce(others, Objective::together),
                states.stream().mapToDouble(state -> state.after).reduce(others, Objective::together),
                axes.get(0).measure(),
                settings.goal(),
                axes.get(0).allowedLoss(),
                states.stream().mapToLong(state -> state.passes).sum(),
                IntStream.range(0, groups.size())
                        .map(group -> groups.get(group).drives().terms(states.get(group).best))
                        .reduce(0, Math::max),
                states.stream().map(state -> state.history).toList(),
                groups.stream()
                        .flatMap(group -> group.changesToGuess(settings).stream()
                                .map(change -> (axes.size() > 1 ? "Axis " + (group.first() + 1) + ": " : "") + change))
                        .toList());
    }

    /** Those that no control acts on. They must arrive too, under the same errors. */
    private Stream<RefinedAxis> unrefinedAxes() {
        return axes.stream()
                .skip(groups.stream().mapToInt(group -> group.axes().size()).sum());
    }

    private double worstOf(RefinedAxis axis, Workers workers) {
        Drive drive = axis.scenario().system().drive();
        Objective objective = new Objective(
                List.of(axis), List.of(axis.response(drive).finer()), Objective.HardwareError.grid(settings, 1));
        return new ErrorScan(objective, List.of(drive), settings, workers).worst(3);
    }

    /** The coefficients at the start. */
    public List<double[]> noCorrection() {
        return groups.stream().map(group -> group.noCorrection(settings)).toList();
    }

    /** The command for each axis, from a result's coefficients. */
    public List<Drive> commands(List<double[]> coefficients) {
        List<Drive> commands = axes.stream()
                .map(axis -> axis.scenario().system().drive())
                .collect(Collectors.toCollection(ArrayList::new));
        for (int index = 0; index < groups.size(); index++) {
            List<Drive> own = groups.get(index).commands(coefficients.get(index));
            for (int axis = 0; axis < own.size(); axis++) {
                commands.set(groups.get(index).first() + axis, own.get(axis));
            }
        }
        return commands;
    }
}
