package org.nelsonsim.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;

/** Puts a drive together from schedules that each have knots of their own. */
public final class Drives {
    private Drives() {}

    /**
     * All that changes beside the stiffness.
     *
     * @param strengths the quartic term, the coupling and the Hartree term, in this order
     */
    public record Channels(Channel centre, List<Channel> strengths, List<Channel> controls) {
        /** The centre and the interactions stay as they are. */
        public static Channels resting(double centre, Interactions interactions, double duration) {
            return new Channels(
                    Channel.constant(centre, duration),
                    DoubleStream.of(interactions.quartic(), interactions.coupling(), interactions.hartree())
                            .mapToObj(strength -> Channel.constant(strength, duration))
                            .toList(),
                    List.of());
        }

        private List<Channel> all() {
            return Stream.of(List.of(centre), strengths, controls)
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** The protocol on the knots of all the channels. It waits in its final trap until {@code duration}. */
    public static Protocol aligned(Protocol protocol, Channels channels, double duration) {
        List<Knots> all = Stream.concat(
                        Stream.of(protocol.knots()),
                        channels.all().stream().map(channel -> channel.during().knots()))
                .distinct()
                .toList();
        Knots knots = Knots.of(
                        duration, Sorted.union(all.stream().map(Knots::breaks).toArray(double[][]::new)))
                .refinedAt(Sorted.union(all.stream().map(Knots::times).toArray(double[][]::new)));
        List<Kick> kicks = protocol.drive().kicks().stream()
                .map(kick -> new Kick(
                        Sorted.snap(knots.breaks(), kick.time(), 2 * Knots.ROUND_OFF * duration), kick.strength()))
                .toList();
        return new Protocol(
                protocol.transition(),
                new QuantumDrive(on(knots, protocol.stiffness()), kicks),
                on(knots, protocol.classicalStiffness()),
                on(knots, protocol.classicalRate()),
                on(knots, protocol.variance()));
    }

    /** The drive of a protocol that is {@link #aligned} with the channels. */
    public static Drive of(Protocol aligned, Channels channels) {
        Knots knots = aligned.knots();
        Schedule stiffness = aligned.stiffness();
        Schedule[] schedules = channels.all().stream()
                .map(channel -> on(knots, channel.schedule()))
                .toArray(Schedule[]::new);
        double[] initial = channels.all().stream().mapToDouble(Channel::initial).toArray();
        return new Drive(
                knots,
                setting(aligned.transition().initial().stiffness(), initial, 0),
                (piece, time) -> {
                    double[] values = new double[schedules.length];
                    for (int i = 0; i < values.length; i++) {
                        values[i] = schedules[i].on(piece, time);
                    }
                    return setting(stiffness.on(piece, time), values, Math.min(time, knots.duration()));
                },
                aligned.drive().kicks());
    }

    private static TrapSetting setting(double stiffness, double[] values, double clock) {
        return new TrapSetting(
                stiffness,
                values[0],
                new Interactions(values[1], values[2], values[3]),
                Arrays.copyOfRange(values, 4, values.length),
                clock);
    }

    /** The same function on knots that include its own. */
    private static Schedule on(Knots finer, Schedule schedule) {
        Knots own = schedule.knots();
        int[] pieces = IntStream.rangeClosed(0, finer.hold())
                .map(piece -> piece == finer.hold()
                        ? own.hold()
                        : own.pieceAfter((finer.start(piece) + finer.end(piece)) / 2))
                .toArray();
        return new Schedule(finer, (piece, time) -> schedule.on(pieces[piece], time));
    }
}
