package org.nelsonsim.internal.reading;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.table.TextTable;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Interpolation;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.protocol.Tabulated;

/** Reads a protocol of the type {@code table}. */
final class TableProtocol {
    private final ProtocolType.Context context;
    private final Particle particle;
    private final TextTable table;
    private final TableLayout layout;
    private final Interpolation interpolation;
    private final String file;

    TableProtocol(ProtocolType.Context context) {
        this.context = context;
        Section section = context.section();
        particle = context.transition().particle();
        String name = section.text("file");
        file = TextFile.nameBeside(context.file(), name);
        Path source =
                Objects.requireNonNullElseGet(context.copies().get(name), () -> TextFile.beside(context.file(), name));
        if (!Files.exists(source)) {
            throw section.fault("file", "there is no file " + file + ". Give its path from the scenario's folder.");
        }
        table = new TextTable(file, source);
        layout = TableLayout.of(table, section);
        interpolation = section.choice(
                "interpolation",
                List.of(Interpolation.values()),
                isVariance() ? Interpolation.SPLINE : Interpolation.LINEAR);
        if (isVariance() && interpolation != Interpolation.SPLINE) {
            throw section.fault(
                    "interpolation",
                    "the stiffness follows from a variance's second derivative, which only a spline has. Set interpolation = \"spline\".");
        }
    }

    /** A width is squared as it is read, and is a variance from then on. */
    private boolean isVariance() {
        return layout.quantity().equals("variance") || layout.quantity().equals("width");
    }

    Protocol design() {
        Doubles times = new Doubles();
        Doubles values = new Doubles();
        Doubles kicks = new Doubles();
        table.forEach(row -> {
            double time = row.number(layout.time()) * layout.timeUnit();
            checkOrder(times, time, row);
            times.add(time);
            values.add(converted(row));
            kicks.add(layout.kick().map(row::number).orElse(0.0));
        });
        int rows = times.size();
        boolean backwards = times.get(rows - 1) < times.get(0);
        Function<Doubles, double[]> ordered = list -> IntStream.range(0, rows)
                .mapToDouble(i -> list.get(backwards ? rows - 1 - i : i))
                .toArray();
        double start = Math.min(times.get(0), times.get(rows - 1));
        if (times.get(rows - 1) == times.get(0)) {
            throw table.headerFault("the table covers no time. Give it rows at two times at least.");
        }
        double[] column = ordered.apply(values);
        context.notes()
                .accept("Read " + Digits.count(rows) + " rows of " + new File(file).getName() + " (" + table.dialect()
                        + "): the time from " + layout.time() + inUnit("time_unit")
                        + ", the " + layout.quantity().replace('_', ' ') + " from " + layout.value() + inUnit("unit")
                        + layout.kick().map(kick -> ", kicks from " + kick).orElse("")
                        + "; " + interpolation + " interpolation."
                        + (backwards ? " The rows run backwards in time." : "")
                        + (start == 0 ? "" : " Its time " + Digits.brief(start) + " is taken as 0."));
        checkEnds(column);
        return protocol(
                new Tabulated(
                        Arrays.stream(ordered.apply(times))
                                .map(time -> time - start)
                                .toArray(),
                        column,
                        interpolation),
                ordered.apply(kicks));
    }

    private String inUnit(String key) {
        return context.section().si() ? " in " + context.section().filled().get(key) : "";
    }

    private void checkOrder(Doubles times, double time, TextTable.Row row) {
        int count = times.size();
        if (count > 1) {
            double step = time - times.get(count - 1);
            double roundOff = Knots.ROUND_OFF * Math.abs(time);
            if (Math.abs(step) > roundOff && step * (times.get(count - 1) - times.get(0)) < 0) {
                throw table.fault(
                        row.line(),
                        "the time " + row.text(layout.time())
                                + " is out of order. Sort the rows by time, and check that " + layout.time()
                                + " is the time.");
            }
            if (Math.abs(time - times.get(count - 2)) <= roundOff) {
                throw table.fault(
                        row.line(),
                        "three rows have the time " + row.text(layout.time())
                                + ", where a jump takes two. Save the times with more digits.");
            }
        }
    }

    /** A frequency becomes a stiffness before it is interpolated. */
    private double converted(TextTable.Row row) {
        double value = row.number(layout.value()) * layout.unit();
        if (isVariance() && !(value > 0)) {
            throw table.fault(
                    row.line(),
                    "a " + layout.quantity() + " must be positive, not " + row.text(layout.value()) + ". Check that "
                            + layout.value() + " is the " + layout.quantity() + ".");
        }
        return switch (layout.quantity()) {
            case "frequency" -> particle.stiffnessAt(value);
            case "angular_frequency" -> particle.stiffnessAt(value / (2 * Math.PI));
            case "width" -> value * value;
            default -> value;
        };
    }

    private void checkEnds(double[] values) {
        ToDoubleFunction<Trap> own = isVariance()
                ? Trap::variance
                : layout.quantity().equals("classical_stiffness") ? Trap::classicalStiffness : Trap::stiffness;
        double first = values[0] / own.applyAsDouble(context.transition().initial());
        double last = values[values.length - 1]
                / own.applyAsDouble(context.transition().target());
        if (Math.abs(first - 1) > 0.1 || Math.abs(last - 1) > 0.1) {
            context.notes()
                    .accept("Warning: the table starts at " + Digits.brief(first, 3) + " times the "
                            + (isVariance() ? "variance" : "stiffness") + " of [initial], and ends at "
                            + Digits.brief(last, 3)
                            + " times that of [final]. Unless it is meant to jump, check the column and its unit.");
        }
        if (isVariance() && first != 1 && Math.abs(first - 1) < 1e-3) {
            Arrays.setAll(values, i -> values[i] / first);
            if (Math.abs(first - 1) > 1e-6) {
                context.notes()
                        .accept("The variances are divided by " + Digits.brief(first, 8)
                                + ", so that they start at that of [initial].");
            }
        }
    }

    private Protocol protocol(Tabulated table, double[] strengths) {
        Transition transition = context.transition();
        Schedule value = table.derivative(0);
        Schedule rate = table.derivative(1);
        if (isVariance()) {
            Schedule acceleration = table.derivative(2);
            return Bridge.fromVariance(
                    transition,
                    value.knots(),
                    (piece, time) ->
                            new Motion(value.on(piece, time), rate.on(piece, time), acceleration.on(piece, time)));
        }
        return layout.quantity().equals("classical_stiffness") || !particle.quantum()
                ? Bridge.fromClassicalStiffness(transition, value, rate)
                : Bridge.fromStiffness(transition, value, table.kicks(strengths));
    }
}
