package org.nelsonsim.internal.moments;

import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.scheme.WeightedStep;

/**
 * The Gaussian transition (x, p) ← M (x, p) + shift + noise. A path with no momentum uses the first row alone.
 *
 * @param xp the entry of M that takes p to x, and so for the other three
 * @param noiseXx the noise's covariances, with the next two
 */
public record AffineStep(
        double xx,
        double xp,
        double px,
        double pp,
        double shiftX,
        double shiftP,
        double noiseXx,
        double noiseXp,
        double noisePp) {
    public static final AffineStep IDENTITY = new AffineStep(1, 0, 0, 1, 0, 0, 0, 0, 0);

    /** Replaces any state by a sample of this one. */
    static AffineStep sampling(PhaseGaussian state) {
        return new AffineStep(
                0,
                0,
                0,
                0,
                state.mean(),
                state.momentum(),
                state.variance(),
                state.covariance(),
                state.momentumVariance());
    }

    /** p ← p − strength · x + impulse. */
    static AffineStep kick(double strength, double impulse) {
        return new AffineStep(1, 0, -strength, 1, 0, impulse, 0, 0, 0);
    }

    public static AffineStep of(double[] v) {
        return new AffineStep(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]);
    }

    double[] values() {
        return new double[] {xx, xp, px, pp, shiftX, shiftP, noiseXx, noiseXp, noisePp};
    }

    /** How the {@link #values} of the transition from a fixed time change as its end moves on. */
    public static double[] rates(LinearEquation.Coefficients c, double[] v) {
        return new double[] {
            c.inverseMass() * v[2] - c.relaxation() * v[0],
            c.inverseMass() * v[3] - c.relaxation() * v[1],
            -c.stiffness() * v[0] - c.damping() * v[2],
            -c.stiffness() * v[1] - c.damping() * v[3],
            c.inverseMass() * v[5] - c.relaxation() * v[4] + c.drift(),
            c.force() - c.stiffness() * v[4] - c.damping() * v[5],
            2 * (c.inverseMass() * v[7] - c.relaxation() * v[6] + c.positionDiffusion()),
            c.inverseMass() * v[8] - c.stiffness() * v[6] - (c.relaxation() + c.damping()) * v[7],
            2 * (c.momentumDiffusion() - c.stiffness() * v[7] - c.damping() * v[8])
        };
    }

    /** This step, and another after it. */
    public AffineStep then(AffineStep next) {
        double rowX = next.xx * noiseXx + next.xp * noiseXp;
        double rowP = next.xx * noiseXp + next.xp * noisePp;
        return new AffineStep(
                next.xx * xx + next.xp * px,
                next.xx * xp + next.xp * pp,
                next.px * xx + next.pp * px,
                next.px * xp + next.pp * pp,
                next.xx * shiftX + next.xp * shiftP + next.shiftX,
                next.px * shiftX + next.pp * shiftP + next.shiftP,
                rowX * next.xx + rowP * next.xp + next.noiseXx,
                rowX * next.px + rowP * next.pp + next.noiseXp,
                next.px * (next.px * noiseXx + 2 * next.pp * noiseXp) + next.pp * next.pp * noisePp + next.noisePp);
    }

    /** The larger size of M's two eigenvalues. */
    public double spectralRadius() {
        double half = (xx + pp) / 2;
        double determinant = xx * pp - xp * px;
        double discriminant = half * half - determinant;
        return discriminant < 0 ? Math.sqrt(determinant) : Math.abs(half) + Math.sqrt(discriminant);
    }

    /** The state after the step. Its mixedness is left as it was. */
    PhaseGaussian applyTo(PhaseGaussian state) {
        AffineStep both = sampling(state).then(this);
        return new PhaseGaussian(both.shiftX, both.shiftP, both.noiseXx, both.noiseXp, both.noisePp, state.mixedness());
    }

    /** The same step for the paths' distances from their mean, which the shift does not change. */
    Step aboutMean(int components) {
        double amplitude = Math.sqrt(Math.max(0, noiseXx));
        if (components == 1) {
            return new LinearStep(xx, 0, amplitude);
        }
        double shared = amplitude > 0 ? noiseXp / amplitude : 0;
        double rest = noisePp - shared * shared;
        // What is left of a noise of rank one is round-off, and not worth a draw.
        double own = rest > 1e-14 * noisePp ? Math.sqrt(rest) : 0;
        return new WeightedStep(
                (state, noise) -> {
                    double[] x = state.component(0);
                    double[] p = state.component(1);
                    multiply(x, p);
                    if (amplitude > 0) {
                        PathKernel normals = noise.draw();
                        normals.advance(x, 1, 0, amplitude);
                        normals.advance(p, 1, 0, shared);
                    }
                    if (own > 0) {
                        noise.draw().advance(p, 1, 0, own);
                    }
                },
                160);
    }

    private void multiply(double[] x, double[] p) {
        for (int i = 0; i < x.length; i++) {
            double position = x[i];
            double momentum = p[i];
            x[i] = xx * position + xp * momentum;
            p[i] = px * position + pp * momentum;
        }
    }
}
