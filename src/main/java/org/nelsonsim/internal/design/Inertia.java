package org.nelsonsim.internal.design;

import java.util.List;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;

/**
 * Completes the protocols of a classical particle with inertia. The overdamped equation says nothing about it, so a
 * protocol that is not defined by its variance has NaN for that.
 */
public record Inertia(Body.Inertial body, Transition transition, RestingState start, RestingState target) {
    /** Negative for a negative frequency, which stands for an inverted trap. */
    public double stiffnessAt(double frequency) {
        double angular = 2 * Math.PI * frequency;
        return body.mass() * angular * Math.abs(angular);
    }

    public Protocol fromStiffness(Schedule stiffness, Schedule rate, List<Kick> kicks) {
        return protocol(new QuantumDrive(stiffness, kicks), rate, Schedule.of(stiffness.knots(), time -> Double.NaN));
    }

    public Protocol fromVariance(Knots knots, Motion.Path path) {
        QuantumDrive drive = equations().drive(first(), knots, path);
        double last = path.at(knots.hold() - 1, knots.duration()).variance();
        return protocol(
                drive,
                rateOf(drive.stiffness()),
                new Schedule(knots, (piece, time) -> path.at(piece, time).variance()).holding(time -> last));
    }

    /** A quintic width. It brings the position's variance to its target, but not the velocity's. */
    public Protocol polynomial(double duration) {
        DampedWidth.Spread last =
                equations().resting(target, transition.target().stiffness(), 0);
        return fromVariance(Knots.of(duration), equations().quintic(first(), last, duration));
    }

    /** A stiffness that goes at a constant rate from {@code from} to the final one. */
    public Protocol linear(double from, double duration) {
        double to = transition.target().stiffness();
        Schedule stiffness = Channel.linear(from, to, duration).during();
        return fromStiffness(stiffness, stiffness.map(any -> (to - from) / duration), List.of());
    }

    /** The stiffness follows a tanh of width {@code epsilon} about {@code center}. */
    public Protocol smoothStep(double epsilon, double center, double duration) {
        double from = transition.initial().stiffness();
        double half = (transition.target().stiffness() - from) / 2;
        Knots knots = Knots.of(duration)
                .refinedAt(DoubleStream.of(-20, -10, -5, -2, 0, 2, 5, 10, 20)
                        .map(widths -> center + widths * epsilon)
                        .toArray());
        Schedule tanh = Schedule.of(knots, time -> StrictMath.tanh((time - center) / epsilon));
        return fromStiffness(
                tanh.map(value -> from + half * (1 + value)),
                tanh.map(value -> half * (1 - value * value) / epsilon),
                List.of());
    }

    /** A difference within the piece. It is for export alone. */
    static Schedule rateOf(Schedule stiffness) {
        Knots knots = stiffness.knots();
        return new Schedule(knots, (piece, time) -> {
            double step = 1e-5 * (knots.end(piece) - knots.start(piece));
            double from = Math.max(knots.start(piece), time - step);
            double to = Math.min(knots.end(piece), time + step);
            return (stiffness.on(piece, to) - stiffness.on(piece, from)) / (to - from);
        });
    }

    private DampedWidth equations() {
        return new DampedWidth(body.mass(), body.drag() / body.mass(), 0, body.drag() * body.thermalEnergy());
    }

    private DampedWidth.Spread first() {
        return equations().resting(start, transition.initial().stiffness(), 0);
    }

    private Protocol protocol(QuantumDrive drive, Schedule rate, Schedule variance) {
        Schedule held = drive.stiffness().holding(time -> transition.target().stiffness());
        return new Protocol(transition, new QuantumDrive(held, drive.kicks()), held, rate.holding(time -> 0), variance);
    }
}
