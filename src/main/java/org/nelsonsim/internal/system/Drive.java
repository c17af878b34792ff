package org.nelsonsim.internal.system;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;

/**
 * The settings over a protocol and its hold. They are smooth on each piece between the knots, and may jump at a break.
 *
 * @param initial the setting before the start, in which the particle rests
 * @param kicks delta kicks about the centre that follows them, in order of time, each on a break
 */
public record Drive(Knots knots, TrapSetting initial, Shape shape, List<Kick> kicks) {
    /** The setting on one piece, both ends included. In the last piece, the hold, it is constant. */
    @FunctionalInterface
    public interface Shape {
        TrapSetting on(int piece, double time);
    }

    /** A protocol of a trap whose centre rests at 0. */
    public static Drive of(Protocol protocol, Departure departure) {
        double[] none = {};
        return new Drive(
                protocol.knots(),
                new TrapSetting(protocol.transition().initial().stiffness(), 0, departure.at(0), none, 0),
                (piece, time) -> new TrapSetting(
                        protocol.stiffness().on(piece, time),
                        0,
                        departure.at(time),
                        none,
                        Math.min(time, protocol.duration())),
                protocol.drive().kicks());
    }

    /** The lowest and highest value of a quantity, before the start, at the knots and at 1,000 times between. */
    public Interval range(ToDoubleFunction<TrapSetting> quantity) {
        return range(quantity, 1000);
    }

    /** The same with the protocol cut into so many even intervals. */
    public Interval range(ToDoubleFunction<TrapSetting> quantity, int intervals) {
        DoubleSummaryStatistics seen = Arrays.stream(Sorted.union(knots.times(), Sorted.even(0, duration(), intervals)))
                .flatMap(time ->
                        DoubleStream.of(quantity.applyAsDouble(before(time)), quantity.applyAsDouble(after(time))))
                .summaryStatistics();
        return new Interval(seen.getMin(), seen.getMax());
    }

    /** The length of the stretch that the centre covers. */
    public double travel() {
        return range(TrapSetting::position).length();
    }

    public double duration() {
        return knots.duration();
    }

    public TrapSetting on(int piece, double time) {
        return shape.on(piece, time);
    }

    /** The setting at a time; at a jump, the one after it. */
    public TrapSetting after(double time) {
        return on(knots.pieceAfter(time), time);
    }

    /** The setting at a time; at a jump, the one before it. */
    public TrapSetting before(double time) {
        return time <= 0 ? initial : on(knots.pieceBefore(time), time);
    }

    /** The setting of the hold. */
    public TrapSetting held() {
        return after(duration());
    }

    public Schedule schedule(ToDoubleFunction<TrapSetting> quantity) {
        return new Schedule(knots, (piece, time) -> quantity.applyAsDouble(on(piece, time)));
    }

    /** The stiffness and the kicks alone. */
    public QuantumDrive stiffness() {
        return new QuantumDrive(schedule(TrapSetting::stiffness), kicks);
    }

    /** The drive of the same start and duration that takes one setting at time 0, and keeps it. */
    public Drive constant(TrapSetting setting) {
        return new Drive(Knots.of(duration()), initial, (piece, time) -> setting, List.of());
    }
}
