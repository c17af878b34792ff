package org.nelsonsim.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.study.Converter;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.RefineSettings;

/**
 * How far some axes end from their targets, under each of some errors of the hardware.
 *
 * @param responses one for each axis
 * @param errors the first has none
 */
record Objective(List<RefinedAxis> axes, List<DriveResponse> responses, List<HardwareError> errors) {
    /** About the steps that a route takes through the scenario's own drive. */
    private static final double USUAL_STEPS = 2000;

    /** The least that a piece of a played drive takes. */
    private static final double SECONDS_OF_PIECE = 2e-6;

    /** Of one pass through a waveform. */
    private static final double MOST_SECONDS = 5;

    /** Relative errors of the gain and of the timing. */
    record HardwareError(double gain, double timing) {
        Drive appliedTo(Drive drive) {
            Drive scaled = gain == 0 ? drive : Robustness.Fault.GAIN.appliedTo(drive, gain);
            return timing == 0 ? scaled : Robustness.Fault.TIMING.appliedTo(scaled, timing);
        }

        /** Every pair of an odd number of errors of each kind. Like Chebyshev's points, they lie closer near the limits. */
        static List<HardwareError> grid(RefineSettings settings, int count) {
            return grid(settings, count, count);
        }

        static List<HardwareError> grid(RefineSettings settings, int gains, int timings) {
            List<HardwareError> errors = new ArrayList<>();
            for (double gain : spread(settings.gainError(), gains)) {
                for (double timing : spread(settings.timingError(), timings)) {
                    errors.add(new HardwareError(gain, timing));
                }
            }
            return errors;
        }

        private static double[] spread(double largest, int count) {
            return IntStream.range(0, largest > 0 ? count : 1)
                    .map(i -> i % 2 == 0 ? -i / 2 : (i + 1) / 2)
                    .mapToDouble(i -> i == 0 ? 0 : largest * StrictMath.sin(Math.PI * i / (count - 1)))
                    .toArray();
        }
    }

    /**
     * @param loss the worst over the errors, with all axes together
     * @param squares of the residual; infinite where the route cannot follow the drive
     */
    record Value(double loss, double squares, double[] residual) {
        static final Value LOST = new Value(1, Double.POSITIVE_INFINITY, new double[0]);

        /** Far from the target the loss is 1 to every digit, and the residual still tells. */
        boolean isBetterThan(Value other) {
            return (Math.min(loss, other.loss) > 0.999 && Math.max(loss, other.loss) <= 1)
                    ? squares < other.squares
                    : loss < other.loss;
        }
    }

    /** The passes through a protocol that one value takes. */
    int passes() {
        return errors.size() * axes.size();
    }

    /** The seconds that they are reckoned to take. */
    double cost() {
        return errors.size()
                * IntStream.range(0, axes.size()).mapToDouble(this::cost).reduce(0, Double::sum);
    }

    private double cost(int axis) {
        return Math.max(responses.get(axis).cost(), costOfSamples(axis));
    }

    /** Behind a converter a route takes a step for each sample at least. */
    private double costOfSamples(int axis) {
        AxisScenario scenario = axes.get(axis).scenario();
        return Converter.of(scenario)
                .map(converter -> converter.pieces(scenario.system().drive())
                        * Math.max(SECONDS_OF_PIECE, responses.get(axis).cost() / USUAL_STEPS))
                .orElse(0.0);
    }

    /** A search takes some hundred passes, however long each is. */
    void refuseTooManySamples() {
        if (IntStream.range(0, axes.size())
                .anyMatch(axis -> costOfSamples(axis)
                        > Math.max(MOST_SECONDS, 2 * responses.get(axis).cost()))) {
            throw new InputException(
                    "export.rate",
                    "the waveform has too many samples to refine on this system. Lower export.rate, or refine without [export] and export the written protocol.csv as a table.");
        }
    }

    Objective over(List<HardwareError> others) {
        return new Objective(axes, responses, others);
    }

    Objective finer() {
        return new Objective(axes, responses.stream().map(DriveResponse::finer).toList(), errors);
    }

    /** The part of a value that belongs to one error. There is a command for each axis. */
    Value under(HardwareError error, List<Drive> commands) {
        Doubles residual = new Doubles();
        double loss = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            double worst = 0;
            for (DriveResponse.Reached reached : follow(axis, commands.get(axis), error)) {
                worst = Math.max(worst, axes.get(axis).loss(reached.miss()));
                Arrays.stream(reached.residual()).forEach(residual::add);
            }
            loss = together(loss, worst);
        }
        double[] all = residual.toArray();
        double squares = Newton.dot(all, all);
        return Double.isFinite(squares + loss) ? new Value(loss, squares, all) : Value.LOST;
    }

    /** Behind a filter the state must be right at the last sample, and again when the filter has settled. */
    private List<DriveResponse.Reached> follow(int axis, Drive command, HardwareError error) {
        Optional<Converter> converter = Converter.of(axes.get(axis).scenario());
        Drive drive = error.appliedTo(converter
                .map(own -> own.played(command, Converter.Output.EXACT))
                .orElse(command));
        double lastSample = converter
                .map(own -> (1 + error.timing()) * own.time(own.samples(command) - 1))
                .orElse(drive.duration());
        try {
            return responses.get(axis).follow(drive, Sorted.union(new double[] {
                Math.min(lastSample, drive.duration()), drive.duration()
            }));
        } catch (InputException beyondTheRoute) {
            return List.of(new DriveResponse.Reached(Double.NaN, Double.NaN, Double.NaN, new double[0]));
        }
    }

    /** The values of several candidates, each a command for every axis. All passes share the threads. */
    List<Value> of(List<List<Drive>> candidates, Workers workers) {
        Value[] parts = new Value[candidates.size() * errors.size()];
        workers.forEach(
                parts.length,
                (noise, task) ->
                        parts[task] = under(errors.get(task % errors.size()), candidates.get(task / errors.size())));
        return IntStream.range(0, candidates.size())
                .mapToObj(candidate ->
                        joined(Arrays.copyOfRange(parts, candidate * errors.size(), (candidate + 1) * errors.size())))
                .toList();
    }

    /** The loss of two axes, whose fidelities multiply. */
    static double together(double one, double other) {
        return one < 1 && other < 1 ? one + other - one * other : Math.max(one, other);
    }

    private static Value joined(Value[] parts) {
        return new Value(
                Arrays.stream(parts).mapToDouble(Value::loss).reduce(0, Math::max),
                Arrays.stream(parts).mapToDouble(Value::squares).reduce(0, Double::sum),
                Arrays.stream(parts)
                        .flatMapToDouble(part -> Arrays.stream(part.residual()))
                        .toArray());
    }
}
