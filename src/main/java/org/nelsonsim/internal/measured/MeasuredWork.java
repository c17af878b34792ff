package org.nelsonsim.internal.measured;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.moments.GaussianMoments;
import org.nelsonsim.internal.moments.HarmonicSystem;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;

/**
 * The work ∫ ∂V/∂t dt that the protocol does on a classical particle. It is linear in the position's first two moments. Each
 * frame measures those for the times nearest to it, and the scenario supplies only their shape between frames.
 */
final class MeasuredWork {
    private static final int INTERVALS = 4000;

    private final double duration;
    private final double interval;
    private final double exposure;
    private final double cameraVariance;
    private final double[] times;
    private final double[] means;
    private final double[] variances;

    /** The work up to each time that is due to the variance; and that which a shift of the mean by 1 would add. */
    private final double[] byVariance;

    private final double[] byMean;
    private final double expected;
    private final Moments repeats = new Moments();

    private double sum;
    private double previous = Double.NaN;
    private double varianceExcess;
    private double meanExcess;
    private boolean covered = true;

    /** Empty for Nelson's paths and for kicks, whose work needs the momentum. */
    static Optional<MeasuredWork> of(FilmedSystem filmed, Calibration calibration) {
        return filmed.isClassical() && filmed.trap().drive().kicks().isEmpty()
                ? Optional.of(new MeasuredWork(filmed, calibration))
                : Optional.empty();
    }

    private MeasuredWork(FilmedSystem filmed, Calibration calibration) {
        HarmonicSystem system = filmed.system(calibration);
        Drive drive = system.drive();
        duration = drive.duration();
        interval = filmed.frames().interval().orElse(0);
        exposure = calibration.value(Parameter.EXPOSURE);
        cameraVariance = filmed.filter(calibration).cameraVariance();
        GaussianMoments moments = new GaussianMoments(system, duration);
        times = Sorted.union(drive.knots().times(), Sorted.even(0, duration, INTERVALS));
        means = Arrays.stream(times).map(time -> moments.after(time).mean()).toArray();
        variances =
                Arrays.stream(times).map(time -> moments.after(time).variance()).toArray();
        byVariance = new double[times.length];
        byMean = new double[times.length];
        double total = 0;
        TrapSetting before = drive.initial();
        for (int i = 0; i < times.length; i++) {
            // Each time takes the change of the trap from the middle before it to the middle after it.
            TrapSetting after = drive.after(i + 1 < times.length ? (times[i] + times[i + 1]) / 2 : duration);
            double from = means[i] - before.position();
            double to = means[i] - after.position();
            double widthWork = (after.stiffness() - before.stiffness()) * variances[i] / 2;
            total += widthWork + (after.stiffness() * to * to - before.stiffness() * from * from) / 2;
            byVariance[i] = (i > 0 ? byVariance[i - 1] : 0) + widthWork;
            byMean[i] = (i > 0 ? byMean[i - 1] : 0) + after.stiffness() * to - before.stiffness() * from;
            before = after;
        }
        expected = total;
    }

    /** {@code miss} is the frame's distance from its expected mean. */
    void frame(double time, double miss, Sample.Expected frame) {
        if (previous >= duration) {
            return;
        }
        int index = Sorted.floor(times, time);
        boolean held = time > duration;
        // An earlier repeat may have left the particle otherwise than this table has it.
        double offset = held ? 0 : frame.mean() - at(means, index, time);
        double square =
                frame.variance() * (1 + (miss * miss - frame.seenVariance()) / (frame.seenVariance() - cameraVariance))
                        + offset * (2 * miss + offset);
        double nextVariance = square / (held ? frame.variance() : at(variances, index, time)) - 1;
        double nextMean = miss + offset;
        if (Double.isNaN(previous)) {
            covered = time <= 1.01 * interval;
        } else {
            covered &= time - previous <= Math.max(3.5 * interval, duration / 10);
            // Summed by parts: the weights up to the middle pass from the later frame to the earlier one.
            // A blurred frame shows the middle of its exposure.
            int middle = Sorted.floor(times, (previous + time + exposure) / 2);
            sum += byVariance[middle] * (varianceExcess - nextVariance) + byMean[middle] * (meanExcess - nextMean);
        }
        previous = time;
        varianceExcess = nextVariance;
        meanExcess = nextMean;
    }

    private double at(double[] values, int index, double time) {
        return index + 1 == times.length
                ? values[index]
                : values[index]
                        + (values[index + 1] - values[index])
                                * (time - times[index])
                                / (times[index + 1] - times[index]);
    }

    void finishRepeat() {
        int last = times.length - 1;
        if (covered && previous >= duration - 1.01 * interval) {
            repeats.add(expected + sum + byVariance[last] * varianceExcess + byMean[last] * meanExcess, 0);
        }
        sum = 0;
        previous = Double.NaN;
    }

    Moments repeats() {
        return repeats;
    }
}
