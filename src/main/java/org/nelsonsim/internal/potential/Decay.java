package org.nelsonsim.internal.potential;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.mesh.Mesh;

/** How far a wave has decayed under a barrier, by the WKB estimate, and the elements that follow it there. */
public final class Decay {
    /** Beyond this many factors of e the wave no longer needs to be resolved. */
    private static final double NEGLIGIBLE = 18;

    /** The radians, or factors of e, that one element may span. */
    private static final double SPAN = 4;

    public static final int MOST_ELEMENTS = 6000;

    private Decay() {}

    /**
     * For each of some points, the factors of e from the nearest one that is classically allowed.
     *
     * @param between the factors of e from a point to the next
     */
    static double[] fromAllowed(int points, IntPredicate allowed, IntToDoubleFunction between) {
        double[] action = new double[points];
        for (int i = 0; i < points; i++) {
            action[i] = allowed.test(i)
                    ? 0
                    : i == 0 ? Double.POSITIVE_INFINITY : action[i - 1] + between.applyAsDouble(i - 1);
        }
        for (int i = points - 2; i >= 0; i--) {
            action[i] = Math.min(action[i], action[i + 1] + between.applyAsDouble(i));
        }
        return action;
    }

    /** Halves the elements until they resolve any state up to an energy. It gives up past {@link #MOST_ELEMENTS}. */
    public static Mesh resolving(Mesh coarse, Hamiltonian hamiltonian, DoubleUnaryOperator potential, double energy) {
        Mesh mesh = coarse;
        while (mesh.elements() <= MOST_ELEMENTS) {
            Mesh finer =
                    halved(mesh, hamiltonian, x -> (potential.applyAsDouble(x) - energy) / hamiltonian.kineticFactor());
            if (finer.elements() == mesh.elements()) {
                break;
            }
            mesh = finer;
        }
        return mesh;
    }

    /** @param square of the rate of decay; negative where the wave oscillates */
    private static Mesh halved(Mesh mesh, Hamiltonian hamiltonian, DoubleUnaryOperator square) {
        List<DoubleSummaryStatistics> squares = IntStream.range(0, mesh.elements())
                .mapToObj(element -> IntStream.rangeClosed(0, 16)
                        .mapToDouble(j -> Mesh.inside(mesh.edge(element), mesh.edge(element + 1), j / 16.0))
                        .map(square)
                        .summaryStatistics())
                .toList();
        IntToDoubleFunction across = element -> mesh.length(element)
                * Math.sqrt(Math.max(0, squares.get(element).getMin()));
        double[] action = fromAllowed(
                mesh.elements() + 1, edge -> edge < mesh.elements() && across.applyAsDouble(edge) == 0, across);
        return mesh.divided(element -> {
            double rate = Math.sqrt(Math.max(
                    squares.get(element).getMax(), -squares.get(element).getMin()));
            boolean reached = Math.min(action[element], action[element + 1]) < NEGLIGIBLE;
            double length = mesh.length(element);
            return reached && length * rate > SPAN && length > 1e-9 * hamiltonian.width() ? 2 : 1;
        });
    }
}
