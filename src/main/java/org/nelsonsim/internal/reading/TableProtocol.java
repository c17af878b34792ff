package org.nelsonsim.internal.reading;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.format.DataFiles;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Interpolation;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.protocol.Tabulated;

/** Reads a protocol of the type {@code table}. */
final class TableProtocol {
    private static final long MOST_BYTES = 1L << 30;

    private final ProtocolType.Context context;
    private final Particle particle;
    private final DataTable table;
    private final TableLayout layout;
    private final Interpolation interpolation;
    private final String file;

    /** {@code taken} are the columns that hold something other than the time and the trap's strength. */
    TableProtocol(ProtocolType.Context context, DataTable table, List<Column> taken) {
        this.context = context;
        this.table = table;
        Section section = context.section();
        particle = context.transition().particle();
        file = TextFile.nameBeside(context.file(), section.text("file"));
        layout = TableLayout.of(table, section, taken);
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

    /** Reads the table of a trap that stays in place. */
    static Supplier<Protocol> inPlace(ProtocolType.Context context) {
        TableProtocol protocol = new TableProtocol(context, open(context), List.of());
        TableChannels.unread(protocol.table, protocol.layout).ifPresent(context.notes());
        return protocol::design;
    }

    static DataTable open(ProtocolType.Context context) {
        return open(context.section(), context.file(), context.copies());
    }

    static DataTable open(Section section, String scenario, Map<String, Path> copies) {
        String name = section.text("file");
        String file = TextFile.nameBeside(scenario, name);
        Path source = Objects.requireNonNullElseGet(copies.get(name), () -> TextFile.beside(scenario, name));
        if (!Files.exists(source)) {
            throw section.fault("file", "there is no file " + file + ". Give its path from the scenario's folder.");
        }
        if (source.toFile().length() > MOST_BYTES) {
            throw new InputException(file + ": the file is past the limit of 1 GB for a table. Thin it out.");
        }
        return DataFiles.open(
                file, source, section.has("dataset") ? Optional.of(section.text("dataset")) : Optional.empty());
    }

    /** A width is squared as it is read, and is a variance from then on. */
    private boolean isVariance() {
        return layout.quantity().equals("variance") || layout.quantity().equals("width");
    }

    Protocol design() {
        TableRows rows = TableRows.read(
                table,
                layout.time(),
                List.of(this::converted, row -> layout.kick().map(row::number).orElse(0.0)));
        double[] column = rows.columns().get(0);
        context.notes()
                .accept("Read " + Digits.count(column.length) + " rows of " + new File(file).getName() + " ("
                        + table.dialect()
                        + "): the time " + layout.time().description()
                        + ", the " + layout.quantity().replace('_', ' ') + " from " + layout.value() + inUnit("unit")
                        + layout.kick().map(kick -> ", kicks from " + kick).orElse("")
                        + "; " + interpolation + " interpolation."
                        + rows.remarks());
        TableLayout.positionWarnings(table, context.section()).forEach(context.notes());
        checkEnds(column);
        return protocol(
                new Tabulated(rows.times(), column, interpolation),
                rows.columns().get(1));
    }

    private String inUnit(String key) {
        return context.section().si() ? " in " + context.section().filled().get(key) : "";
    }

    /** A frequency becomes a stiffness before it is interpolated. */
    private double converted(DataTable.Row row) {
        double value = row.number(layout.value()) * layout.unit();
        if (isVariance() && !(value > 0)) {
            throw table.fault(
                    row.line(),
                    "a " + layout.quantity() + " must be positive, not " + row.text(layout.value()) + ". Check that "
                            + layout.value() + " is the " + layout.quantity() + ".");
        }
        return switch (layout.quantity()) {
            case "frequency" -> context.stiffnessAt(value);
            case "angular_frequency" -> context.stiffnessAt(value / (2 * Math.PI));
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
            return context.fromVariance(
                    value.knots(),
                    (piece, time) ->
                            new Motion(value.on(piece, time), rate.on(piece, time), acceleration.on(piece, time)));
        }
        return layout.quantity().equals("classical_stiffness") || !particle.quantum()
                ? context.fromClassicalStiffness(value, rate, table.kicks(strengths))
                : Bridge.fromStiffness(transition, value, table.kicks(strengths));
    }
}
