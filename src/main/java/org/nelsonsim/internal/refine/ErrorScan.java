package org.nelsonsim.internal.refine;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RefineSettings;

/**
 * Finds the worst loss of one protocol over all errors of the hardware. An error shifts the phase of the particle's swing, so
 * the loss of a long protocol swings with the error, and may fail in a narrow range between errors at which it arrives.
 */
final class ErrorScan {
    private static final int LEAST_ERRORS = 21;
    private static final int PHASE_CELLS = 1024;

    /** How many of the highest points are followed to their peaks, and in how many halvings of the step. */
    private static final int PEAKS = 4;

    private static final int HALVINGS = 5;

    private final Objective objective;
    private final List<Drive> commands;
    private final RefineSettings settings;
    private final Workers workers;
    private final Map<Objective.HardwareError, Double> losses = new LinkedHashMap<>();

    ErrorScan(Objective objective, List<Drive> commands, RefineSettings settings, Workers workers) {
        this.objective = objective;
        this.commands = commands;
        this.settings = settings;
        this.workers = workers;
    }

    long passes() {
        return (long) losses.size() * commands.size();
    }

    /** {@code optimised} is the number of errors of each kind at which the protocol was optimised. */
    double worst(int optimised) {
        double gain = settings.gainError();
        double timing = settings.timingError();
        double allowed = objective.axes().get(0).allowedLoss();
        // A grid of both errors has as many points as it can afford.
        int few = gain > 0 && timing > 0 ? 2 * optimised + 1 : LEAST_ERRORS;
        double worst = tried(Objective.HardwareError.grid(settings, few));
        if (worst > allowed || !settings.isRobust()) {
            return worst;
        }
        // The width swings at twice the trap's frequency, which goes as the root of the gain. Both errors shift
        // the same phase, so only the one that shifts it further needs close points: about one for each radian.
        double ofGain = gain / Math.sqrt(1 - gain);
        int many = Math.max(few, 2 * (int) Math.ceil(1.5 * phase() * Math.max(ofGain, 2 * timing)) + 7);
        int gains = ofGain > 2 * timing ? many : few;
        int timings = ofGain > 2 * timing ? few : many;
        worst = tried(Objective.HardwareError.grid(settings, gains, timings));
        if (worst > allowed || worst < allowed / 4) {
            return worst;
        }
        highest(PEAKS).forEach(start -> climb(start, Math.PI * gain / (gains - 1), Math.PI * timing / (timings - 1)));
        return tried(List.of());
    }

    /** In radians of the trap, on the fastest axis. */
    private double phase() {
        return IntStream.range(0, commands.size())
                .mapToDouble(axis -> {
                    Drive drive = commands.get(axis);
                    RefinedAxis own = objective.axes().get(axis);
                    return Arrays.stream(Sorted.even(0, drive.duration(), PHASE_CELLS))
                                    .map(time -> own.angularFrequency(
                                            Math.abs(drive.after(time).stiffness())))
                                    .reduce(0, Double::sum)
                            * drive.duration()
                            / PHASE_CELLS;
                })
                .reduce(0, Math::max);
    }

    private List<Objective.HardwareError> highest(int count) {
        return losses.keySet().stream()
                .sorted(Comparator.comparingDouble(error -> -lossAt(error)))
                .limit(count)
                .toList();
    }

    private double lossAt(Objective.HardwareError error) {
        return Objects.requireNonNull(losses.get(error));
    }

    /** Tries ever closer errors about the highest so far. The steps are the widest of the grid. */
    private void climb(Objective.HardwareError start, double gainStep, double timingStep) {
        Objective.HardwareError peak = start;
        for (int halving = 1; halving <= HALVINGS; halving++) {
            double share = Math.scalb(1.0, -halving);
            List<Objective.HardwareError> around = List.of(
                    peak,
                    moved(peak, share * gainStep, 0),
                    moved(peak, -share * gainStep, 0),
                    moved(peak, 0, share * timingStep),
                    moved(peak, 0, -share * timingStep));
            tried(around);
            peak = Collections.max(around, Comparator.comparingDouble(this::lossAt));
        }
    }

    private Objective.HardwareError moved(Objective.HardwareError error, double gain, double timing) {
        return new Objective.HardwareError(
                within(error.gain() + gain, settings.gainError()),
                within(error.timing() + timing, settings.timingError()));
    }

    /** Adding 0 makes −0 the same key as 0. */
    private static double within(double error, double largest) {
        return Math.max(-largest, Math.min(largest, error)) + 0.0;
    }

    /** Follows the protocol under those errors that are new, and returns the worst loss of all so far. */
    private double tried(List<Objective.HardwareError> errors) {
        List<Objective.HardwareError> fresh = errors.stream()
                .distinct()
                .filter(error -> !losses.containsKey(error))
                .toList();
        double[] found = new double[fresh.size()];
        workers.forEach(
                found.length,
                (noise, task) ->
                        found[task] = objective.under(fresh.get(task), commands).loss());
        IntStream.range(0, found.length).forEach(task -> losses.put(fresh.get(task), found[task]));
        return Collections.max(losses.values());
    }
}
