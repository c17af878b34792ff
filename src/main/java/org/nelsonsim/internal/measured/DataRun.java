package org.nelsonsim.internal.measured;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.Fit;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Timeline;

/**
 * All that is found from measured tracks. Everything but the request is under the fitted calibration.
 *
 * @param rests whether the scenario leaves the particle as it is
 */
public record DataRun(
        DataRequest request,
        FilmedSystem filmed,
        Fit fit,
        Innovations innovations,
        CycleMoments cycle,
        List<Rival> rivals,
        boolean rests) {
    /** A measured number and its standard error. Either is NaN where the frames do not give it. */
    public record Estimate(double value, double error) {}

    public static DataRun of(DataRequest request, FilmedSystem filmed, CycleTimes times, double resolution) {
        Fit fit = Fit.of(filmed, request.stated(), request.fitted(), Long.MAX_VALUE);
        // The longest pass shares nothing with the others, so it runs beside them.
        ForkJoinTask<Innovations> innovations = ForkJoinTask.adapt(() -> Innovations.of(filmed, fit, Long.MAX_VALUE))
                .fork();
        try {
            CycleMoments cycle = CycleMoments.of(filmed, fit.calibration(), times);
            List<Rival> rivals = Rival.of(filmed, fit, resolution);
            return new DataRun(request, filmed, fit, innovations.join(), cycle, rivals, Rival.rests(filmed));
        } finally {
            // The frames are closed after a failure.
            innovations.quietlyJoin();
        }
    }

    public Frames frames() {
        return request.frames();
    }

    /** The rival that the frames tell least from the scenario; empty for a trap at rest. */
    public Optional<Rival> closestRival() {
        return rivals.stream().min(Comparator.comparingDouble(Rival::support));
    }

    /** From each repeat's first frame at or after the end; from all such frames for a single repeat or a trap at rest. */
    public Estimate finalVariance() {
        Sample sample = rests || frames().repeats() == 1 ? cycle.afterEnd() : cycle.end();
        return new Estimate(sample.variance(), sample.varianceError());
    }

    /** The mean work of the protocol, without that of the reset. */
    public Estimate work() {
        Sample first = cycle.samples().get(0);
        double correlation = cycle.times().areShared() && first.count() > 0
                ? (double) first.count() / first.effectiveCount()
                : Math.max(
                        1,
                        (double) cycle.end().count() / Math.max(1, cycle.end().effectiveCount()));
        return cycle.work()
                .map(found ->
                        new Estimate(found.mean(), Math.sqrt(found.variance() * correlation / (double) found.count())))
                .orElse(new Estimate(Double.NaN, Double.NaN));
    }

    /** A parameter's value as users give it: a drag in the scenario's unit, and the centre as a length on the file's axis. */
    public double value(Parameter parameter, Calibration calibration) {
        double value = calibration.value(parameter);
        return switch (parameter) {
            case DRAG -> value * filmed.trap().body().drag();
            case CENTER -> value + frames().origin() * frames().lengthUnit();
            default -> value;
        };
    }

    /** Empty for a parameter that the frames do not determine. */
    public Optional<Estimate> fitted(Parameter parameter) {
        double unit = parameter == Parameter.DRAG ? filmed.trap().body().drag() : 1;
        return fit.errors().containsKey(parameter)
                ? Optional.of(new Estimate(value(parameter, fit.calibration()), unit * fit.error(parameter)))
                : Optional.empty();
    }

    /** A quantity of the samples at each of a run's records, and NaN where there are no frames. */
    public double[] series(Timeline timeline, ToDoubleFunction<Sample> quantity) {
        double[] series = new double[timeline.size()];
        Arrays.fill(series, Double.NaN);
        double[] recorded = cycle.times().recorded(filmed);
        for (int i = 0; i < recorded.length; i++) {
            int record = Sorted.floor(timeline.times(), recorded[i] + Timeline.sameTime(filmed.duration()));
            series[record] = quantity.applyAsDouble(cycle.samples().get(i));
        }
        return series;
    }
}
