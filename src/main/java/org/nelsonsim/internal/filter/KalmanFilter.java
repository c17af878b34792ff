package org.nelsonsim.internal.filter;

import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.moments.AffineStep;
import org.nelsonsim.internal.moments.PhaseGaussian;

/**
 * Gives each frame's exact distribution, given the earlier frames that it was shown. For each frame call {@link #predict},
 * and then {@link #update}. One that is never updated gives the frames' plain means and variances.
 */
public final class KalmanFilter {
    private final Cycle cycle;
    private final FrameSteps steps;
    private final double exposure;
    private final double cameraVariance;
    private final double center;
    private final double delay;
    private final double noiseFactor;

    /** Times are rounded to this power of two, so that equal intervals have equal bits. */
    private final double tick;

    private double now;
    private double length;
    private boolean started;
    private double x;
    private double p;
    private double xx;
    private double xp;
    private double pp;

    private IntegratedStep step = IntegratedStep.NONE;
    private double expected;
    private double variance;
    private double withX;
    private double withP;

    /** The product of the factors by which deviations have shrunk since {@link #forgotten} was last called. */
    private double shrinking = 1;

    private double forgottenBefore;

    /** Set by the first call of {@link #forgotten}, so that other filters do not pay for it. */
    private boolean followsMemory;

    /** {@code timeScale} is about the interval between frames. */
    KalmanFilter(Cycle cycle, Calibration calibration, double rounding, double timeScale) {
        this(cycle, new FrameSteps(cycle), calibration, rounding, timeScale);
    }

    private KalmanFilter(Cycle cycle, FrameSteps steps, Calibration calibration, double rounding, double timeScale) {
        this.cycle = cycle;
        this.steps = steps;
        tick = Math.scalb(1.0, Math.getExponent(timeScale) - 26);
        exposure = ticked(calibration.value(Parameter.EXPOSURE));
        delay = ticked(calibration.value(Parameter.START));
        cameraVariance = calibration.coordinate(Parameter.LOCALISATION_ERROR) + rounding * rounding / 12;
        center = calibration.value(Parameter.CENTER);
        noiseFactor = calibration.value(Parameter.DIFFUSION);
    }

    /** A filter for the same thread that shares the transitions. The calibration differs only in what they do not hold. */
    KalmanFilter sharing(Calibration calibration, double rounding, double timeScale) {
        return new KalmanFilter(cycle, steps, calibration, rounding, timeScale);
    }

    private double ticked(double time) {
        return Math.rint(time / tick) * tick;
    }

    /** As {@link Frames.Visitor#track}. */
    public void track() {
        PhaseGaussian start = cycle.law().start();
        x = start.mean();
        p = start.momentum();
        xx = start.variance() * noiseFactor;
        xp = start.covariance() * noiseFactor;
        pp = start.momentumVariance() * noiseFactor;
        now = Math.min(0, -delay);
        started = false;
        shrinking = 1;
    }

    /** As {@link Frames.Visitor#repeats}. */
    public void repeats(double repeatLength, long count) {
        double early = Math.min(0, -delay);
        if (!cycle.law().repeatable()) {
            track();
        } else if (started) {
            moveTo(length + early);
            now -= length;
        }
        length = ticked(repeatLength);
        if (count > 1 && cycle.law().repeatable()) {
            moveTo(length + early);
            now -= length;
            if (count > 2) {
                moveTo(length + early);
                move(cycle.repeated(early, length, count - 3));
                now = early;
            }
        }
        started = true;
    }

    private void moveTo(double time) {
        if (time > now) {
            move(steps.of(now, time, time, length).state());
            now = time;
        }
    }

    private void move(AffineStep by) {
        if (followsMemory) {
            shrinking *= by.spectralRadius();
        }
        double rowXx = by.xx() * xx + by.xp() * xp;
        double rowXp = by.xx() * xp + by.xp() * pp;
        double rowPx = by.px() * xx + by.pp() * xp;
        double rowPp = by.px() * xp + by.pp() * pp;
        xx = rowXx * by.xx() + rowXp * by.xp() + by.noiseXx() * noiseFactor;
        xp = rowXx * by.px() + rowXp * by.pp() + by.noiseXp() * noiseFactor;
        pp = rowPx * by.px() + rowPp * by.pp() + by.noisePp() * noiseFactor;
        double position = x;
        x = by.xx() * position + by.xp() * p + by.shiftX();
        p = by.px() * position + by.pp() * p + by.shiftP();
    }

    /** Moves on to the frame whose shutter opens at a time of the current repeat. */
    public void predict(double time) {
        double due = ticked(time) - delay;
        // Jitter in the times may make two exposures seem to overlap.
        double open = Math.max(now, due);
        double close = Math.max(open, due + exposure);
        step = steps.of(now, open, close, length);
        now = close;
        double seenX = xx * step.yx() + xp * step.yp();
        double seenP = xp * step.yx() + pp * step.yp();
        AffineStep by = step.state();
        expected = step.yx() * x + step.yp() * p + step.shiftY() + center;
        variance = Math.max(0, step.yx() * seenX + step.yp() * seenP) + step.noiseYy() * noiseFactor + cameraVariance;
        withX = by.xx() * seenX + by.xp() * seenP + step.noiseXy() * noiseFactor;
        withP = by.px() * seenX + by.pp() * seenP + step.noisePy() * noiseFactor;
        move(by);
    }

    /** Takes in the position that was seen in the predicted frame. */
    public void update(double position) {
        double weightX = withX / variance;
        double weightP = withP / variance;
        x += weightX * (position - expected);
        p += weightP * (position - expected);
        xx -= weightX * withX;
        xp -= weightX * withP;
        pp -= weightP * withP;
    }

    /** The mean of the predicted frame. */
    public double expected() {
        return expected;
    }

    /** The variance of the predicted frame, with the camera's own. */
    public double variance() {
        return variance;
    }

    /**
     * For a filter that is never updated: the correlation of the state now with that at an earlier call is about e to the minus
     * the difference of their values. With a momentum, that is the envelope of the correlation.
     */
    public double forgotten() {
        followsMemory = true;
        forgottenBefore -= StrictMath.log(Math.max(shrinking, 1e-30));
        shrinking = 1;
        double area = cycle.law().equation().components() == 1 ? xx : Math.sqrt(Math.abs(xx * pp - xp * xp));
        return forgottenBefore + StrictMath.log(area) / 2;
    }

    /** The variance that localisation and rounding add to each frame. */
    public double cameraVariance() {
        return cameraVariance;
    }

    /** The covariance of the predicted frame with the state after it, for {@link #carry}. */
    public double[] covariance() {
        return new double[] {withX, withP};
    }

    /**
     * Carries an earlier frame's {@link #covariance} on through the predicted frame, and returns the covariance of the two
     * frames. It must be called at every frame between them, which lie in one repeat.
     */
    public double carry(double[] covariance) {
        double position = covariance[0];
        double momentum = covariance[1];
        AffineStep by = step.state();
        covariance[0] = by.xx() * position + by.xp() * momentum;
        covariance[1] = by.px() * position + by.pp() * momentum;
        return step.yx() * position + step.yp() * momentum;
    }
}
