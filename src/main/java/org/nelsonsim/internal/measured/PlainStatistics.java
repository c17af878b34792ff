package org.nelsonsim.internal.measured;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.numerics.Moments;

/** What all the frames say with no scenario: their moments, overall and at each time of the cycle, and their gaps. */
public final class PlainStatistics implements Frames.Visitor {
    /** A step of more than so many intervals has lost a frame. */
    private static final double GAP = 1.5;

    private final Frames frames;
    private final CycleTimes times;
    private final double interval;
    private final TrackClock clock = new TrackClock();
    private final Moments overall = new Moments();
    private final List<Moments> cycle;
    private double previous;
    private long gaps;

    private PlainStatistics(Frames frames) {
        this.frames = frames;
        times = CycleTimes.of(frames);
        interval = frames.interval().orElse(Double.NaN);
        cycle = Stream.generate(Moments::new).limit(times.times().length).toList();
    }

    public static PlainStatistics of(Frames frames) {
        PlainStatistics statistics = new PlainStatistics(frames);
        frames.forEach(Long.MAX_VALUE, statistics);
        return statistics;
    }

    @Override
    public void track() {
        clock.track();
        previous = Double.NaN;
    }

    @Override
    public void repeats(double length, long count) {
        clock.repeats(length, count);
    }

    @Override
    public void frame(double time, double position) {
        gaps += clock.at(time) - previous > GAP * interval ? 1 : 0;
        previous = clock.at(time);
        overall.add(position, 0);
        cycle.get(times.index(time)).add(position, 0);
    }

    public Frames frames() {
        return frames;
    }

    /** What takes the frames' positions to the axis of the file or, if the centre is given, to one that is 0 there. */
    public double offset() {
        return frames.centerGiven() ? 0 : frames.origin() * frames.lengthUnit();
    }

    public double mean() {
        return overall.mean() + offset();
    }

    public double variance() {
        return overall.variance();
    }

    /** The steps within tracks that are longer than one and a half intervals. */
    public long gaps() {
        return gaps;
    }

    public CycleTimes times() {
        return times;
    }

    public double[] counts() {
        return each(Moments::count);
    }

    public double[] means() {
        return each(at -> at.mean() + offset());
    }

    public double[] variances() {
        return each(Moments::variance);
    }

    /** For independent repeats. The frames of a stretch are not independent, so there it is NaN, as is the next. */
    public double[] meanErrors() {
        return each(at -> times.areShared() ? Math.sqrt(at.variance() / (double) at.count()) : Double.NaN);
    }

    /** For independent repeats and a Gaussian distribution. */
    public double[] varianceErrors() {
        return each(at -> times.areShared() ? at.variance() * Math.sqrt(2 / (double) (at.count() - 1)) : Double.NaN);
    }

    private double[] each(ToDoubleFunction<Moments> quantity) {
        return cycle.stream().mapToDouble(quantity).toArray();
    }
}
