package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.nelsonsim.internal.design.Channel;
import org.nelsonsim.internal.design.DampedWidth;
import org.nelsonsim.internal.design.FreeEnd;
import org.nelsonsim.internal.design.Move;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;

/** Reads [protocol] for one axis of a {@link SystemScenario}. */
final class DriveReader {
    /**
     * A designed protocol.
     *
     * @param columns what a table gives beside the stiffness, by name
     */
    record Design(Protocol protocol, Channel centre, Map<String, Schedule> columns) {
        Design(Protocol protocol, Channel centre) {
            this(protocol, centre, Map.of());
        }
    }

    private final ProtocolType.Context context;
    private final Section section;
    private final Apparatus apparatus;
    private final Transition transition;
    private final Move move;
    private final AxisRole role;

    DriveReader(ProtocolType.Context context, Apparatus apparatus, AxisRole role) {
        this.role = role;
        this.context = context;
        this.apparatus = apparatus;
        section = context.section();
        transition = apparatus.transition();
        move = apparatus.move();
    }

    /** Checks the type's keys at once, and leaves the design, which may take a while, for later. */
    Supplier<Design> read(ProtocolType type) {
        if (section.has("position") && !type.name().equals("formula")) {
            throw section.fault(
                    "position",
                    "protocol.position is a formula for the centre, and belongs to type = \"formula\". Take that type, or give where the trap ends as position in [final].");
        }
        return switch (type.name()) {
            case "ramp" -> {
                double duration = section.positive("duration");
                yield () -> new Design(ramp(duration), move.linear(duration));
            }
            case "quench" -> {
                double duration = section.positive("duration");
                yield () -> new Design(quench(duration), move.sudden(duration));
            }
            case "smooth-step" -> smoothStep();
            case "polynomial" -> steered(polynomial(type));
            case "optimal" -> optimal(type);
            case "formula" -> formula(type);
            default -> table();
        };
    }

    /** Follows the stiffness and the kicks of another axis, in proportion. */
    Design following(Protocol first) {
        double ratio =
                transition.initial().stiffness() / first.transition().initial().stiffness();
        double reached = ratio * first.transition().target().stiffness();
        // Frequencies that are rounded to four digits are still in proportion.
        if (Math.abs(reached / transition.target().stiffness() - 1) > 2e-3) {
            throw section.fault(
                    "shared",
                    "one knob changes every axis's stiffness by the same factor, which is "
                            + Digits.brief(reached / transition.initial().stiffness())
                            + " for the first axis, but [final] asks for "
                            + Digits.brief(transition.target().stiffness()
                                    / transition.initial().stiffness())
                            + " here. Put the final trap in proportion, or remove shared.");
        }
        Schedule stiffness = first.stiffness().map(value -> ratio * value);
        List<Kick> kicks = first.drive().kicks().stream()
                .map(kick -> new Kick(kick.time(), ratio * kick.strength()))
                .toList();
        return new Design(
                transition.particle().quantum()
                        ? Bridge.fromStiffness(transition, stiffness, kicks)
                        : context.fromClassicalStiffness(
                                stiffness, first.classicalRate().map(rate -> ratio * rate), kicks),
                move.sudden(first.duration()));
    }

    private Protocol ramp(double duration) {
        return context.inertia()
                .map(inertia -> inertia.linear(transition.initial().stiffness(), duration))
                .orElseGet(() -> Protocols.ramp(transition, duration));
    }

    private Protocol quench(double duration) {
        return context.inertia()
                .map(inertia -> inertia.linear(transition.target().stiffness(), duration))
                .orElseGet(() -> Protocols.quench(transition, duration));
    }

    private Supplier<Design> steered(Supplier<Protocol> width) {
        return () -> {
            Protocol protocol = width.get();
            return new Design(
                    protocol, apparatus.positionNamed() ? move.steered(protocol) : move.sudden(protocol.duration()));
        };
    }

    private Supplier<Design> smoothStep() {
        double epsilon = section.positive("epsilon");
        double center = Require.notNegative(section.path("center"), section.number("center", 10 * epsilon));
        double duration = section.has("duration")
                ? section.positive("duration")
                : section.fill("duration", settled(epsilon, center));
        return () -> {
            Protocol protocol = context.inertia()
                    .map(inertia -> inertia.smoothStep(epsilon, center, duration))
                    .orElseGet(() -> Protocols.smoothStep(transition, epsilon, center, duration));
            return new Design(protocol, move.smoothStep(protocol.knots(), epsilon, center));
        };
    }

    /** When a smooth step is over. A bead that was moved then has all but 1e-6 of its way behind it. */
    private double settled(double epsilon, double center) {
        double stepped = center + 10 * epsilon;
        if (context.inertia().isPresent()) {
            return stepped;
        }
        double width = Protocols.smoothStepDuration(transition, epsilon, center);
        double lag = move.mass() == 0 ? 14 * move.drag() / transition.target().stiffness() : 0;
        return move.from() == move.to() ? width : Math.max(width, stepped + lag);
    }

    private Supplier<Protocol> polynomial(ProtocolType type) {
        double duration = section.positive("duration");
        if (context.inertia().isPresent()) {
            return () -> context.inertia().orElseThrow().polynomial(duration);
        }
        if (!(apparatus.body() instanceof Body.Quantum quantum)
                || quantum.bath().damping() == 0) {
            return type.reader().apply(context);
        }
        if (!section.choice("correction", List.of("none", "ermakov", "scaling"), "none")
                .equals("none")) {
            throw section.fault(
                    "correction",
                    "the corrections rest on a motion with no damping. Remove correction, or the damping of [bath].");
        }
        return () -> {
            DampedWidth equations = DampedWidth.of(quantum);
            double hbar = quantum.particle().hbar();
            DampedWidth.Spread start =
                    equations.resting(apparatus.start(), transition.initial().stiffness(), hbar);
            DampedWidth.Spread target =
                    equations.resting(apparatus.target(), transition.target().stiffness(), hbar);
            QuantumDrive drive = equations.drive(start, Knots.of(duration), equations.quintic(start, target, duration));
            return Bridge.fromStiffness(transition, drive.stiffness(), drive.kicks());
        };
    }

    private Supplier<Design> optimal(ProtocolType type) {
        String cost = section.text("cost").strip().toLowerCase(Locale.ROOT);
        boolean bead = apparatus.body() instanceof Body.Bead;
        boolean limited = !section.given(OptimalProtocol.LIMITS).isEmpty();
        boolean free = section.choice("end", List.of("equilibrium", "free"), "equilibrium")
                .equals("free");
        if (free) {
            if (!bead || !cost.equals("work") || limited || !section.has("duration")) {
                throw section.fault(
                        "end",
                        "a free end is for the least work on a bead with no mass, in a given time. It takes cost = \"work\" and a duration, and no limits on the stiffness. Set those, or remove end.");
            }
            double duration = section.positive("duration");
            return dragged(() -> FreeEnd.leastWork(transition, duration), true);
        }
        if (cost.equals("time") && (move.from() != move.to() || section.has("displacement_max"))) {
            return shortestMove();
        }
        if (cost.equals("time") && transition.logRatio() == 0 && !limited) {
            return () -> new Design(quench(0), move.sudden(0));
        }
        if (context.inertia().isPresent()) {
            throw section.fault(
                    "type",
                    "with inertia the only optimum is the shortest move, for the others rest on the overdamped equation. Take type = \"polynomial\", or remove the mass.");
        }
        Supplier<Protocol> width = type.reader().apply(context);
        return bead ? dragged(width, false) : steered(width);
    }

    private Supplier<Design> dragged(Supplier<Protocol> width, boolean free) {
        return () -> {
            Protocol protocol = width.get();
            return new Design(protocol, move.dragged(protocol, free));
        };
    }

    private Supplier<Design> shortestMove() {
        if (move.from() == move.to()) {
            throw section.fault(
                    "displacement_max",
                    "displacement_max limits a move, and this trap stays where it is. Give another position in [final], or remove it.");
        }
        if (!section.has("displacement_max")) {
            throw section.fault(
                    "cost",
                    "with no limit there is no shortest move. Give displacement_max: how far the particle may be from the trap's minimum.");
        }
        if (Math.abs(transition.logRatio()) > 1e-12) {
            throw section.fault(
                    "displacement_max",
                    "the shortest move keeps the stiffness as it is, and [final] has another one. Give both traps the same, or take type = \"polynomial\" to change both at once.");
        }
        Channel centre = move.shortest(transition.initial().stiffness(), section.positive("displacement_max"));
        return () -> new Design(quench(centre.during().knots().duration()), centre);
    }

    private Supplier<Design> formula(ProtocolType type) {
        double duration = section.positive("duration");
        double[] breaks = FormulaProtocol.breaks(section, duration);
        Supplier<Protocol> width = section.given(FormulaProtocol.QUANTITIES).isEmpty()
                ? () -> ramp(duration)
                : type.reader().apply(context);
        if (!section.has("position")) {
            return () -> new Design(width.get(), move.linear(duration));
        }
        TimeFormula position = TimeFormula.read(
                section,
                "position",
                section.si()
                        ? Quantity.unit(section.text("position_unit"), Dimension.LENGTH, section.path("position_unit"))
                        : 1,
                FormulaProtocol.timeUnit(section, List.of("position")));
        double narrowest = Math.sqrt(
                Math.min(transition.initial().variance(), transition.target().variance()));
        return () -> new Design(width.get(), move.centre(position.schedule(duration, breaks, narrowest)));
    }

    private Supplier<Design> table() {
        DataTable table = TableProtocol.open(context);
        TableChannels channels =
                new TableChannels(context, table, apparatus.potential().controls(), role);
        Optional<TableProtocol> width = channels.leavesStiffness()
                ? Optional.of(new TableProtocol(context, table, channels.taken()))
                : Optional.empty();
        Supplier<Map<String, Schedule>> schedules = channels.schedules();
        return () -> {
            Optional<Protocol> given = width.map(TableProtocol::design);
            Map<String, Schedule> found = schedules.get();
            Protocol protocol = given.orElseGet(
                    () -> ramp(found.values().iterator().next().knots().duration()));
            Map<String, Schedule> columns = role == AxisRole.FIRST ? found : Map.of();
            Channel centre = Optional.ofNullable(columns.get("position"))
                    .map(move::centre)
                    .orElseGet(() -> move.linear(protocol.duration()));
            return new Design(protocol, centre, columns);
        };
    }
}
