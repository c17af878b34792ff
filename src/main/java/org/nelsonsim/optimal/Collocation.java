package org.nelsonsim.optimal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.numerics.Chebyshev;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Protocol;

/**
 * Solves the Euler–Lagrange equation for μ &gt; 0, by Chebyshev collocation and Newton's method.
 *
 * <p>The problem is singular: g ∝ |s − s_end|^(2/3) at both ends, where a uniform mesh in s converges like h^(1/3).
 * With ln s ∝ θ − sin θ and g = σ w exp(P), w = sin²(θ/2), the unknown P(θ) is analytic. The equation times g² then
 * holds at the ends too, and takes the place of boundary conditions.
 */
final class Collocation {
    private static final int[] DEGREES = {32, 48, 72, 108, 162, 244, 366};
    private static final double ACCURACY = 1e-9;

    private final Transition transition;
    private final Particle particle;
    private final Cost cost;
    private final double lambda;
    private final double mu;

    /** c in d ln s/dθ = c w. */
    private final double stretch;

    Collocation(Transition transition, Cost cost, double lambda, double mu) {
        this.transition = transition;
        this.particle = transition.particle();
        this.cost = cost;
        this.lambda = lambda;
        this.mu = mu;
        stretch = transition.logRatio() / Math.PI;
    }

    Protocol solve() {
        DoubleUnaryOperator start = this::guess;
        double error = Double.POSITIVE_INFINITY;
        for (int degree : DEGREES) {
            double[] values = Arrays.stream(Chebyshev.nodes(degree)).map(start).toArray();
            start = this::guess;
            if (new Mesh(degree).converge(values)) {
                Chebyshev exponent = Chebyshev.through(values);
                error = exponent.tail();
                if (error < ACCURACY) {
                    return protocol(exponent, degree);
                }
                start = error < 1e-2 ? exponent::at : start;
            }
        }
        throw new ConvergenceException(
                "the optimal protocol has not converged with " + DEGREES[DEGREES.length - 1] + " terms: "
                        + (Double.isFinite(error)
                                ? "its error is " + Digits.brief(error, 2) + ", above " + Digits.brief(ACCURACY)
                                : "Newton's method stalls")
                        + ". Bring lambda and mu closer to 1, or the two traps closer to each other. For no smoothing at all, set mu = 0.");
    }

    private Protocol protocol(Chebyshev exponent, int degree) {
        double scale = Math.PI * particle.drag() * transition.initial().variance() * Math.abs(stretch) / 2;
        Chebyshev logPace = Chebyshev.fit(x -> StrictMath.log(scale) + level(x).value() - exponent.at(x), degree);
        return new ParametricPath(transition, this::level, logPace).protocol();
    }

    private ParametricPath.Level level(double x) {
        double angle = Math.PI * (x + 1);
        double half = StrictMath.sin(angle / 2);
        double sine = StrictMath.sin(angle);
        return new ParametricPath.Level(
                stretch * (angle - sine) / 2, Math.PI * stretch * half * half, Math.PI * Math.PI * stretch * sine / 2);
    }

    /** The equation at one point, divided by A, as a function of P and its derivatives in θ. */
    private record Point(double w, double wSlope, double stretch, double bending, double square) {
        /** With E = exp(P), the residual is bending · E³ · bracket + square · E² − 1. */
        double bracket(double slope, double curvature) {
            return 3 * w * (wSlope + w * slope) / stretch
                    - 2 * w * w * w
                    + (0.5 - wSlope * slope - w * (curvature + slope * slope)) / (stretch * stretch);
        }
    }

    private Point point(double x) {
        double angle = Math.PI * (x + 1);
        double w = (1 - StrictMath.cos(angle)) / 2;
        double variance = transition.initial().variance() * StrictMath.exp(level(x).value());
        double durationWeight = cost.durationWeight(particle, lambda, variance);
        double bending = 2 * mu / (variance * variance * variance * durationWeight);
        double thermal = 2 * Math.signum(stretch) * particle.diffusion() * particle.drag();
        return new Point(
                w,
                StrictMath.sin(angle) / 2,
                stretch,
                bending,
                w * w * (bending * thermal + cost.speedWeight(particle, lambda, variance) / durationWeight));
    }

    /** The smaller of two limits: that of a large μ, which is exact at the ends, and that of μ = 0. */
    double guess(double x) {
        Point point = point(x);
        double stiff = StrictMath.cbrt(2 * stretch * stretch / point.bending());
        double balance = point.square();
        if (stretch < 0 && point.w() > 1e-12) {
            // A large μ makes κ̄ linear in s. For a compression that is a motion in its own right.
            double level = level(x).value();
            double flow = particle.diffusion()
                    * particle.drag()
                    * StrictMath.expm1(level)
                    * StrictMath.expm1(level - transition.logRatio());
            double variance = transition.initial().variance() * StrictMath.exp(level);
            stiff += Math.abs(flow) / point.w();
            balance = point.w()
                    * point.w()
                    * cost.speedWeight(particle, lambda, variance)
                    / cost.durationWeight(particle, lambda, variance);
        }
        return -StrictMath.log(1 / (stiff * stiff * stiff) + balance * Math.sqrt(Math.max(0, balance))) / 3;
    }

    /** The discrete equations at one resolution. */
    private final class Mesh {
        private final Point[] points;
        private final Array2DRowRealMatrix first;
        private final Array2DRowRealMatrix second;

        Mesh(int degree) {
            points = Arrays.stream(Chebyshev.nodes(degree))
                    .mapToObj(Collocation.this::point)
                    .toArray(Point[]::new);
            double[][] matrix = Chebyshev.differentiation(degree);
            for (double[] row : matrix) {
                Arrays.setAll(row, j -> row[j] / Math.PI);
            }
            first = new Array2DRowRealMatrix(matrix, false);
            second = first.multiply(first);
        }

        /**
         * Newton's method in E = exp(P), not in P. Divided by E², the equation is linear in E but for the concave
         * −1/E², so the steps need no damping beyond keeping E positive.
         */
        boolean converge(double[] values) {
            for (int iteration = 0; iteration < 80; iteration++) {
                DecompositionSolver solver = new LUDecomposition(jacobian(values), 1e-300).getSolver();
                if (!solver.isNonSingular()) {
                    return false;
                }
                RealVector shrinkage = solver.solve(residual(values));
                double damping = Math.min(1, 0.9 / Math.max(0.9, shrinkage.getMaxValue()));
                if (!(damping > 1e-6)) {
                    return false;
                }
                Arrays.setAll(values, i -> values[i] + StrictMath.log1p(-damping * shrinkage.getEntry(i)));
                if (shrinkage.getLInfNorm() < 1e-8) {
                    return true;
                }
            }
            return false;
        }

        private ArrayRealVector residual(double[] values) {
            double[] slopes = first.operate(values);
            double[] curvatures = second.operate(values);
            double[] residual = new double[values.length];
            for (int i = 0; i < values.length; i++) {
                Point point = points[i];
                double size = StrictMath.exp(values[i]);
                residual[i] = size
                                * size
                                * (point.bending() * size * point.bracket(slopes[i], curvatures[i]) + point.square())
                        - 1;
            }
            return new ArrayRealVector(residual, false);
        }

        private Array2DRowRealMatrix jacobian(double[] values) {
            double[] slopes = first.operate(values);
            double[] curvatures = second.operate(values);
            double[][] matrix = new double[values.length][values.length];
            for (int i = 0; i < values.length; i++) {
                Point point = points[i];
                double w = point.w();
                double size = StrictMath.exp(values[i]);
                double cube = point.bending() * size * size * size;
                double bySlope =
                        cube * (3 * w * w / stretch - (point.wSlope() + 2 * w * slopes[i]) / (stretch * stretch));
                double byCurvature = -cube * w / (stretch * stretch);
                for (int j = 0; j < values.length; j++) {
                    matrix[i][j] = bySlope * first.getEntry(i, j) + byCurvature * second.getEntry(i, j);
                }
                matrix[i][i] += cube * point.bracket(slopes[i], curvatures[i]) + 2;
            }
            return new Array2DRowRealMatrix(matrix, false);
        }
    }
}
