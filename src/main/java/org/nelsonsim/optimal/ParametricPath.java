package org.nelsonsim.optimal;

import java.util.function.DoubleFunction;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.numerics.Chebyshev;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;

/** A motion given along a parameter x in [−1, 1], by ln(s/s_i) and by the logarithm of the pace dt/dx. */
final class ParametricPath implements Motion.Path {
    private static final int GUIDE_INTERVALS = 256;

    private final Transition transition;
    private final DoubleFunction<Level> level;
    private final Chebyshev logPace;
    private final Chebyshev logPaceSlope;
    private final Chebyshev clock;
    private final double[] guideParameters = Chebyshev.nodes(GUIDE_INTERVALS);
    private final double[] guideTimes = new double[GUIDE_INTERVALS + 1];

    /** ln(s/s_i), and its first two derivatives in x. */
    record Level(double value, double slope, double curvature) {}

    ParametricPath(Transition transition, DoubleFunction<Level> level, Chebyshev logPace) {
        this.transition = transition;
        this.level = level;
        this.logPace = logPace;
        logPaceSlope = logPace.derivative();
        clock = pace(logPace).integral();
        for (int i = 1; i <= GUIDE_INTERVALS; i++) {
            guideTimes[i] = clock.at(guideParameters[i]);
        }
    }

    private static Chebyshev pace(Chebyshev logPace) {
        for (int degree = 32; degree <= 1024; degree += degree / 2) {
            Chebyshev pace = Chebyshev.fit(x -> StrictMath.exp(logPace.at(x)), degree);
            if (pace.tail() <= 1e-13 * pace.integral().at(1)) {
                return pace;
            }
        }
        throw new ConvergenceException(
                "the optimal protocol has not converged: its pace varies too sharply to be resolved."
                        + " Bring lambda and mu closer to 1.");
    }

    Protocol protocol() {
        return Bridge.fromVariance(transition, Knots.of(guideTimes[GUIDE_INTERVALS]), this);
    }

    @Override
    public Motion at(int piece, double time) {
        double x = parameter(time);
        Level now = level.apply(x);
        double pace = StrictMath.exp(logPace.at(x));
        double variance = transition.initial().variance() * StrictMath.exp(now.value());
        double growth = now.slope() / pace;
        double growthRate = (now.curvature() - now.slope() * logPaceSlope.at(x)) / (pace * pace);
        return new Motion(variance, variance * growth, variance * (growth * growth + growthRate));
    }

    /** Inverts the clock by the secant method, from the two guide points around the time. */
    private double parameter(double time) {
        int cell = Math.min(Sorted.floor(guideTimes, time), GUIDE_INTERVALS - 1);
        double previous = guideParameters[cell];
        double previousMiss = guideTimes[cell] - time;
        double x = guideParameters[cell + 1];
        double miss = guideTimes[cell + 1] - time;
        for (int i = 0; i < 20 && miss != 0 && miss != previousMiss; i++) {
            double step = miss * (x - previous) / (miss - previousMiss);
            previous = x;
            previousMiss = miss;
            x -= step;
            if (Math.abs(step) < 1e-11) {
                break;
            }
            miss = clock.at(x) - time;
        }
        return Math.max(-1, Math.min(1, x));
    }
}
