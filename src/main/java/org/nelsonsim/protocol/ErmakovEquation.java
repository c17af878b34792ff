package org.nelsonsim.protocol;

import java.util.function.DoubleFunction;
import org.nelsonsim.internal.numerics.DenseSolution;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;

/** The quantum deterministic route: r̈ = D²/r³ − κr/m for the width r = √s. It reads κ(t) and the kicks alone. */
public final class ErmakovEquation {
    private ErmakovEquation() {}

    public static Evolution solve(Particle particle, double startVariance, QuantumDrive drive, double end) {
        return solve(particle, startVariance, drive, end, time -> Interactions.NONE);
    }

    /** The modified equation of the Gaussian ansatz, which is exact only with no interactions. */
    static Evolution solve(
            Particle particle,
            double startVariance,
            QuantumDrive drive,
            double end,
            DoubleFunction<Interactions> interactions) {
        Knots knots = drive.stiffness().knots();
        double diffusion = particle.diffusion();
        double startWidth = Math.sqrt(startVariance);
        // The third component is ∫D/s dt, from which the relaxation follows.
        DenseSolution.Builder builder = new DenseSolution.Builder(
                new double[] {startWidth, 0, 0}, new double[] {1e-6 * startWidth, 0.1 * diffusion / startWidth, 1});
        double[] stops = Evolution.stops(knots, end, particle.trap(startVariance));
        for (int i = 0; i + 1 < stops.length; i++) {
            int piece = i;
            builder.state()[1] -= drive.kickAt(stops[i]) / particle.mass() * builder.state()[0];
            builder.advance(stops[i + 1], (time, state) -> {
                double width = state[0];
                double frequency = diffusion / (width * width);
                double force = interactions.apply(time).force(particle, width)
                        - drive.stiffness().on(piece, time) * width;
                return new double[] {state[1], force / particle.mass(), frequency};
            });
        }
        DenseSolution solution = builder.build();
        Schedule width = Evolution.component(solution, 0, knots);
        Schedule speed = Evolution.component(solution, 1, knots);
        Schedule phase = Evolution.component(solution, 2, knots);
        return new Evolution(
                width.map(r -> r * r),
                width.combine(speed, (r, v) -> 2 * r * v),
                width.combine(speed, (r, v) -> (diffusion / r - v) / r),
                width.combine(phase, (r, angle) -> angle - StrictMath.log(r / startWidth)),
                Sorted.until(solution.mesh(), end));
    }
}
