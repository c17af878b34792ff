package org.nelsonsim.optimal;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Chebyshev;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;

/** The protocols that minimise a cost. */
public final class Optimal {
    private Optimal() {}

    /**
     * The paper's optimum: it minimises 2T + λF + μG, with T the duration, F the cost and G the roughness. With μ = 0
     * the classical stiffness jumps at both ends, and the quantum trap needs a kick at each.
     *
     * @throws ConvergenceException if the solver cannot reach its accuracy
     */
    public static Protocol weighted(Transition transition, Cost cost, double lambda, double mu) {
        if (!(lambda >= 0 && mu >= 0 && lambda + mu > 0) || Double.isInfinite(lambda + mu)) {
            throw new InputException(
                    "protocol.lambda",
                    "lambda and mu must not be negative, and one must be positive: with both 0 the optimum takes no time.");
        }
        if (transition.logRatio() == 0) {
            return Protocols.quench(transition, 0);
        }
        return mu == 0 ? kicked(transition, cost, lambda) : new Collocation(transition, cost, lambda, mu).solve();
    }

    /** With μ = 0 the equation is algebraic: g² = A/B. */
    private static Protocol kicked(Transition transition, Cost cost, double lambda) {
        Particle particle = transition.particle();
        double slope = transition.logRatio() / 2;
        Chebyshev logPace = Chebyshev.fit(
                x -> {
                    double variance = transition.initial().variance() * StrictMath.exp(slope * (x + 1));
                    double flow = Math.sqrt(
                            cost.slowness(particle, lambda, variance) / cost.haste(particle, lambda, variance));
                    return StrictMath.log(particle.drag() * variance * Math.abs(slope) / (2 * flow));
                },
                32 + 16 * (int) Math.abs(slope));
        return new ParametricPath(transition, x -> new ParametricPath.Level(slope * (x + 1), slope, 0), logPace)
                .protocol();
    }
}
