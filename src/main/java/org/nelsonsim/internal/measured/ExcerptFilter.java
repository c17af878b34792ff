package org.nelsonsim.internal.measured;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.KalmanFilter;
import org.nelsonsim.internal.frames.Frames;

/** The Kalman filter over an {@link Excerpt} of the frames that the scenario describes. */
public final class ExcerptFilter {
    /** The frames that are drawn for a spectrum, in all. */
    private static final int DRAWN_FRAMES = 1 << 20;

    private static final int MOST_TRACES = 64;

    private final FilmedSystem filmed;
    private final KalmanFilter filter;
    private final Excerpt excerpt;

    public ExcerptFilter(FilmedSystem filmed, Calibration calibration) {
        this.filmed = filmed;
        filter = filmed.filter(calibration);
        excerpt = Excerpt.of(filmed.frames(), filmed::describes);
    }

    public Excerpt excerpt() {
        return excerpt;
    }

    /** Each frame's distance from its prediction, in standard deviations. */
    public double[] innovations() {
        double[] innovations = new double[excerpt.size()];
        pass(frame -> {
            innovations[frame] = (excerpt.positions()[frame] - filter.expected()) / Math.sqrt(filter.variance());
            return excerpt.positions()[frame];
        });
        return innovations;
    }

    /**
     * What the estimator gives for the scenario: its mean over traces that are drawn exactly, at the same frames. So it has the
     * data's blur, localisation error, aliasing, gaps and repeats. The seed is fixed.
     */
    public double[] expectedDensity(PowerSpectrum spectrum) {
        // The specification of this generator fixes its normal numbers.
        Random random = new Random(1);
        int traces = Math.min(MOST_TRACES, DRAWN_FRAMES / excerpt.size());
        double[] mean = new double[spectrum.frequencies().length];
        double[] drawn = new double[excerpt.size()];
        for (int trace = 0; trace < traces; trace++) {
            pass(frame -> {
                drawn[frame] = filter.expected() + Math.sqrt(filter.variance()) * random.nextGaussian();
                return drawn[frame];
            });
            double[] density = spectrum.density(drawn);
            Arrays.setAll(mean, band -> mean[band] + density[band] / traces);
        }
        return mean;
    }

    /** Predicts each frame, and then shows the filter the position that is given for it. */
    private void pass(IntToDoubleFunction seen) {
        filmed.frames().forEach(excerpt.read(), new Frames.Visitor() {
            private int frame;

            @Override
            public void track() {
                filter.track();
            }

            @Override
            public void repeats(double length, long count) {
                filter.repeats(length, count);
            }

            @Override
            public void frame(double time, double position) {
                if (filmed.describes(time)) {
                    filter.predict(time);
                    filter.update(seen.applyAsDouble(frame++));
                }
            }
        });
    }
}
