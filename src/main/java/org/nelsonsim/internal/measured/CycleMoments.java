package org.nelsonsim.internal.measured;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.KalmanFilter;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.numerics.Sorted;

/** The frames' moments at each time of the cycle and at the protocol's end, and the work, beside the scenario's. */
public final class CycleMoments implements Frames.Visitor {
    private static final int KEPT_PATHS = 8;
    private static final int MOST_KEPT = 1 << 20;

    /**
     * Frames of one time, each with the first frame of its repeat. Both are counted from their expected means.
     *
     * @param expected the sums of the expected covariances, and of the first frames' variances
     */
    public record Pairs(Moments moments, Moments expected) {}

    private final FilmedSystem filmed;
    private final CycleTimes times;
    private final KalmanFilter seen;
    private final KalmanFilter own;
    private final KalmanFilter target;
    private final Optional<MeasuredWork> work;
    private final List<Sample> samples = new ArrayList<>();
    private final List<Pairs> pairs = new ArrayList<>();
    private final Map<Integer, Doubles> distributions = new TreeMap<>();
    private final @Nullable Doubles[] kept;
    private final List<double[]> paths = new ArrayList<>();
    private final Sample end;
    private final Sample arrival;
    private final Sample afterEnd;
    private final double endsAt;

    private long track;
    private long repeat;
    private double length;
    private boolean ended;
    private double @Nullable [] covariance;
    private double firstMiss;
    private double firstVariance;

    private CycleMoments(FilmedSystem filmed, Calibration calibration, CycleTimes times) {
        this.filmed = filmed;
        this.times = times;
        seen = filmed.filter(calibration);
        own = filmed.unblurred(calibration);
        target = filmed.arrived(calibration);
        work = MeasuredWork.of(filmed, calibration);
        double[] all = times.times();
        for (int i = 0; i < all.length; i++) {
            samples.add(new Sample(seen.cameraVariance()));
            pairs.add(new Pairs(new Moments(), new Moments()));
        }
        kept = new Doubles[all.length];
        IntStream.of(0, Sorted.floor(all, filmed.duration() * (1 + 1e-9)), all.length - 1)
                .forEach(index -> kept[index] = distributions.computeIfAbsent(index, key -> new Doubles()));
        end = new Sample(seen.cameraVariance());
        arrival = new Sample(seen.cameraVariance());
        afterEnd = new Sample(seen.cameraVariance());
        // Neither round-off nor jitter moves the frame at the end to before it.
        endsAt = filmed.duration() - 1e-6 * Math.min(filmed.duration(), filmed.interval());
    }

    public static CycleMoments of(FilmedSystem filmed, Calibration calibration, CycleTimes times) {
        CycleMoments moments = new CycleMoments(filmed, calibration, times);
        filmed.frames().forEach(Long.MAX_VALUE, moments);
        moments.work.ifPresent(MeasuredWork::finishRepeat);
        return moments;
    }

    @Override
    public void track() {
        track++;
        seen.track();
        own.track();
    }

    @Override
    public void repeats(double repeatLength, long count) {
        seen.repeats(repeatLength, count);
        own.repeats(repeatLength, count);
        work.ifPresent(MeasuredWork::finishRepeat);
        track += filmed.isClassical() ? 0 : 1;
        length = repeatLength;
        ended = false;
        covariance = null;
        if (repeat++ < KEPT_PATHS) {
            paths.add(DoubleStream.generate(() -> Double.NaN)
                    .limit(samples.size())
                    .toArray());
        }
    }

    @Override
    public void frame(double time, double position) {
        if (!filmed.describes(time)) {
            return;
        }
        seen.predict(time);
        own.predict(time);
        Sample.Expected expected = new Sample.Expected(
                seen.expected(), seen.variance(), own.expected(), own.variance(), track, own.forgotten());
        int index = times.index(time);
        double miss = position - seen.expected();
        samples.get(index).add(time, position, expected);
        if (repeat <= KEPT_PATHS) {
            paths.get(paths.size() - 1)[index] = own.expected() + miss;
        }
        Doubles distribution = kept[index];
        if (distribution != null && distribution.size() < MOST_KEPT) {
            distribution.add(miss);
        }
        if (times.areShared()) {
            pair(index, miss);
        }
        if (work.isPresent()) {
            work.get().frame(time, miss, expected);
        }
        double nominal = times.areShared() ? Math.max(time, times.times()[index]) : time;
        if (nominal >= endsAt && time <= filmed.reset() * (1 + 1e-9)) {
            afterEnd.add(time, position, expected);
            if (!ended) {
                ended = true;
                arrive(time, position, expected);
            }
        }
    }

    private void pair(int index, double miss) {
        if (covariance != null) {
            pairs.get(index).moments().add(miss, firstMiss);
            pairs.get(index).expected().add(seen.carry(covariance), firstVariance);
        } else if (index == 0) {
            covariance = seen.covariance();
            firstMiss = miss;
            firstVariance = seen.variance();
        }
    }

    private void arrive(double time, double position, Sample.Expected expected) {
        end.add(time, position, expected);
        target.track();
        target.repeats(length - filmed.duration(), 1);
        target.predict(Math.max(0, time - filmed.duration()));
        arrival.add(
                time,
                position,
                new Sample.Expected(
                        target.expected(),
                        target.variance(),
                        expected.mean(),
                        expected.variance(),
                        track,
                        expected.forgotten()));
    }

    public CycleTimes times() {
        return times;
    }

    /** One for each of the times. */
    public List<Sample> samples() {
        return Collections.unmodifiableList(samples);
    }

    public Pairs pairs(int index) {
        return pairs.get(index);
    }

    /** The frames' distances from their expected mean at the first time, the last within the protocol and the last, by index. */
    public Map<Integer, Doubles> distributions() {
        return Collections.unmodifiableMap(distributions);
    }

    /** The first few repeats, in the scenario's frame: a position at each time, and NaN in a gap. */
    public List<double[]> paths() {
        return Collections.unmodifiableList(paths);
    }

    /** Each repeat's first frame at or after the protocol's end, and before the reset. */
    public Sample end() {
        return end;
    }

    /** The same frames, with what the camera would see of the target state as their expectation. */
    public Sample arrival() {
        return arrival;
    }

    /** Every frame from the protocol's end to the reset. */
    public Sample afterEnd() {
        return afterEnd;
    }

    /** The work of each repeat that was filmed throughout the protocol; empty where positions do not give it. */
    public Optional<Moments> work() {
        return work.map(MeasuredWork::repeats).filter(found -> found.count() > 0);
    }
}
