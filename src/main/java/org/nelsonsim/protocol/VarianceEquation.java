package org.nelsonsim.protocol;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.DenseSolution;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Particle;

/** The classical deterministic route: ṡ = 2(D − κ̄s/γ). It reads κ̄(t) alone. */
public final class VarianceEquation {
    private static final double NOISY_TOLERANCE = 1e-10;

    private VarianceEquation() {}

    public static Evolution solve(Particle particle, double startVariance, Schedule classicalStiffness, double end) {
        try {
            return solve(particle, startVariance, classicalStiffness, end, DenseSolution.TOLERANCE);
        } catch (InputException tooManySteps) {
            // Where a packet is squeezed hard, the round-off of the time makes its κ̄ noisier than that tolerance.
            return solve(particle, startVariance, classicalStiffness, end, NOISY_TOLERANCE);
        }
    }

    private static Evolution solve(
            Particle particle, double startVariance, Schedule classicalStiffness, double end, double tolerance) {
        Knots knots = classicalStiffness.knots();
        DenseSolution.Builder builder = new DenseSolution.Builder(
                new double[] {startVariance, 0}, new double[] {1e-12 * startVariance, 1}, tolerance);
        double[] stops = Evolution.stops(knots, end, particle.trap(startVariance));
        for (int i = 0; i + 1 < stops.length; i++) {
            int piece = i;
            builder.advance(stops[i + 1], (time, state) -> {
                double stiffness = classicalStiffness.on(piece, time);
                return new double[] {particle.varianceRate(state[0], stiffness), stiffness / particle.drag()};
            });
        }
        DenseSolution solution = builder.build();
        Schedule variance = Evolution.component(solution, 0, knots);
        return new Evolution(
                variance,
                variance.combine(classicalStiffness, particle::varianceRate),
                classicalStiffness.map(stiffness -> stiffness / particle.drag()),
                Evolution.component(solution, 1, knots),
                Sorted.until(solution.mesh(), end));
    }
}
