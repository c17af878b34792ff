package org.nelsonsim.optimal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Chebyshev;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;

/**
 * Minimises 2T + λ∫f dt + μG for any running cost f, directly in time, where the optimum is analytic.
 *
 * <p>With x = 2t/T − 1, it puts d ln s/dx ∝ (1 − x²)² exp P(x), so that the stiffness is continuous at both ends. The
 * unknowns are ln T and the Chebyshev coefficients of P, whose constant term drops out.
 */
final class DirectMethod {
    private static final int[] TERMS = {6, 12, 20, 28, 38, 52};

    private final Transition transition;
    private final RunningCost cost;
    private final double lambda;
    private final double mu;

    DirectMethod(Transition transition, RunningCost cost, double lambda, double mu) {
        this.transition = transition;
        this.cost = cost;
        this.lambda = lambda;
        this.mu = mu;
    }

    Protocol solve() {
        double[] unknowns = {
            StrictMath.log(
                    new Collocation(transition, Cost.PHASE, 0, mu).solve().duration())
        };
        if (!Double.isFinite(objective(unknowns))) {
            throw new InputException(
                    "protocol.cost",
                    "the cost is not finite along a smooth protocol. Make it finite for every motion between the two traps.");
        }
        double change = Double.POSITIVE_INFINITY;
        for (int i = 0; i < TERMS.length && change > 2e-7; i++) {
            double before = unknowns[0];
            unknowns = Arrays.copyOf(unknowns, TERMS[i]);
            if (!minimise(unknowns)) {
                throw new ConvergenceException(
                        "the optimum of this cost has not converged. It may have no minimum, as when it is so negative that waiting pays, or not be smooth. Lower lambda, or change the cost.");
            }
            change = i == 0 ? change : Math.abs(unknowns[0] - before);
        }
        if (change > 1e-5) {
            throw new ConvergenceException("the optimum of this cost has not converged: with " + unknowns.length
                    + " terms its duration still changes by " + Digits.brief(change, 2)
                    + ". Raise mu, or lower lambda.");
        }
        Chebyshev growth = growth(unknowns);
        if (growth.tail() > 1e-8 * growth.integral().at(1)) {
            // The variance would not be the integral of its own rate, and the stiffness would not lead to it.
            throw new ConvergenceException(
                    "the optimum of this cost has not converged: it moves too unevenly for its series. Raise mu, or lower lambda.");
        }
        DoubleFunction<Motion> path = path(unknowns);
        double duration = StrictMath.exp(unknowns[0]);
        return Bridge.fromVariance(
                transition, Knots.of(duration), (piece, time) -> path.apply(2 * time / duration - 1));
    }

    private boolean minimise(double[] unknowns) {
        double[] steps = new double[unknowns.length];
        Arrays.setAll(steps, i -> 1e-4 / (1 + i));
        for (int iteration = 0; iteration < 40; iteration++) {
            Newton.Expansion local = Newton.expand(this::objective, unknowns, steps);
            Optional<double[]> step = Optional.empty();
            double size = Math.abs(local.value()) + 2 * StrictMath.exp(unknowns[0]);
            for (double shift = 0; step.isEmpty() && shift < 1e12 * size; shift = Math.max(1e-4 * size, 10 * shift)) {
                double[][] band = new double[unknowns.length][unknowns.length];
                for (int i = 0; i < band.length; i++) {
                    for (int k = 0; k <= i; k++) {
                        band[i][k] = local.hessian()[i][i - k] + (k == 0 ? shift : 0);
                    }
                }
                step = Newton.solve(band, local.gradient());
            }
            if (step.isEmpty()) {
                return false;
            }
            double gain = Newton.dot(local.gradient(), step.get());
            boolean moved = Newton.descend(this::objective, unknowns, step.get());
            if (gain < 1e-9 * size || !moved) {
                return gain < 1e-9 * size;
            }
        }
        return false;
    }

    private double objective(double[] unknowns) {
        Particle particle = transition.particle();
        DoubleFunction<Motion> path = path(unknowns);
        return StrictMath.exp(unknowns[0])
                / 2
                * Quadrature.over(Chebyshev.nodes(12 + unknowns.length / 2), 1, x -> {
                    Motion motion = path.apply(x);
                    double rate = motion.classicalRate(particle);
                    return 2 + lambda * cost.at(particle, motion) + mu * rate * rate / Math.abs(motion.rate());
                });
    }

    private static Chebyshev exponent(double[] unknowns) {
        double[] series = unknowns.clone();
        series[0] = 0;
        return new Chebyshev(series);
    }

    /** d ln s/dx, up to a factor. */
    private static Chebyshev growth(double[] unknowns) {
        Chebyshev exponent = exponent(unknowns);
        return Chebyshev.fit(x -> (1 - x * x) * (1 - x * x) * StrictMath.exp(exponent.at(x)), 28 + unknowns.length);
    }

    private DoubleFunction<Motion> path(double[] unknowns) {
        Chebyshev exponent = exponent(unknowns);
        Chebyshev exponentSlope = exponent.derivative();
        Chebyshev climb = growth(unknowns).integral();
        double scale = transition.logRatio() / climb.at(1);
        double pace = 2 / StrictMath.exp(unknowns[0]);
        return x -> {
            double variance = transition.initial().variance() * StrictMath.exp(scale * climb.at(x));
            double common = scale * pace * (1 - x * x) * StrictMath.exp(exponent.at(x));
            double growth = common * (1 - x * x);
            return new Motion(
                    variance,
                    variance * growth,
                    variance * (growth * growth + common * pace * ((1 - x * x) * exponentSlope.at(x) - 4 * x)));
        };
    }
}
