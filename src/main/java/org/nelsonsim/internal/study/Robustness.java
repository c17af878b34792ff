package org.nelsonsim.internal.study;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;

/**
 * What errors of the hardware do to a protocol. The two traps at rest stay as they are. No check reads it, so each limit
 * is found only when it is asked for.
 */
public final class Robustness implements StudyResult {
    /** Errors are tried up to this size. */
    public static final double LARGEST = 0.5;

    /** A response that takes no longer than this, in seconds, can afford the 100 passes of each full search. */
    private static final double QUICK = 2e-3;

    /** The pairs of passes that an estimate usually takes, and the most that it may. */
    private static final double USUAL_PAIRS = 2.5;

    private static final int MOST_PAIRS = 10;

    /** In passes of a response: what planning and confirming a grid take at least. */
    private static final double PLANNING = 8;

    /** In seconds: starting, and writing the report. */
    private static final double OVERHEAD = 3;

    private final ToDoubleBiFunction<Fault, Double> pass;
    private final ArrivalMeasure measure;
    private final List<Fault> faults;
    private final boolean estimate;
    private final Map<Fault, Map<Double, Double>> misses = new EnumMap<>(Fault.class);
    private final Map<Fault, Double> limits = new EnumMap<>(Fault.class);

    public enum Fault {
        /** The stiffness and the kicks are too strong by a fraction. */
        GAIN("Gain of the stiffness", "gain"),
        /** The whole protocol is played too slowly by a fraction. */
        TIMING("Timing", "timing"),
        /** The centre's distance from its start is too large by a fraction. */
        POSITION("Gain of the move", "move");

        private final String title;
        private final String noun;

        Fault(String title, String noun) {
            this.title = title;
            this.noun = noun;
        }

        public String title() {
            return title;
        }

        /** A drive with this fault, of a relative size. Its hold stays as it is. */
        public Drive appliedTo(Drive drive, double error) {
            double factor = 1 + error;
            double origin = drive.initial().position();
            return switch (this) {
                case GAIN -> changed(drive, setting -> setting.withStiffness(factor * setting.stiffness()), factor);
                case TIMING -> stretched(drive, factor);
                case POSITION ->
                    changed(drive, setting -> setting.withPosition(origin + factor * (setting.position() - origin)), 1);
            };
        }

        private static Drive changed(Drive drive, UnaryOperator<TrapSetting> change, double kickFactor) {
            return new Drive(
                    drive.knots(),
                    drive.initial(),
                    (piece, time) ->
                            piece == drive.knots().hold() ? drive.on(piece, time) : change.apply(drive.on(piece, time)),
                    drive.kicks().stream()
                            .map(kick -> new Kick(kick.time(), kickFactor * kick.strength()))
                            .toList());
        }

        private static Drive stretched(Drive drive, double factor) {
            Knots old = drive.knots();
            Knots knots = Knots.of(
                            factor * old.duration(),
                            Arrays.stream(old.breaks())
                                    .map(time -> factor * time)
                                    .toArray())
                    .refinedAt(Arrays.stream(old.times())
                            .map(time -> factor * time)
                            .toArray());
            Drive.Shape shape = (piece, time) -> {
                // Round-off may have merged two knots.
                int own = knots.hold() == old.hold()
                        ? piece
                        : old.pieceAfter((knots.start(piece) + knots.end(piece)) / 2 / factor);
                return drive.on(own, Math.max(old.start(own), Math.min(old.end(own), time / factor)));
            };
            return new Drive(
                    knots,
                    drive.initial(),
                    shape,
                    drive.kicks().stream()
                            .map(kick -> new Kick(factor * kick.time(), factor * kick.strength()))
                            .toList());
        }
    }

    private Robustness(
            ToDoubleBiFunction<Fault, Double> pass, ArrivalMeasure measure, List<Fault> faults, boolean estimate) {
        this.pass = pass;
        this.measure = measure;
        this.faults = faults;
        this.estimate = estimate;
        faults.forEach(fault -> misses.put(fault, new ConcurrentHashMap<>()));
    }

    /** In a harmonic trap whose centre rests. The particle's motion with no error sets the steps. */
    public static Robustness ofHarmonic(Protocol protocol, Evolution motion, Dynamics dynamics) {
        return new Robustness(
                new HarmonicErrors(protocol, motion, dynamics)::miss,
                dynamics.measure(),
                List.of(Fault.GAIN, Fault.TIMING),
                false);
    }

    /**
     * On any system. It is left out where it would be over a third of the run, on two cores.
     *
     * @param routeSeconds what the routes are reckoned to take there
     */
    public static Robustness of(Drive drive, DriveResponse response, ArrivalMeasure measure, double routeSeconds) {
        List<Fault> faults = drive.travel() > 0 ? List.of(Fault.values()) : List.of(Fault.GAIN, Fault.TIMING);
        double cost = response.cost();
        boolean affordable =
                (1 + USUAL_PAIRS * faults.size()) * cost <= (OVERHEAD + routeSeconds + PLANNING * cost) / 2;
        return new Robustness(
                (fault, error) -> missAtEnd(response, fault.appliedTo(drive, error)),
                measure,
                affordable ? faults : List.of(),
                cost > QUICK);
    }

    /** A drive that takes the particle beyond what the route can follow does not arrive. */
    private static double missAtEnd(DriveResponse response, Drive drive) {
        try {
            double miss = response.follow(drive, new double[] {drive.duration()})
                    .get(0)
                    .miss();
            return Double.isNaN(miss) ? 1 : miss;
        } catch (InputException beyondTheRoute) {
            return 1;
        }
    }

    /** Those that were studied; none if the study is left out. */
    public List<Fault> faults() {
        return faults;
    }

    /** Whether the limits come from a few passes, and have two digits. */
    public boolean isEstimate() {
        return estimate;
    }

    public ArrivalMeasure measure() {
        return measure;
    }

    /** The miss at the protocol's end, at this relative error. */
    public double miss(Fault fault, double error) {
        // With no error all faults are alike. Adding 0 makes −0 the same key as 0.
        Map<Double, Double> known = Objects.requireNonNull(misses.get(error == 0 ? Fault.GAIN : fault));
        Double miss = known.get(error + 0.0);
        if (miss == null) {
            miss = pass.applyAsDouble(fault, error);
            known.put(error + 0.0, miss);
        }
        return miss;
    }

    private double worseMiss(Fault fault, double error) {
        DoubleStream signed = DoubleStream.of(error, -error);
        return (estimate ? signed.parallel() : signed)
                .map(one -> miss(fault, one))
                .max()
                .orElseThrow();
    }

    /** The errors of a figure, in increasing order. For an estimate they need few passes more, or none. */
    public double[] drawnErrors(Fault fault) {
        double limit = limit(fault);
        double reach = limit > 0 ? Math.min(LARGEST, 2 * limit) : limit == 0 ? 0.1 : LARGEST;
        if (!estimate) {
            return Sorted.even(-reach, reach, 40);
        }
        double[] tried = Objects.requireNonNull(misses.get(fault)).keySet().stream()
                .mapToDouble(error -> error)
                .filter(error -> Math.abs(error) <= reach)
                .toArray();
        return Sorted.union(tried, tried.length > 1 ? new double[] {0} : new double[] {-reach, 0, reach});
    }

    @Override
    public List<Fact> facts(Units units) {
        return List.of(new Fact("robustness", summary()));
    }

    private String summary() {
        if (faults.isEmpty()) {
            return "left out, for it would take over a third of the run";
        }
        if (limit(Fault.GAIN) == 0) {
            return "none: it does not arrive even with no error";
        }
        List<String> parts = faults.stream()
                .map(fault -> survived(fault) + " in the " + fault.noun)
                .toList();
        return "arrival survives " + String.join(", ", parts.subList(0, parts.size() - 1)) + ", and "
                + parts.get(parts.size() - 1) + (estimate ? " (estimated from a few passes)" : "");
    }

    private String survived(Fault fault) {
        return Double.isNaN(limit(fault))
                ? "any error up to " + Digits.percent(LARGEST)
                : "an error of " + Digits.percent(limit(fault));
    }

    /**
     * The smallest error, of either sign, at which arrival fails: 0 if it always does. It is NaN if none does up to
     * {@link #LARGEST}, or if the fault was not studied.
     */
    public synchronized double limit(Fault fault) {
        if (!faults.contains(fault)) {
            return Double.NaN;
        }
        return limits.computeIfAbsent(
                fault,
                key -> miss(fault, 0) > measure.allowedMiss() ? 0 : estimate ? interpolate(fault) : search(fault));
    }

    private double search(Fault fault) {
        double allowedMiss = measure.allowedMiss();
        DoublePredicate fails = error -> worseMiss(fault, error) > allowedMiss;
        // Close steps where a long protocol's miss may swing, and wide ones while it is far from the allowed one.
        double error = 1e-9;
        while (error < LARGEST) {
            double next = Math.min(
                    LARGEST, error * (worseMiss(fault, error) < 1e-3 * allowedMiss && error < 1e-3 ? 10 : 1.5));
            if (fails.test(next)) {
                return Digits.round(Bisection.first(fails, error, next, 14), 4, RoundingMode.HALF_EVEN);
            }
            error = next;
        }
        return Double.NaN;
    }

    /** The secant method on the distance from the target, which is nearly linear in the error. */
    private double interpolate(Fault fault) {
        double goal = distance(measure.allowedMiss());
        double arrives = 0;
        double fails = Double.POSITIVE_INFINITY;
        double previous = 0;
        double previousDistance = distance(miss(fault, 0));
        double error = fault == Fault.POSITION ? 1e-3 : 1e-2;
        for (int pair = 0; pair < MOST_PAIRS; pair++) {
            double miss = worseMiss(fault, error);
            if (miss > measure.allowedMiss()) {
                fails = error;
            } else if (error == LARGEST) {
                return Double.NaN;
            } else {
                arrives = error;
            }
            double next = error + (goal - distance(miss)) * (error - previous) / (distance(miss) - previousDistance);
            if (next >= arrives && next <= Math.min(fails, LARGEST) && Math.abs(next - error) <= 0.05 * error) {
                return Digits.round(next, 2, RoundingMode.HALF_EVEN);
            }
            // A fidelity near 0 says nothing of how far off the error is.
            if (miss < 0.999 || !(measure instanceof ArrivalMeasure.Fidelity)) {
                previous = error;
                previousDistance = distance(miss);
            } else {
                next = error / 30;
            }
            double highest = Math.min(fails, 8 * error);
            error = Math.min(
                    LARGEST,
                    next > arrives && next < highest ? next : highest < fails ? highest : (arrives + fails) / 2);
        }
        return Digits.round(Math.max(Double.MIN_NORMAL, arrives), 2, RoundingMode.DOWN);
    }

    /** Exactly linear in the displacement of a Gaussian. */
    private double distance(double miss) {
        return measure instanceof ArrivalMeasure.Fidelity
                ? Math.sqrt(-StrictMath.log1p(-Math.max(0, Math.min(0.999, miss))))
                : miss;
    }
}
