package org.nelsonsim.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.design.Channel;
import org.nelsonsim.internal.design.Drives;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/** Reads one axis of a {@link SystemScenario}. Its constructor checks every key; the design comes after. */
final class AxisReader {
    private final Function<String, Section> tables;
    private final Section keys;
    private final Consumer<String> notes;
    private final List<ControlReader> controls;
    private final Apparatus apparatus;
    private final DriveReader driveReader;
    private final Optional<Supplier<DriveReader.Design>> own;
    private final boolean kicks;
    private final AxisSettings settings;

    AxisReader(
            Function<String, Section> tables,
            AxisRole role,
            String file,
            Map<String, Path> copies,
            Consumer<String> notes) {
        this.tables = tables;
        this.notes = notes;
        controls = ControlReader.all(tables);
        apparatus = Apparatus.read(
                tables, controls.stream().map(ControlReader::name).toList());
        keys = tables.apply("protocol");
        ProtocolType type = keys.choice("type", ProtocolType.ALL);
        driveReader = new DriveReader(
                new ProtocolType.Context(
                        keys,
                        apparatus.transition(),
                        apparatus.interactions(),
                        file,
                        copies,
                        notes,
                        apparatus.inertia()),
                apparatus,
                role);
        own = role == AxisRole.FOLLOWING ? Optional.empty() : Optional.of(driveReader.read(type));
        kicks = apparatus.body() instanceof Body.Bead || keys.flag("kicks", true);
        settings = AxisSettings.read(tables, apparatus);
    }

    /** Designs the protocol. {@code first} is the first axis's, for one that follows it. */
    DriveReader.Design design(Supplier<Protocol> first) {
        return own.map(Supplier::get).orElseGet(() -> driveReader.following(first.get()));
    }

    boolean hasControlFormula() {
        return controls.stream().anyMatch(ControlReader::hasFormula);
    }

    /** The stiffness of a trap of this frequency. */
    double stiffnessAt(double frequency) {
        return apparatus
                .inertia()
                .map(inertia -> inertia.stiffnessAt(frequency))
                .orElseGet(() -> apparatus.transition().particle().stiffnessAt(frequency));
    }

    double hold() {
        return apparatus.hold();
    }

    /** The axis, with the duration and the default hold that all axes share. */
    AxisScenario complete(String title, DriveReader.Design design, double duration, double hold) {
        Protocol designed = design.protocol();
        double[] breaks = keys.filled().containsKey("breaks") ? keys.numbers("breaks") : new double[0];
        Drives.Channels channels = new Drives.Channels(
                design.centre(),
                strengths(design),
                controls.stream()
                        .map(control -> control.channel(
                                designed.duration(),
                                breaks,
                                Optional.ofNullable(design.columns().get(control.name()))))
                        .toList());
        Protocol protocol = Drives.aligned(kicks ? designed : designed.withoutKicks(), channels, duration);
        Drive drive = Drives.of(protocol, channels);
        AxisScenario axis = settings.scenario(
                title,
                protocol,
                new TrapSystem(
                        apparatus.body(),
                        apparatus.potential(),
                        drive,
                        drive.held(),
                        apparatus.start(),
                        apparatus.target()),
                hold);
        new SystemCaveats(axis, apparatus, design, tables, own.isPresent())
                .all()
                .forEach(notes);
        return axis;
    }

    /** The interactions stay as they are, unless the correction "scaling" or a table drives them. */
    private List<Channel> strengths(DriveReader.Design design) {
        Protocol protocol = design.protocol();
        double duration = protocol.duration();
        double start = protocol.transition().initial().variance();
        List<ToDoubleFunction<Interactions>> parts =
                List.of(Interactions::quartic, Interactions::coupling, Interactions::hartree);
        List<Channel> strengths = new ArrayList<>();
        for (String name : TableChannels.STRENGTHS) {
            ToDoubleFunction<Interactions> part = parts.get(strengths.size());
            double initial = part.applyAsDouble(apparatus.interactions());
            Optional<Schedule> driven = "scaling".equals(keys.filled().get("correction"))
                    ? Optional.of(protocol.variance()
                            .map(variance ->
                                    part.applyAsDouble(apparatus.interactions().scaled(Math.sqrt(variance / start)))))
                    : Optional.ofNullable(design.columns().get(name)).filter(column -> drives(name, column, initial));
            strengths.add(driven.map(during -> new Channel(initial, during, during.before(duration)))
                    .orElseGet(() -> Channel.constant(initial, duration)));
        }
        return strengths;
    }

    /** A constant column only records the system that the table was designed for. */
    private boolean drives(String name, Schedule column, double initial) {
        double first = column.after(0);
        Channel channel = new Channel(first, column, first);
        boolean fits = Math.abs(first - initial) <= 1e-6 * Math.abs(initial);
        if (channel.smallest() == channel.largest()) {
            if (!fits) {
                notes.accept("The table was made for a " + name + " of " + Digits.brief(first) + ". The run takes the "
                        + Digits.brief(initial) + " of [system].");
            }
            return false;
        }
        if (!fits || initial == 0 || (name.equals("quartic") && channel.smallest() < 0)) {
            throw keys.fault(
                    "file",
                    "the table drives " + name + " from " + Digits.brief(first, 8) + ", and [system] starts it at "
                            + Digits.brief(initial, 8) + ". Give both the same start, other than 0"
                            + (name.equals("quartic") ? ", and keep it positive" : "") + "; or remove the column.");
        }
        return true;
    }
}
