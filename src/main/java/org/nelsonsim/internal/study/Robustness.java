package org.nelsonsim.internal.study;

import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/** What errors of the hardware do to a protocol. The two traps at rest stay as they are. */
public final class Robustness implements StudyResult {
    /** Errors are tried up to this size. */
    public static final double LARGEST = 0.5;

    private final Protocol protocol;
    private final Dynamics dynamics;
    private final double allowedMiss;

    /** For each step: the kick before it, its length, and the stiffness at its start, middle and end. */
    private final double[] steps;

    private final Map<Fault, Double> limits = new EnumMap<>(Fault.class);

    public enum Fault {
        /** The stiffness and the kicks are too strong by a fraction. */
        GAIN,
        /** The whole protocol is played too slowly by a fraction. */
        TIMING
    }

    /** The particle's motion with no error sets the steps. */
    public Robustness(Protocol protocol, Evolution motion, Dynamics dynamics) {
        this.protocol = protocol;
        this.dynamics = dynamics;
        allowedMiss = dynamics.measure().allowedMiss();
        Schedule stiffness = protocol.stiffness();
        double[] cells = StepPlanner.cells(
                protocol.knots().times(),
                motion.mesh(),
                time -> Math.max(
                        2 * Math.PI * Math.abs(protocol.particle().frequency(stiffness.after(time))),
                        protocol.particle().diffusion() / motion.variance().after(time)));
        Doubles table = new Doubles();
        for (int cell = 1; cell < cells.length; cell++) {
            int piece = protocol.knots().pieceAfter(cells[cell - 1]);
            double[] times = Sorted.even(cells[cell - 1], cells[cell], cells.length > 2000 ? 2 : 8);
            for (int i = 1; i < times.length; i++) {
                DoubleStream.of(
                                protocol.drive().kickAt(times[i - 1]),
                                times[i] - times[i - 1],
                                stiffness.on(piece, times[i - 1]),
                                stiffness.on(piece, (times[i - 1] + times[i]) / 2),
                                stiffness.on(piece, times[i]))
                        .forEach(table::add);
            }
        }
        steps = table.toArray();
        for (Fault fault : Fault.values()) {
            limits.put(fault, search(fault));
        }
    }

    /** The fidelity lost at this relative error; for a classical system, the relative error of the final variance. */
    public double miss(Fault fault, double error) {
        double gain = fault == Fault.GAIN ? 1 + error : 1;
        double stretch = fault == Fault.TIMING ? 1 + error : 1;
        Dynamics.Response response = dynamics.start();
        for (int i = 0; i < steps.length; i += 5) {
            response.kick(steps[i] * gain * stretch);
            response.step(steps[i + 1] * stretch, steps[i + 2] * gain, steps[i + 3] * gain, steps[i + 4] * gain);
        }
        response.kick(protocol.drive().kickAt(protocol.duration()) * gain * stretch);
        return response.miss();
    }

    public ArrivalMeasure measure() {
        return dynamics.measure();
    }

    @Override
    public List<Fact> facts(Units units) {
        return List.of(new Fact(
                "robustness",
                limit(Fault.GAIN) == 0
                        ? "none: it does not arrive even with no error"
                        : "arrival survives " + survived(Fault.GAIN) + " in the gain, and " + survived(Fault.TIMING)
                                + " in the timing"));
    }

    private String survived(Fault fault) {
        return Double.isNaN(limit(fault))
                ? "any error up to " + Digits.percent(LARGEST)
                : "an error of " + Digits.percent(limit(fault));
    }

    /** The smallest error, of either sign, at which arrival fails: 0 if it always does, NaN if none up to {@link #LARGEST}. */
    public double limit(Fault fault) {
        return Objects.requireNonNull(limits.get(fault));
    }

    private double search(Fault fault) {
        DoublePredicate fails = error -> Math.max(miss(fault, error), miss(fault, -error)) > allowedMiss;
        if (fails.test(0)) {
            return 0;
        }
        // Close steps where a long protocol's miss may swing, and wide ones while it is far from the allowed one.
        double error = 1e-9;
        while (error < LARGEST) {
            double next = Math.min(
                    LARGEST,
                    error
                            * (Math.max(miss(fault, error), miss(fault, -error)) < 1e-3 * allowedMiss && error < 1e-3
                                    ? 10
                                    : 1.5));
            if (fails.test(next)) {
                return Digits.round(Bisection.first(fails, error, next, 14), 4, RoundingMode.HALF_EVEN);
            }
            error = next;
        }
        return Double.NaN;
    }
}
