package org.nelsonsim.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.StateVariable;

/** Cuts some components to the range between their walls. */
public final class Clipping {
    private final int[] components;
    private final StateVariable.Walls[] ranges;

    /** Of the components whose wall is of a chosen kind. */
    public Clipping(List<Optional<StateVariable.Walls>> walls, Predicate<StateVariable.Wall> chosen) {
        components = IntStream.range(0, walls.size())
                .filter(k -> walls.get(k)
                        .map(StateVariable.Walls::kind)
                        .filter(chosen)
                        .isPresent())
                .toArray();
        ranges = Arrays.stream(components)
                .mapToObj(k -> walls.get(k).orElseThrow())
                .toArray(StateVariable.Walls[]::new);
    }

    public boolean isEmpty() {
        return components.length == 0;
    }

    /** The block as it is seen. It shares the arrays of the other components. */
    public double[][] of(double[][] positions, int paths) {
        double[][] seen = positions.clone();
        for (int k : components) {
            seen[k] = new double[positions[k].length];
        }
        update(positions, paths, seen);
        return seen;
    }

    /** Brings what {@link #of} returned up to date. */
    public void update(double[][] positions, int paths, double[][] seen) {
        for (int c = 0; c < components.length; c++) {
            double[] from = positions[components[c]];
            double[] to = seen[components[c]];
            double min = ranges[c].min();
            double max = ranges[c].max();
            for (int i = 0; i < paths; i++) {
                to[i] = Math.max(min, Math.min(max, from[i]));
            }
        }
    }
}
