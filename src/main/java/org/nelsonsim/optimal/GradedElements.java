package org.nelsonsim.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Chebyshev;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.Protocol;

/**
 * Minimises ∫p dt + μG by finite elements, where the end layers are too thin for one series. The price of time p is
 * 2 + λf for a running cost f.
 *
 * <p>As in {@link Collocation}, ln s ∝ θ − sin θ and g = γṡ/2 = σwE, with w = sin²(θ/2). The unknown E(θ) is a cubic
 * spline, whose intervals are halved wherever its error is too large. For the named costs the problem is convex in E.
 */
final class GradedElements {
    private static final int MOST_INTERVALS = 4000;

    /** The bound on h⁴E''''/E, which is 384 times the spline's relative error. */
    private static final double COARSEST = 1e-4;

    private final Transition transition;
    private final Particle particle;
    private final RunningCost price;
    private final double mu;

    /** c in d ln s/dθ = cw. */
    private final double stretch;

    private final CubicBasis basis;
    private final double[] angles;
    private final double[] coefficients;
    private final List<Node> nodes = new ArrayList<>();

    /** What depends on θ alone: w, its slope and the variance. */
    private record Place(double w, double wSlope, double variance) {}

    /** A node of the quadrature. */
    private record Node(int interval, double weight, Place place, double[][] basis) {}

    private GradedElements(
            Transition transition, RunningCost price, double mu, double[] angles, DoubleUnaryOperator start) {
        this.transition = transition;
        this.price = price;
        this.mu = mu;
        this.angles = angles;
        particle = transition.particle();
        stretch = transition.logRatio() / Math.PI;
        basis = new CubicBasis(angles);
        coefficients = basis.near(start);
        for (int i = 0; i + 1 < angles.length; i++) {
            for (Quadrature.Node node : Quadrature.nodes(angles[i], angles[i + 1])) {
                nodes.add(new Node(i, node.weight(), place(node.at()), basis.weights(i, node.at())));
            }
        }
    }

    /** Empty if there is no minimum, or if its layers are thinner than the digits of the time can tell. */
    static Optional<Protocol> solve(Transition transition, RunningCost price, double mu) {
        Collocation unpriced = new Collocation(transition, Cost.PHASE, 0, mu);
        DoubleUnaryOperator fastest = angle -> StrictMath.exp(unpriced.guess(angle / Math.PI - 1));
        double[] mesh = firstMesh();
        GradedElements elements = new GradedElements(transition, price, mu, mesh, fastest);
        DoubleUnaryOperator start = elements::slowed;
        for (int round = 0; round < 60 && mesh.length <= MOST_INTERVALS; round++) {
            elements = new GradedElements(transition, price, mu, mesh, start);
            // On a mesh that misses a layer, Newton's method may stall. A finer one helps then too.
            boolean converged = elements.minimise();
            double[] times = elements.times();
            mesh = elements.refined(times);
            if (mesh.length == times.length && converged) {
                return elements.isResolved() ? Optional.of(elements.protocol(times)) : Optional.empty();
            }
            start = elements::size;
        }
        return Optional.empty();
    }

    /** Even in the middle, and geometric towards both ends. */
    private static double[] firstMesh() {
        Doubles mesh = new Doubles();
        for (double angle = 0; angle < Math.PI - 0.02; angle += Math.min(0.05, 0.002 + 0.15 * angle)) {
            mesh.add(angle);
            mesh.add(2 * Math.PI - angle);
        }
        return Sorted.union(mesh.toArray(), new double[] {Math.PI});
    }

    /** The present E, lowered to where the price of covering a given change of the variance is least. */
    private double slowed(double angle) {
        Place place = place(angle);
        DoubleUnaryOperator cost = log -> priced(place, size(angle) * StrictMath.exp(log), 0);
        return size(angle)
                * StrictMath.exp(Bisection.first(
                        log -> !(cost.applyAsDouble(log - 0.01) < cost.applyAsDouble(log)), 0, -40, 24));
    }

    private Place place(double angle) {
        double half = StrictMath.sin(angle / 2);
        double sine = StrictMath.sin(angle);
        return new Place(
                half * half, sine / 2, transition.initial().variance() * StrictMath.exp(stretch * (angle - sine) / 2));
    }

    private double[] jet(int interval, double angle) {
        return CubicBasis.jet(basis.weights(interval, angle), coefficients, interval);
    }

    /** E as the start for another mesh: kept away from 0, where a stalled search may have left it. */
    private double size(double angle) {
        int interval = Math.min(Sorted.floor(angles, angle), angles.length - 2);
        return Math.max(
                jet(interval, angle)[0], 0.1 * Math.max(coefficients[interval + 1], coefficients[interval + 2]));
    }

    /** dt/dθ. */
    private double pace(Place place, double size) {
        return particle.drag() * place.variance() * Math.abs(stretch) / (2 * size);
    }

    private Motion motion(Place place, double size, double slope) {
        double factor = 2 * Math.signum(stretch) / particle.drag();
        return new Motion(
                place.variance(),
                factor * place.w() * size,
                factor * (place.wSlope() * size + place.w() * slope) / pace(place, size));
    }

    /** p dt/dθ. */
    private double priced(Place place, double size, double slope) {
        return price.at(particle, motion(place, size, slope)) * pace(place, size);
    }

    /** μ dG/dθ is the square of a form that is linear in E and E'. These are its constant and its two factors. */
    private double[] roughness(Place place) {
        double variance = place.variance();
        double scale = Math.sqrt(mu / (variance * Math.abs(stretch) * place.w())) / variance;
        return new double[] {
            scale * particle.thermalEnergy() * Math.abs(stretch) * place.w(),
            scale * (place.wSlope() - stretch * place.w() * place.w()),
            scale * place.w()
        };
    }

    private double objective(double[] trial) {
        double sum = 0;
        for (Node node : nodes) {
            double[] jet = CubicBasis.jet(node.basis(), trial, node.interval());
            double[] form = roughness(node.place());
            double root = form[0] + form[1] * jet[0] + form[2] * jet[1];
            sum += node.weight() * (priced(node.place(), jet[0], jet[1]) + root * root);
        }
        return sum;
    }

    private boolean minimise() {
        for (int iteration = 0; iteration < 60; iteration++) {
            double[] gradient = new double[coefficients.length];
            double[][] band = new double[coefficients.length][4];
            nodes.forEach(node -> assemble(node, gradient, band));
            Optional<double[]> found = step(gradient, band);
            if (found.isEmpty()) {
                return false;
            }
            double[] step = found.get();
            double shrinkage = 0;
            double change = 0;
            for (int i = 0; i < step.length; i++) {
                shrinkage = Math.max(shrinkage, step[i] / coefficients[i]);
                change = Math.max(change, Math.abs(step[i] / coefficients[i]));
            }
            if (!(shrinkage < 1e3)) {
                return false;
            }
            double damping = 0.8 / Math.max(0.8, shrinkage);
            Arrays.setAll(step, i -> damping * step[i]);
            // A thin layer adds less to the objective than its round-off, so the last steps are taken on trust.
            if (Newton.dot(gradient, step) < 1e-9 * Math.abs(objective(coefficients))) {
                Arrays.setAll(coefficients, i -> coefficients[i] - step[i]);
            } else if (!Newton.descend(this::objective, coefficients, step)) {
                return false;
            }
            if (change < 1e-5) {
                return true;
            }
        }
        return false;
    }

    /** Where the problem is not convex, the diagonal is raised until it is. */
    private static Optional<double[]> step(double[] gradient, double[][] band) {
        Optional<double[]> step = Optional.empty();
        for (double shift = 0; step.isEmpty() && shift < 100; shift = Math.max(1e-8, 4 * shift)) {
            double[][] shifted = new double[band.length][];
            for (int i = 0; i < band.length; i++) {
                shifted[i] = band[i].clone();
                shifted[i][0] += shift * Math.abs(band[i][0]);
            }
            step = Newton.solve(shifted, gradient);
        }
        return step;
    }

    private void assemble(Node node, double[] gradient, double[][] band) {
        double[] jet = CubicBasis.jet(node.basis(), coefficients, node.interval());
        Place place = node.place();
        double[] steps = {1e-4 * jet[0], 1e-3 * (Math.abs(jet[1]) + jet[0] / Math.sqrt(place.w()))};
        Newton.Expansion local = Newton.expand(at -> priced(place, at[0], at[1]), jet, steps);
        double[] form = roughness(place);
        double root = form[0] + form[1] * jet[0] + form[2] * jet[1];
        for (int a = 0; a < 2; a++) {
            for (int k = 0; k < 4; k++) {
                double weight = node.weight() * node.basis()[a][k];
                gradient[node.interval() + k] += weight * (local.gradient()[a] + 2 * root * form[a + 1]);
                for (int b = 0; b < 2; b++) {
                    double bend = local.hessian()[a][b] + 2 * form[a + 1] * form[b + 1];
                    for (int m = 0; m <= k; m++) {
                        band[node.interval() + k][k - m] += weight * bend * node.basis()[b][m];
                    }
                }
            }
        }
    }

    /** The larger jump of E''' at the interval's ends estimates hE''''. The pace, which is as 1/E, must be resolved too. */
    private boolean isCoarse(int interval) {
        double[] jet = jet(interval, (angles[interval] + angles[interval + 1]) / 2);
        double width = angles[interval + 1] - angles[interval];
        double fourth = 0;
        for (int other = Math.max(0, interval - 1); other <= Math.min(angles.length - 2, interval + 1); other++) {
            double distance = (width + angles[other + 1] - angles[other]) / 2;
            fourth = Math.max(fourth, Math.abs(jet(other, angles[other])[3] - jet[3]) / distance);
        }
        return fourth * width * width * width * width > COARSEST * jet[0] || Math.abs(jet[1]) * width > 0.2 * jet[0];
    }

    private boolean isResolved() {
        return IntStream.range(0, angles.length - 1).noneMatch(this::isCoarse);
    }

    /** Halves the coarse intervals, as long as the time can tell their ends apart. */
    private double[] refined(double[] times) {
        double shortest = Knots.ROUND_OFF * times[times.length - 1];
        return Sorted.union(
                angles,
                IntStream.range(0, angles.length - 1)
                        .filter(i -> isCoarse(i) && times[i + 1] - times[i] > shortest)
                        .mapToDouble(i -> (angles[i] + angles[i + 1]) / 2)
                        .toArray());
    }

    private double elapsed(int interval, double angle) {
        return Quadrature.panel(at -> pace(place(at), jet(interval, at)[0]), angles[interval], angle);
    }

    private double[] times() {
        double[] times = new double[angles.length];
        for (int i = 1; i < times.length; i++) {
            times[i] = times[i - 1] + elapsed(i - 1, angles[i]);
        }
        return times;
    }

    private Protocol protocol(double[] times) {
        // Within an interval θ(t) is smooth, so a short series inverts the clock.
        Chebyshev[] clocks = IntStream.range(0, angles.length - 1)
                .mapToObj(i -> Chebyshev.fit(x -> angleAfter(i, (x + 1) / 2), 10))
                .toArray(Chebyshev[]::new);
        return Bridge.fromVariance(transition, Knots.of(times[times.length - 1]).refinedAt(times), (piece, time) -> {
            int i = Math.min(Sorted.floor(times, time), times.length - 2);
            double angle = clocks[i].at(2 * (time - times[i]) / (times[i + 1] - times[i]) - 1);
            double[] jet = jet(i, angle);
            return motion(place(angle), jet[0], jet[1]);
        });
    }

    /** θ after a fraction of an interval's time, by Newton's method. */
    private double angleAfter(int interval, double fraction) {
        double time = fraction * elapsed(interval, angles[interval + 1]);
        double angle = angles[interval] + fraction * (angles[interval + 1] - angles[interval]);
        for (int i = 0; i < 4; i++) {
            angle -= (elapsed(interval, angle) - time) / pace(place(angle), jet(interval, angle)[0]);
        }
        return angle;
    }
}
