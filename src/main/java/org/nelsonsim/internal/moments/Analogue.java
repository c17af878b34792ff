package org.nelsonsim.internal.moments;

import org.nelsonsim.protocol.Schedule;

/**
 * The Brownian particle whose density is that of a Gaussian quantum state. Its drift is x̄' − (κ̄/γ)(x − x̄), with κ̄ = γ(D/s −
 * s'/2s), and its noise √(2D) with D = ħ/2m.
 */
public final class Analogue {
    private final MomentHistory guide;
    private final Schedule relaxation;
    private final TransitionHistory distances;

    /** Follows a guide, which is a solution of the system, up to a time. */
    public Analogue(HarmonicSystem system, MomentHistory guide, double diffusion, double end) {
        this.guide = guide;
        relaxation = new Schedule(guide.knots(), (piece, time) -> {
            PhaseGaussian state = guide.on(piece, time);
            return (diffusion - system.medium().varianceRate(state, 0) / 2) / state.variance();
        });
        double variance = system.start().variance();
        distances = new TransitionHistory(
                LinearEquation.overdamped(
                        guide.knots(),
                        (piece, time) ->
                                LinearEquation.Coefficients.overdamped(relaxation.on(piece, time), 0, diffusion)),
                new PhaseGaussian(0, 0, variance, 0, 0, 0),
                Math.sqrt(variance),
                system.timeScale(),
                end);
    }

    /** κ̄/γ. */
    public Schedule relaxation() {
        return relaxation;
    }

    /** The variance equation's solution, for the distance x − x̄. */
    public TransitionHistory distances() {
        return distances;
    }

    public double mean(double time) {
        return guide.after(time).mean();
    }

    public double variance(double time) {
        return distances.after(time).variance();
    }
}
