package org.nelsonsim.optimal;

import java.util.Arrays;
import org.nelsonsim.internal.numerics.Chebyshev;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Protocol;

/** The knots of the spline that stands for the width r(t). */
final class TimeMesh {
    /** By how much an interval may be longer than its neighbour. */
    private static final double GRADING = 0.15;

    private static final int MOST_INTERVALS = 3000;

    private TimeMesh() {}

    /** Knots that crowd towards both ends, where an optimum works hardest. */
    static double[] crowded(double duration, int intervals) {
        double[] times = Chebyshev.nodes(intervals);
        Arrays.setAll(times, i -> i == intervals ? duration : duration * (0.3 * i / intervals + 0.35 * (1 + times[i])));
        return times;
    }

    /** Knots that resolve a protocol when it is stretched to a duration: its breaks, and wherever it moves fast. */
    static double[] fitting(Protocol start, double duration, Limits limits) {
        double[] samples = start.knots()
                .refinedAt(Sorted.even(0, start.duration(), 20_000))
                .times();
        double[] steps = new double[samples.length];
        Arrays.setAll(steps, i -> Math.min(start.duration() / 200, step(start, samples[i], limits)));
        double[] breaks = start.knots().breaks();
        for (int i = 1; i < breaks.length; i++) {
            double step = Math.max(1e-5 * start.duration(), (breaks[i] - breaks[i - 1]) / 12);
            for (double time : new double[] {breaks[i - 1], breaks[i]}) {
                int at = Sorted.floor(samples, time);
                steps[at] = Math.min(steps[at], Math.min(step, steps[at] / 3));
            }
        }
        for (int i = 1; i < steps.length; i++) {
            steps[i] = Math.min(steps[i], steps[i - 1] + GRADING * (samples[i] - samples[i - 1]));
        }
        for (int i = steps.length - 2; i >= 0; i--) {
            steps[i] = Math.min(steps[i], steps[i + 1] + GRADING * (samples[i + 1] - samples[i]));
        }
        return marched(samples, steps, duration);
    }

    /** In a squeezed packet the stiffness is a small difference of large terms, so those need more digits. */
    private static double step(Protocol protocol, double time, Limits limits) {
        Particle particle = protocol.particle();
        Trap resting = particle.trap(protocol.variance().after(time));
        double frequency = resting.angularFrequency();
        double pace =
                frequency + Math.abs(frequency - protocol.classicalStiffness().after(time) / particle.drag());
        double fraction = 0.2 * Math.sqrt((limits.max() - limits.min()) / resting.stiffness());
        return Math.max(0.01, Math.min(0.05, fraction)) / pace;
    }

    private static double[] marched(double[] samples, double[] steps, double duration) {
        double end = samples[samples.length - 1];
        Doubles marks = new Doubles();
        double time = 0;
        while (time < end) {
            marks.add(time);
            int i = Sorted.floor(samples, time);
            double fraction = (time - samples[i]) / (samples[i + 1] - samples[i]);
            time += Math.max(1e-7 * end, steps[i] + fraction * (steps[i + 1] - steps[i]));
        }
        int stride = 1 + marks.size() / MOST_INTERVALS;
        int intervals = (marks.size() - 1) / stride;
        double[] times = new double[intervals + 1];
        Arrays.setAll(times, i -> marks.get(i * stride) / marks.get(intervals * stride) * duration);
        return times;
    }
}
