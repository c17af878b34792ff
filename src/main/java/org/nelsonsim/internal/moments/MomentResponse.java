package org.nelsonsim.internal.moments;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;

/** The moments under any drive, on fixed steps. */
public final class MomentResponse implements DriveResponse {
    private final HarmonicSystem system;
    private final FixedSteps steps;

    /** The steps are those that the system's own paths need. */
    public MomentResponse(HarmonicSystem system, TransitionHistory paths) {
        this(system, new FixedSteps(paths, system.timeScale()));
    }

    private MomentResponse(HarmonicSystem system, FixedSteps steps) {
        this.system = system;
        this.steps = steps;
    }

    @Override
    public List<Reached> follow(Drive drive, double[] times) {
        HarmonicSystem driven = system.driven(drive);
        LinearEquation equation = LinearEquation.of(driven);
        PhaseGaussian[] state = {driven.first()};
        List<Reached> reached = new ArrayList<>();
        double now = 0;
        for (double time : times) {
            steps.walk(equation, now, time, (step, dt) -> state[0] = advanced(state[0], step, dt));
            now = Math.max(now, time);
            reached.add(reached(state[0]));
        }
        return reached;
    }

    /** The determinant shrinks by exp(−2Γ dt) exactly, and grows by what the noise adds. */
    private PhaseGaussian advanced(PhaseGaussian state, AffineStep step, double dt) {
        PhaseGaussian next = step.applyTo(state);
        if (!(system.medium() instanceof Medium.Inertial particle) || particle.momentumDiffusion() == 0) {
            return next;
        }
        double added = step.noiseXx() * (next.momentumVariance() - step.noisePp())
                + step.noisePp() * next.variance()
                - step.noiseXp() * (2 * next.covariance() - step.noiseXp());
        double lost = StrictMath.expm1(-2 * particle.damping() * dt)
                * (state.mixedness() + particle.hbar() * particle.hbar() / 4);
        return new PhaseGaussian(
                next.mean(),
                next.momentum(),
                next.variance(),
                next.covariance(),
                next.momentumVariance(),
                Math.max(0, state.mixedness() + added + lost));
    }

    /** A state that has overflowed misses altogether. */
    private Reached reached(PhaseGaussian state) {
        double[] residual;
        double miss;
        if (system.medium() instanceof Medium.Inertial particle) {
            residual = Overlap.residual(state, system.target(), particle.hbar());
            miss = Overlap.of(state, system.target(), particle.hbar()).lost();
        } else {
            residual = system.beadResidual(state);
            miss = Math.max(Math.abs(residual[0]), Math.abs(residual[1]));
        }
        return new Reached(state.mean(), state.variance(), miss >= 0 && state.variance() > 0 ? miss : 1, residual);
    }

    @Override
    public DriveResponse finer() {
        return new MomentResponse(system, steps.halved());
    }

    @Override
    public double cost() {
        return 4e-7 * steps.count();
    }
}
