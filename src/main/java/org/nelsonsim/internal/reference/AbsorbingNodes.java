package org.nelsonsim.internal.reference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Bisection;

/** The nodes at which paths end at one time: absorbing walls, and wherever a level is reached. */
final class AbsorbingNodes {
    private final boolean[] ends;
    private final double[] positions;
    private final int[] nodes;
    private final int[][] counted;

    AbsorbingNodes(Diffusion diffusion, Grid grid, double time) {
        double[] x = grid.nodes();
        List<Formula> levels = diffusion.levels().stream()
                .map(level -> Expressions.atTime(level, time))
                .toList();
        StateVariable.Walls walls = diffusion.walls();
        boolean[] flags = new boolean[x.length];
        for (int i = 0; i < x.length; i++) {
            flags[i] = walls.kind() == StateVariable.Wall.ABSORB && (x[i] <= walls.min() || x[i] >= walls.max());
            for (Formula level : levels) {
                flags[i] |= diffusion.hasMovingLevel() ? Roots.holds(level, x[i]) : reached(level, x[i]);
            }
        }
        ends = flags;
        nodes = IntStream.range(0, x.length).filter(i -> flags[i]).toArray();
        positions = x.clone();
        if (diffusion.hasMovingLevel()) {
            locate(levels, x);
        }
        counted = new int[diffusion.quantities().size()][0];
        for (int k = 0; k < counted.length; k++) {
            Diffusion.Quantity quantity = diffusion.quantities().get(k);
            if (quantity.isPassage()) {
                Formula level = Expressions.atTime(quantity.formula(), time);
                counted[k] = Arrays.stream(nodes)
                        .filter(i -> reached(level, positions[i]))
                        .toArray();
            }
        }
    }

    /** A level that moves lies between two nodes, and the outer one takes its place (Shortley and Weller). */
    private void locate(List<Formula> levels, double[] x) {
        for (int node : nodes) {
            boolean below = node > 0 && !ends[node - 1];
            boolean above = node + 1 < x.length && !ends[node + 1];
            if (below != above) {
                positions[node] = Bisection.first(
                        y -> levels.stream().anyMatch(level -> Roots.holds(level, y)),
                        x[below ? node - 1 : node + 1],
                        x[node],
                        50);
            }
        }
    }

    /** Whether a level holds at a position, up to round-off in either. */
    static boolean reached(Formula level, double position) {
        double margin = 2 * Grid.COINCIDENT * Math.abs(position);
        return Roots.holds(level, position)
                || Roots.holds(level, position - margin)
                || Roots.holds(level, position + margin);
    }

    boolean ends(int node) {
        return ends[node];
    }

    /** Where a path that jumps to this node arrives. */
    double position(int node) {
        return positions[node];
    }

    int[] nodes() {
        return nodes;
    }

    /** The mass on the nodes at which a passage counts. */
    double passed(int quantity, double[] masses) {
        double sum = 0;
        for (int node : counted[quantity]) {
            sum += masses[node];
        }
        return sum;
    }
}
