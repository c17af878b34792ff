package org.nelsonsim.internal.route;

import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.protocol.Evolution;

/** The process dx = −(κ̄/γ) x dt + √(2D) dW that an ensemble should follow, and the scheme that it is simulated with. */
public record LinearProcess(Evolution exact, Integrator scheme, double diffusion) {
    public LinearStep step(TimeGrid.Span span) {
        return scheme.relax(exact.relaxationRate().until(span.to()), span.from(), span.to(), diffusion);
    }

    /** The relative error that one step adds to the variance. */
    double defect(TimeGrid.Span span) {
        double reached = step(span).varianceFrom(exact.variance().after(span.from()));
        return reached / exact.variance().after(span.to()) - 1;
    }

    /** The rate at which a relative error of the variance fades. */
    double forgetting(double time) {
        return 2 * diffusion / exact.variance().after(time);
    }

    /** Follows the scheme's own moments over the steps, which takes no sampling. */
    ExpectedMoments forecast(TimeGrid grid, Timeline timeline) {
        double[] times = timeline.times();
        double[] variances = new double[times.length];
        double[] memories = new double[times.length];
        double variance = exact.variance().after(0);
        double memory = 1;
        variances[0] = variance;
        memories[0] = memory;
        int record = 1;
        for (TimeGrid.Span span : grid) {
            LinearStep step = step(span);
            variance = step.varianceFrom(variance);
            memory *= step.decay();
            if (span.to() == times[record]) {
                variances[record] = variance;
                memories[record++] = memory;
            }
        }
        return new ExpectedMoments(
                timeline.sample(exact.variance()::after), variances, timeline.sample(exact::memory), memories);
    }
}
