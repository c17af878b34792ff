package org.nelsonsim.internal.filter;

import java.util.Arrays;
import org.nelsonsim.internal.moments.AffineStep;
import org.nelsonsim.internal.moments.LinearEquation;

/**
 * The Gaussian transition of a path over an interval, together with y, the integral of its position over that interval.
 *
 * @param state of the position x and the momentum p
 * @param yx how y depends on the x at the start, and so for {@code yp}
 * @param noiseXy the covariance of the noise in x with that in y, and so for the next two
 */
record IntegratedStep(
        AffineStep state, double yx, double yp, double shiftY, double noiseXy, double noisePy, double noiseYy) {
    static final IntegratedStep NONE = instant(AffineStep.IDENTITY);

    /** The series below reach round-off within this product of rate and time. */
    private static final double SERIES_RANGE = 0.125;

    private static final int SERIES_TERMS = 14;

    /** A change that takes no time, or whose integral is not wanted. */
    static IntegratedStep instant(AffineStep state) {
        return new IntegratedStep(state, 0, 0, 0, 0, 0, 0);
    }

    /** The exact transition for constant coefficients: a power series over a short time, doubled up to the whole. */
    static IntegratedStep over(double duration, LinearEquation.Coefficients constant) {
        double size = constant.rate() * duration / SERIES_RANGE;
        int doublings = size > 1 ? Math.getExponent(size) + 1 : 0;
        double brief = Math.scalb(duration, -doublings);
        IntegratedStep step = constant.inverseMass() == 0 ? overdamped(brief, constant) : inertial(brief, constant);
        for (int i = 0; i < doublings; i++) {
            step = step.then(step);
        }
        return step;
    }

    private static IntegratedStep overdamped(double time, LinearEquation.Coefficients c) {
        double exponent = -c.relaxation() * time;
        double third = thirdRemainder(exponent);
        double second = 0.5 + exponent * third;
        double integral = time * (1 + exponent * second);
        double decay = 1 - c.relaxation() * integral;
        double diffusion = c.positionDiffusion();
        return new IntegratedStep(
                new AffineStep(decay, 0, 0, 0, c.drift() * integral, 0, diffusion * integral * (1 + decay), 0, 0),
                integral,
                0,
                c.drift() * time * time * second,
                diffusion * integral * integral,
                0,
                4 * diffusion * time * time * time * (2 * thirdRemainder(2 * exponent) - third));
    }

    /** (eᶻ − 1 − z − z²/2)/z³. */
    private static double thirdRemainder(double z) {
        double tail =
                1.0 / 40_320 + z * (1.0 / 362_880 + z * (1.0 / 3_628_800 + z * (1.0 / 39_916_800 + z / 479_001_600)));
        return 1.0 / 6 + z * (1.0 / 24 + z * (1.0 / 120 + z * (1.0 / 720 + z * (1.0 / 5040 + z * tail))));
    }

    private static IntegratedStep inertial(double time, LinearEquation.Coefficients c) {
        LinearEquation.Coefficients unforced = new LinearEquation.Coefficients(
                c.relaxation(), 0, c.inverseMass(), c.stiffness(), 0, c.damping(), 0, 0);
        double[] sum = {1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
        double[] term = sum.clone();
        for (int order = 1; order <= SERIES_TERMS; order++) {
            // The sources are constant, so only the first derivative has them.
            term = rates(order == 1 ? c : unforced, term);
            for (int i = 0; i < sum.length; i++) {
                term[i] *= time / order;
                sum[i] += term[i];
            }
        }
        return new IntegratedStep(AffineStep.of(sum), sum[9], sum[10], sum[11], sum[12], sum[13], sum[14]);
    }

    /** Of the state's nine values, followed by this record's six. */
    private static double[] rates(LinearEquation.Coefficients c, double[] v) {
        double[] rates = Arrays.copyOf(AffineStep.rates(c, v), v.length);
        rates[9] = v[0];
        rates[10] = v[1];
        rates[11] = v[4];
        rates[12] = v[6] + c.inverseMass() * v[13] - c.relaxation() * v[12];
        rates[13] = v[7] - c.stiffness() * v[12] - c.damping() * v[13];
        rates[14] = 2 * v[12];
        return rates;
    }

    /** This interval, and the one after it. */
    IntegratedStep then(IntegratedStep next) {
        double passedX = next.yx * state.noiseXx() + next.yp * state.noiseXp();
        double passedP = next.yx * state.noiseXp() + next.yp * state.noisePp();
        double withX = noiseXy + passedX;
        double withP = noisePy + passedP;
        return new IntegratedStep(
                state.then(next.state),
                yx + next.yx * state.xx() + next.yp * state.px(),
                yp + next.yx * state.xp() + next.yp * state.pp(),
                shiftY + next.yx * state.shiftX() + next.yp * state.shiftP() + next.shiftY,
                next.state.xx() * withX + next.state.xp() * withP + next.noiseXy,
                next.state.px() * withX + next.state.pp() * withP + next.noisePy,
                noiseYy + next.yx * (noiseXy + withX) + next.yp * (noisePy + withP) + next.noiseYy);
    }

    /** The same with y as the mean position over the duration; for none, as the position at the end. */
    IntegratedStep averaged(double duration) {
        if (duration <= 0) {
            return new IntegratedStep(
                    state, state.xx(), state.xp(), state.shiftX(), state.noiseXx(), state.noiseXp(), state.noiseXx());
        }
        double rate = 1 / duration;
        return new IntegratedStep(
                state, yx * rate, yp * rate, shiftY * rate, noiseXy * rate, noisePy * rate, noiseYy * rate * rate);
    }
}
