package org.nelsonsim.internal.measured;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.Fit;
import org.nelsonsim.internal.filter.KalmanFilter;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.filter.Sensitivity;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.numerics.Sorted;

/** The sums that test the innovations, over all frames and by phase of the cycle. */
public final class Innovations implements Frames.Visitor {
    /** The histogram has bins of 1/32 over ±8, and one beyond on each side. */
    public static final double BIN_WIDTH = 1.0 / 32;

    public static final double LARGEST = 8;

    /** With fewer frames, the sum of a weight that is itself random is not normal enough. */
    private static final int LEAST_FRAMES = 30;

    /** What a fit leaves of a deviation is tested only above this part, under which its terms of second order would show. */
    private static final double LEAST_LEFT = 0.02;

    private static final Deviation[] DEVIATIONS = Deviation.values();

    // Each deviation's sums: the score, its second and third cumulants, and its covariance with each fitted parameter's
    // score.
    private static final int SUM = 0;
    private static final int SECOND = 1;
    private static final int THIRD = 2;
    private static final int CROSS = 3;

    private final FilmedSystem filmed;
    private final List<Parameter> parameters;
    private final int fitted;
    private final Sensitivity sensitivity;
    private final KalmanFilter plain;
    private final double[] phases;
    private final double[][] sums;
    private final long[] counts;
    private final double[] times;
    private final long[] histogram = new long[(int) (2 * LARGEST / BIN_WIDTH) + 2];
    private final double[] a = new double[DEVIATIONS.length];
    private final double[] b = new double[DEVIATIONS.length];
    private final int[] places;
    private double leastVariance = Double.POSITIVE_INFINITY;
    private @Nullable Surprise firstOutlier;

    /**
     * One frame's innovation.
     *
     * @param frame counted from 1 through all tracks
     * @param position from the frames' origin
     */
    public record Surprise(long frame, double position, double size) {}

    private Innovations(FilmedSystem filmed, Fit fit) {
        this.filmed = filmed;
        // A parameter that a bound holds back explains nothing, so nothing is taken out for it.
        List<Parameter> free = fit.parameters().stream()
                .filter(one -> !fit.atBound().contains(one))
                .toList();
        fitted = free.size();
        List<Parameter> probed = filmed.isClassical()
                ? List.of(Parameter.GAIN, Parameter.DIFFUSION, Parameter.DRAG)
                : List.of(Parameter.GAIN, Parameter.DIFFUSION);
        parameters = Stream.concat(free.stream(), probed.stream()).distinct().toList();
        places = probed.stream().mapToInt(parameters::indexOf).toArray();
        sensitivity = new Sensitivity(filmed, fit.calibration(), parameters);
        plain = filmed.filter(fit.calibration());
        double last = filmed.frames().lastTime();
        double end = Math.min(filmed.duration(), last);
        double reset = Math.min(filmed.reset(), last);
        phases = Sorted.union(Sorted.even(0, end, 8), Sorted.even(end, reset, 4), Sorted.even(reset, last, 4));
        sums = new double[phases.length][DEVIATIONS.length * (CROSS + fitted)];
        counts = new long[phases.length];
        times = new double[phases.length];
    }

    /** Over the first frames, at most so many. */
    public static Innovations of(FilmedSystem filmed, Fit fit, long most) {
        Innovations innovations = new Innovations(filmed, fit);
        filmed.frames().forEach(most, innovations);
        return innovations;
    }

    @Override
    public void track() {
        sensitivity.track();
        plain.track();
        Arrays.fill(a, 0);
        a[Deviation.MEAN.place()] = 1;
        b[Deviation.VARIANCE.place()] = 1;
    }

    @Override
    public void repeats(double length, long count) {
        sensitivity.repeats(length, count);
        plain.repeats(length, count);
    }

    @Override
    public void frame(double time, double position) {
        if (!filmed.describes(time)) {
            return;
        }
        sensitivity.frame(time, position);
        plain.predict(time);
        double innovation = sensitivity.innovation();
        double predicted = (sensitivity.filter().expected() - plain.expected()) / Math.sqrt(plain.variance());
        double spread = 1 - sensitivity.filter().variance() / plain.variance();
        // Where a frame tells little about the next, these weights are round-off.
        boolean remembers = spread > 1e-3;
        a[Deviation.QUADRATIC.place()] = remembers ? predicted * predicted - spread : 0;
        a[Deviation.CUBIC.place()] = remembers ? predicted * (predicted * predicted - 3 * spread) : 0;
        for (int i = 0; i < places.length; i++) {
            a[Deviation.GAIN.place() + i] = sensitivity.meanSlope(places[i]);
            b[Deviation.GAIN.place() + i] = sensitivity.widthSlope(places[i]);
        }
        int phase = Math.min(Sorted.floor(phases, time * (1 + 1e-9)), Math.max(0, phases.length - 2));
        counts[phase]++;
        times[phase] += time;
        add(innovation, sums[phase]);
        histogram[(int) Math.max(0, Math.min(histogram.length - 1, (innovation + LARGEST) / BIN_WIDTH + 1))]++;
        leastVariance = Math.min(leastVariance, sensitivity.filter().variance());
        if (firstOutlier == null && Math.abs(innovation) > LARGEST) {
            firstOutlier = new Surprise(count(), position, Math.abs(innovation));
        }
        remember(innovation);
    }

    private void add(double innovation, double[] into) {
        double excess = innovation * innovation - 1;
        for (int i = 0, at = 0; i < a.length; i++, at += CROSS + fitted) {
            into[at + SUM] += a[i] * innovation + b[i] * excess;
            into[at + SECOND] += a[i] * a[i] + 2 * b[i] * b[i];
            into[at + THIRD] += b[i] * (6 * a[i] * a[i] + 8 * b[i] * b[i]);
            for (int j = 0; j < fitted; j++) {
                into[at + CROSS + j] += a[i] * sensitivity.meanSlope(j) + 2 * b[i] * sensitivity.widthSlope(j);
            }
        }
    }

    private void remember(double innovation) {
        int first = Deviation.LAG_1.place();
        for (int i = Deviation.LAG_4.place(); i > first; i--) {
            a[i] = a[i - 1];
        }
        a[first] = innovation;
        for (int i = Deviation.DRIFT_8.place(); i <= Deviation.DRIFT_512.place(); i++) {
            a[i] += (innovation - a[i]) / DEVIATIONS[i].memory();
        }
    }

    public long count() {
        return sensitivity.count();
    }

    /** The least variance that any frame had, given those before it. */
    public double leastVariance() {
        return leastVariance;
    }

    /** The first innovation beyond the histogram's range, if under a thousandth of the frames have one. */
    public Optional<Surprise> outlier() {
        long beyond = histogram[0] + histogram[histogram.length - 1];
        return Optional.ofNullable(firstOutlier).filter(first -> beyond * 1000 < count());
    }

    public long[] histogram() {
        return histogram.clone();
    }

    /** Empty where the frames are too few for the test, or the fit has taken the deviation up. */
    public Optional<Score> overall(Deviation deviation) {
        double[] total = new double[sums[0].length];
        for (double[] phase : sums) {
            Arrays.setAll(total, i -> total[i] + phase[i]);
        }
        return score(deviation, total, count(), Double.NaN);
    }

    /** For each part of the cycle that allows the test: eight of the protocol, four of the hold, and four after the reset. */
    public List<Score> byPhase(Deviation deviation) {
        return IntStream.range(0, sums.length)
                .mapToObj(i -> score(deviation, sums[i], counts[i], times[i] / (double) counts[i]))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Score> score(Deviation deviation, double[] totals, long count, double time) {
        int at = deviation.place() * (CROSS + fitted);
        double[][] covariance =
                sensitivity.covariance(IntStream.range(0, fitted).toArray(), i -> 0);
        double sum = totals[at + SUM];
        double whole = totals[at + SECOND];
        double left = whole;
        for (int i = 0; i < fitted; i++) {
            for (int j = 0; j < fitted; j++) {
                sum -= totals[at + CROSS + i] * covariance[i][j] * sensitivity.score(j);
                left -= totals[at + CROSS + i] * covariance[i][j] * totals[at + CROSS + j];
            }
        }
        boolean fixedWeight = deviation == Deviation.MEAN || deviation == Deviation.VARIANCE;
        long least = fixedWeight ? 1 : (long) LEAST_FRAMES * deviation.memory();
        // Under 1e-6 the information is that of the differences' round-off.
        if (count < least || whole < 1e-6 || left < LEAST_LEFT * whole) {
            return Optional.empty();
        }
        double relaxations = totals[Deviation.GAIN.place() * (CROSS + fitted) + SECOND];
        return Optional.of(new Score(
                deviation,
                sum,
                left,
                totals[at + THIRD] / (whole * Math.sqrt(whole)),
                deviation.followsPosition() ? 1.5 / Math.sqrt(relaxations) : 0,
                time));
    }
}
