package org.nelsonsim.internal.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.Propagator;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.protocol.Protocol;

/**
 * One pass of a wave through the protocol, outside the run proper.
 *
 * @param fidelities with the final stationary state, at each record from the protocol's end on; NaN before
 */
public record WaveTrial(List<Observables> records, double[] fidelities) {
    /** @param watcher is called at every edge of the steps' cells */
    static WaveTrial of(
            Wave wave, Wave target, Protocol protocol, Timeline timeline, TimeGrid steps, Runnable watcher) {
        Propagator propagator = new Propagator(wave, protocol.drive(), steps);
        List<Observables> records = new ArrayList<>();
        double[] fidelities = new double[timeline.size()];
        for (double time : steps.edges()) {
            propagator.approach(time);
            propagator.passKick();
            watcher.run();
            if (time == timeline.times()[records.size()]) {
                fidelities[records.size()] = records.size() < timeline.end() ? Double.NaN : wave.fidelity(target);
                records.add(wave.observe(0, time));
            }
        }
        return new WaveTrial(records, fidelities);
    }

    /** The relative difference of the two variances at a record. */
    double varianceGap(WaveTrial other, int record) {
        return Math.abs(
                records.get(record).variance() / other.records.get(record).variance() - 1);
    }

    double varianceGap(WaveTrial other) {
        return largest(record -> varianceGap(other, record));
    }

    /** The largest of that, of the difference of the means in widths, and of the difference of the fidelities. */
    public double gap(WaveTrial other, int record) {
        Observables own = records.get(record);
        double shift = Math.abs(own.mean() - other.records.get(record).mean()) / Math.sqrt(own.variance());
        double fidelity =
                Double.isNaN(fidelities[record]) ? 0 : Math.abs(fidelities[record] - other.fidelities[record]);
        double gap = Math.max(varianceGap(other, record), Math.max(shift, fidelity));
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
    }

    public double gap(WaveTrial other) {
        return largest(record -> gap(other, record));
    }

    /** The record at which a measure is largest. */
    public int worst(IntToDoubleFunction measure) {
        return IntStream.range(0, records.size())
                .boxed()
                .max(Comparator.comparingDouble(measure::applyAsDouble))
                .orElseThrow();
    }

    private double largest(IntToDoubleFunction measure) {
        return measure.applyAsDouble(worst(measure));
    }
}
