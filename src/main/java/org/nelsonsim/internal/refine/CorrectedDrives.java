package org.nelsonsim.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Schedule;

/**
 * The drives that a first guess becomes under corrections of its controls. Coefficients are listed term by term, with one
 * for each control, so more terms only add zeros at the end.
 *
 * @param scales for each control, as {@link CorrectionSeries} takes it
 */
record CorrectedDrives(
        Drive guess, List<LimitedControl> controls, List<DoubleUnaryOperator> scales, double filterTime) {
    private static final int LEAST_SLEW_CELLS = 256;

    /** The number of coefficients with so many sines. */
    int size(int terms) {
        return controls.size() * (terms + CorrectionSeries.endTerms(filterTime));
    }

    int terms(double[] coefficients) {
        return coefficients.length / controls.size() - CorrectionSeries.endTerms(filterTime);
    }

    Drive with(double[] coefficients) {
        Knots own = guess.knots();
        double duration = guess.duration();
        int terms = terms(coefficients);
        List<Schedule> wanted = IntStream.range(0, controls.size())
                .mapToObj(control -> wanted(control, coefficients))
                .toList();
        // A knot for each half wave makes every route's steps follow the series.
        Knots even = own.refinedAt(Sorted.even(0, duration, terms));
        Knots knots = even;
        List<Schedule.Shape> shapes = new ArrayList<>();
        for (int index = 0; index < controls.size(); index++) {
            LimitedControl limits = controls.get(index);
            Schedule schedule = wanted.get(index);
            if (Double.isFinite(limits.slew())) {
                double[] times = Sorted.even(0, duration, terms * Math.max(4, LEAST_SLEW_CELLS / terms));
                knots = knots.refinedAt(times);
                shapes.add(joined(times, slewLimited(schedule, limits, times)));
            } else {
                if (limits.isLimited()) {
                    double[] mesh =
                            even.refinedAt(Sorted.even(0, duration, 8 * terms)).times();
                    knots = knots.refinedAt(ControlLimits.crossings(schedule, limits, mesh));
                }
                shapes.add((piece, time) -> limits.clipped(schedule.on(piece, time)));
            }
        }
        return new Drive(knots, guess.initial(), shape(knots, shapes), kicks());
    }

    /** No limit on the stiffness allows a delta kick. */
    private List<Kick> kicks() {
        return controls.stream().anyMatch(one -> one.control() instanceof Control.Stiffness && one.isLimited())
                ? List.of()
                : guess.kicks();
    }

    private Schedule wanted(int control, double[] coefficients) {
        CorrectionSeries series = new CorrectionSeries(
                scales.get(control),
                filterTime,
                IntStream.iterate(control, i -> i < coefficients.length, i -> i + controls.size())
                        .mapToDouble(i -> coefficients[i])
                        .toArray());
        Control own = controls.get(control).control();
        return new Schedule(
                guess.knots(), (piece, time) -> own.of(guess.on(piece, time)) + series.at(time / guess.duration()));
    }

    private double[] slewLimited(Schedule wanted, LimitedControl limits, double[] times) {
        double[] values = Arrays.stream(times).map(wanted::after).toArray();
        values[0] = limits.control().of(guess.initial());
        values[values.length - 1] = limits.control().of(guess.held());
        return ControlLimits.slewLimited(values, limits, guess.duration());
    }

    private static Schedule.Shape joined(double[] times, double[] values) {
        return (piece, time) -> {
            int cell = Math.min(times.length - 2, Sorted.floor(times, time));
            double share = (time - times[cell]) / (times[cell + 1] - times[cell]);
            double value = values[cell] + share * (values[cell + 1] - values[cell]);
            // Round-off must not carry it past a limit that one end lies on.
            return Math.max(
                    Math.min(values[cell], values[cell + 1]),
                    Math.min(Math.max(values[cell], values[cell + 1]), value));
        };
    }

    /** The controls' shapes are on the guess's pieces. */
    private Drive.Shape shape(Knots knots, List<Schedule.Shape> shapes) {
        int[] pieces = IntStream.range(0, knots.hold())
                .map(piece -> guess.knots().pieceAfter((knots.start(piece) + knots.end(piece)) / 2))
                .toArray();
        TrapSetting held = guess.held();
        return (piece, time) -> {
            if (piece == knots.hold()) {
                return held;
            }
            TrapSetting setting = guess.on(pieces[piece], time);
            for (int index = 0; index < controls.size(); index++) {
                setting = controls.get(index)
                        .control()
                        .with(setting, shapes.get(index).at(pieces[piece], time));
            }
            return setting;
        };
    }

    /** The drive of another axis, whose stiffness keeps its proportion to that of a corrected drive. */
    static Drive following(Drive leader, Drive own) {
        double ratio = own.initial().stiffness() / leader.initial().stiffness();
        TrapSetting held = own.held();
        return new Drive(
                leader.knots(),
                own.initial(),
                (piece, time) -> piece == leader.knots().hold()
                        ? held
                        : held.withStiffness(ratio * leader.on(piece, time).stiffness()),
                leader.kicks().stream()
                        .map(kick -> new Kick(kick.time(), ratio * kick.strength()))
                        .toList());
    }
}
