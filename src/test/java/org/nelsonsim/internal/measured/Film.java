package org.nelsonsim.internal.measured;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.frames.Frames;

/** Frames in memory, with what the reader would say of them. */
final class Film implements Frames {
    /** A frame of the repeat with this number, which has this length. */
    record Frame(int track, int repeat, double length, double time, double position) {}

    private final List<Frame> frames;
    private final OptionalDouble reset;
    private final boolean centerGiven;
    private final double rounding;
    private final double origin;
    private final double[] shared;
    private final double last;
    private final OptionalDouble interval;
    private long repeats;

    Film(List<Frame> frames, OptionalDouble reset, boolean centerGiven, double rounding) {
        this.frames = frames;
        this.reset = reset;
        this.centerGiven = centerGiven;
        this.rounding = rounding;
        origin = centerGiven
                ? 0
                : frames.stream().mapToDouble(Frame::position).average().orElseThrow();
        shared = frames.stream().mapToDouble(Film::nominal).distinct().sorted().toArray();
        last = frames.stream().mapToDouble(Frame::time).max().orElseThrow();
        DoubleStream.Builder steps = DoubleStream.builder();
        for (int i = 0; i < frames.size(); i++) {
            if (startsRepeat(i)) {
                repeats++;
            } else {
                steps.add(frames.get(i).time() - frames.get(i - 1).time());
            }
        }
        double[] sorted = steps.build().sorted().toArray();
        interval = sorted.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(sorted[sorted.length / 2]);
    }

    private static double nominal(Frame frame) {
        return Math.rint(frame.time() * 1e9) / 1e9;
    }

    private boolean startsTrack(int i) {
        return i == 0 || frames.get(i).track() != frames.get(i - 1).track();
    }

    private boolean startsRepeat(int i) {
        return startsTrack(i) || frames.get(i).repeat() != frames.get(i - 1).repeat();
    }

    List<Frame> all() {
        return frames;
    }

    /** The same frames at other positions. */
    Film moved(ToDoubleFunction<Frame> position) {
        return new Film(
                frames.stream()
                        .map(one -> new Frame(
                                one.track(), one.repeat(), one.length(), one.time(), position.applyAsDouble(one)))
                        .toList(),
                reset,
                centerGiven,
                rounding);
    }

    @Override
    public void forEach(long most, Visitor visitor) {
        for (int i = 0; i < Math.min(most, frames.size()); i++) {
            Frame frame = frames.get(i);
            if (startsTrack(i)) {
                visitor.track();
            }
            if (startsRepeat(i)) {
                visitor.repeats(
                        frame.length(),
                        frame.repeat()
                                - (startsTrack(i) ? -1 : frames.get(i - 1).repeat()));
            }
            visitor.frame(frame.time(), frame.position() - origin);
        }
    }

    @Override
    public long size() {
        return frames.size();
    }

    @Override
    public int tracks() {
        return (int) frames.stream().mapToInt(Frame::track).distinct().count();
    }

    @Override
    public long repeats() {
        return repeats;
    }

    @Override
    public double[] sharedTimes() {
        return shared.clone();
    }

    @Override
    public int sharedIndex(double time) {
        return Arrays.binarySearch(shared, Math.rint(time * 1e9) / 1e9);
    }

    @Override
    public double lastTime() {
        return last;
    }

    @Override
    public OptionalDouble interval() {
        return interval;
    }

    @Override
    public OptionalDouble reset() {
        return reset;
    }

    @Override
    public boolean centerGiven() {
        return centerGiven;
    }

    @Override
    public double origin() {
        return origin;
    }

    @Override
    public double lengthUnit() {
        return 1;
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public String note() {
        return "Simulated.";
    }

    @Override
    public void close() {}
}
