package org.nelsonsim.protocol;

import org.nelsonsim.internal.numerics.DenseSolution;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.Particle;

/** The classical deterministic route: ṡ = 2(D − κ̄s/γ). It reads κ̄(t) alone. */
public final class VarianceEquation {
    private VarianceEquation() {}

    public static Evolution solve(Particle particle, double startVariance, Schedule classicalStiffness, double end) {
        Knots knots = classicalStiffness.knots();
        DenseSolution.Builder builder =
                new DenseSolution.Builder(new double[] {startVariance, 0}, new double[] {1e-12 * startVariance, 1});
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
