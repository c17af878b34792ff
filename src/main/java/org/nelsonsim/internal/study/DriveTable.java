package org.nelsonsim.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.design.IntendedRows;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Sampling;

/** Chooses the rows of {@code protocol.csv} for a whole drive, and adds more until they replay it. */
public final class DriveTable {
    private static final int MOST_ROWS = 1_000_000;
    private static final int CHECKED_TIMES = 16;

    /** A response that would take longer than this, in seconds, gives way to the trap's harmonic part. */
    private static final double MOST_SECONDS = 0.25;

    /** So does one whose few long steps the rows would turn into a replay longer than this. */
    private static final double MOST_REPLAY_SECONDS = 3;

    /** A route takes about this many steps through the scenario's own drive, and two for each row of a replay. */
    private static final double USUAL_STEPS = 2000;

    /** However long the move, the final state must be this close, which costs 1e-8 of the fidelity. */
    private static final double FURTHEST_STATE = 1e-4;

    /** A route that sees only the rows and their middles finds three quarters of the table's error. */
    private static final double MARGIN = 4.0 / 3;

    private final Protocol protocol;
    private final TrapSystem system;
    private final Drive drive;
    private final DriveResponse response;
    private final double startVariance;
    private final double travel;

    /** The size of each number of a setting, as {@link #numbers} lists them. */
    private final double[] scales;

    private DriveTable(AxisScenario scenario, DriveResponse response, double startVariance) {
        protocol = scenario.settings().protocol();
        system = scenario.system();
        drive = system.drive();
        this.response = response;
        this.startVariance = startVariance;
        travel = drive.travel();
        scales = numbers(drive.initial());
        Arrays.setAll(scales, i -> {
            Interval range = drive.range(setting -> numbers(setting)[i]);
            return Math.max(Math.abs(range.low()), Math.abs(range.high()));
        });
    }

    /** The variance at the start sets the size of the Gaussian that stands in for a costly response. */
    public static TableReplay of(AxisScenario scenario, DriveResponse response, double startVariance) {
        return new DriveTable(scenario, response, startVariance).table();
    }

    private TableReplay table() {
        double[] times = firstTimes();
        while (true) {
            TableReplay table = rows(times);
            double[] now = times;
            boolean[] bent = new boolean[times.length];
            int bends = 0;
            for (int i = 1; i < now.length; i++) {
                bent[i] = largest(sags(now[i - 1], now[i]), 0) > 1e-15;
                bends += bent[i] ? 1 : 0;
            }
            if (bends == 0) {
                return table;
            }
            replay(table, times);
            // The error falls as the square of the rows' spacing.
            double wanted = Math.ceil(1.1 * Math.sqrt(table.largestError() / TableReplay.TOLERANCE));
            int parts = (int) Math.min(Math.min(32, wanted), 1 + (MOST_ROWS - times.length) / (double) bends);
            if (table.isFaithful() || parts < 2) {
                return table;
            }
            times = divided(times, bent, parts);
            if (times.length == now.length) {
                return table;
            }
        }
    }

    private double[] divided(double[] times, boolean[] bent, int parts) {
        Doubles finer = new Doubles();
        for (int i = 1; i < times.length; i++) {
            int count = bent[i] && hasRoom(times[i - 1], times[i], parts) ? parts : 1;
            for (int part = 0; part < count; part++) {
                finer.add(times[i - 1] + (times[i] - times[i - 1]) * part / count);
            }
        }
        finer.add(drive.duration());
        return finer.toArray();
    }

    /** A reader takes rows that are much closer for a jump. */
    private boolean hasRoom(double from, double to, int parts) {
        return (to - from) / parts > 4 * Knots.ROUND_OFF * drive.duration();
    }

    /** The rows that the stiffness needs, and more where anything else bends sharply. */
    private double[] firstTimes() {
        double[] coarse = drive.knots()
                .refinedAt(new IntendedRows(protocol).times())
                .refinedAt(Sorted.even(0, drive.duration(), 2000))
                .times();
        Doubles times = new Doubles();
        times.add(0);
        for (int i = 1; i < coarse.length; i++) {
            resolve(coarse[i - 1], coarse[i], times);
        }
        return times.toArray();
    }

    /** The harmonic part cannot show what the interactions and the controls do, so those are followed more closely. */
    private void resolve(double from, double to, Doubles times) {
        double[] sags = sags(from, to);
        if (times.size() < MOST_ROWS / 2
                && hasRoom(from, to, 2)
                && (largest(sags, 0) > 1e-5 || largest(sags, 2) > 1e-7)) {
            resolve(from, (from + to) / 2, times);
            resolve((from + to) / 2, to, times);
        } else {
            times.add(to);
        }
    }

    private static double largest(double[] values, int first) {
        return Arrays.stream(values, first, values.length).max().orElseThrow();
    }

    /** How far each number is from its chord, over its size. It is taken off the middle, where an odd bend would hide. */
    private double[] sags(double from, double to) {
        int piece = drive.knots().pieceAfter(from);
        double inside = from + 0.45 * (to - from);
        double[] first = numbers(drive.on(piece, from));
        double[] last = numbers(drive.on(piece, to));
        double[] sags = numbers(drive.on(piece, inside));
        double share = (inside - from) / (to - from);
        Arrays.setAll(
                sags,
                i -> Math.abs(sags[i] - first[i] - share * (last[i] - first[i])) / (scales[i] + Double.MIN_NORMAL));
        return sags;
    }

    /** The stiffness, the position, the three interactions, and the controls. */
    private static double[] numbers(TrapSetting setting) {
        double[] numbers = new double[5 + setting.controls().length];
        numbers[0] = setting.stiffness();
        numbers[1] = setting.position();
        numbers[2] = setting.interactions().quartic();
        numbers[3] = setting.interactions().coupling();
        numbers[4] = setting.interactions().hartree();
        System.arraycopy(setting.controls(), 0, numbers, 5, setting.controls().length);
        return numbers;
    }

    private TableReplay rows(double[] times) {
        QuantumDrive kicks = drive.stiffness();
        IntendedRows intended = new IntendedRows(protocol);
        List<Sampling.Row> rows = new ArrayList<>();
        List<TrapSetting> settings = new ArrayList<>();
        for (double time : times) {
            TrapSetting after = drive.after(time);
            if (drive.knots().isBreak(time) && (kicks.kickAt(time) != 0 || differ(drive.before(time), after))) {
                settings.add(drive.before(time));
                rows.add(intended.before(time, drive.before(time).stiffness()));
            }
            settings.add(after);
            rows.add(intended.after(time, after.stiffness(), kicks.kickAt(time)));
        }
        return new TableReplay(rows, settings);
    }

    private boolean differ(TrapSetting one, TrapSetting other) {
        double[] first = numbers(one);
        double[] second = numbers(other);
        return IntStream.range(0, first.length).anyMatch(i -> Math.abs(first[i] - second[i]) > 1e-12 * scales[i]);
    }

    /** The table and the drive are played on the same knots, so that the route's own error drops out. */
    private void replay(TableReplay table, double[] times) {
        Knots knots = drive.knots()
                .refinedAt(times)
                .refinedAt(IntStream.range(1, times.length)
                        .mapToDouble(i -> (times[i - 1] + times[i]) / 2)
                        .toArray());
        double[] rowTimes =
                table.rows().stream().mapToDouble(Sampling.Row::time).toArray();
        Drive.Shape exact = (piece, time) -> drive.on(drive.knots().pieceAfter(knots.start(piece)), time);
        Drive.Shape linear = (piece, time) -> between(table.settings(), rowTimes, knots.start(piece), time);
        DriveResponse route = response.cost() * Math.max(1, knots.hold() / USUAL_STEPS) <= MOST_SECONDS
                        && response.cost(knots) <= MOST_REPLAY_SECONDS
                ? response
                : new HarmonicResponse(system, startVariance);
        double[] during = Arrays.stream(Sorted.even(0, drive.duration(), CHECKED_TIMES))
                .map(time -> times[Sorted.floor(times, time)])
                .toArray();
        double stiffness = drive.held().stiffness();
        double quarter = stiffness > 0 ? Math.PI / 2 / system.body().rate(stiffness) : 0;
        // A trap whose harmonic part is this weak is held by another term.
        boolean swings = quarter > 0 && (system.isHarmonic() || quarter < drive.duration());
        double[] checked = Sorted.union(during, new double[] {drive.duration() + (swings ? quarter : 0)});
        List<List<DriveResponse.Reached>> passes = Stream.of(exact, linear)
                .parallel()
                .map(shape -> route.follow(new Drive(knots, drive.initial(), shape, drive.kicks()), checked))
                .toList();
        compare(table, checked, passes.get(0), passes.get(1));
    }

    private void compare(
            TableReplay table, double[] times, List<DriveResponse.Reached> exact, List<DriveResponse.Reached> tabled) {
        double quanta = 0;
        double quantaError = 0;
        for (int i = 0; i < times.length; i++) {
            DriveResponse.Reached wanted = exact.get(i);
            DriveResponse.Reached got = tabled.get(i);
            double width = Math.sqrt(wanted.variance());
            double excursion = travel + Math.abs(wanted.mean() - exact.get(0).mean());
            table.note(MARGIN * (got.variance() / wanted.variance() - 1), times[i]);
            table.note(MARGIN * (got.mean() - wanted.mean()) / (width + excursion), times[i]);
            if (times[i] == drive.duration()) {
                double allowance = Math.min(1 + excursion / width, FURTHEST_STATE / TableReplay.TOLERANCE);
                table.note(MARGIN * (got.miss() - wanted.miss()) / Math.max(1, wanted.miss()), times[i]);
                table.note(MARGIN * distance(wanted, got) / allowance, times[i]);
            }
            // The offsets at the end and a quarter period later give the quanta of sloshing, which the miss hides once
            // it is near 1.
            if (times[i] >= drive.duration() && drive.held().stiffness() > 0) {
                double offset = (wanted.mean() - system.potential().minimum(drive.held())) / width;
                quanta += offset * offset / 4;
                quantaError += Math.abs(offset * (got.mean() - wanted.mean())) / (2 * width);
            }
        }
        table.note(MARGIN * quantaError / Math.max(1, quanta), drive.duration());
    }

    /** Between two states. Far from the target the residual says nothing of it. */
    private static double distance(DriveResponse.Reached one, DriveResponse.Reached other) {
        double squares = 0;
        for (int i = 0; i < one.residual().length && one.miss() < 0.5; i++) {
            squares += (one.residual()[i] - other.residual()[i]) * (one.residual()[i] - other.residual()[i]);
        }
        return Math.sqrt(squares);
    }

    /** On the line that leaves the last row at or before {@code start}. */
    private static TrapSetting between(List<TrapSetting> settings, double[] times, double start, double time) {
        int row = Sorted.floor(times, start);
        while (row + 1 < times.length && times[row + 1] <= start) {
            row++;
        }
        if (row + 1 == times.length) {
            return settings.get(row);
        }
        double share = (time - times[row]) / (times[row + 1] - times[row]);
        double[] values = numbers(settings.get(row));
        double[] next = numbers(settings.get(row + 1));
        Arrays.setAll(values, i -> values[i] + share * (next[i] - values[i]));
        return new TrapSetting(
                values[0],
                values[1],
                new Interactions(values[2], values[3], values[4]),
                Arrays.copyOfRange(values, 5, values.length),
                time);
    }
}
