package org.nelsonsim.internal.engine;

import java.util.Arrays;
import org.nelsonsim.internal.kernel.PathKernel;

/**
 * The state of one block of paths, which steps change in place.
 *
 * @param values {@code values[component][path]}, each array {@link PathKernel#BLOCK} long
 * @param paths how many paths count. A step may move the rest of each array too, or leave it
 */
public record State(double[][] values, int paths) {
    public static State zeros(int components, int paths) {
        return new State(new double[components][PathKernel.BLOCK], paths);
    }

    public int components() {
        return values.length;
    }

    public double[] component(int index) {
        return values[index];
    }

    /** A copy of one component, of the paths that count. */
    public double[] sample(int component) {
        return Arrays.copyOf(values[component], paths);
    }

    /** Some neighbouring components, on the same arrays. */
    public State slice(int from, int count) {
        return new State(Arrays.copyOfRange(values, from, from + count), paths);
    }

    /** Fills {@code position} with the components of one path, and returns it. */
    public double[] position(int path, double[] position) {
        for (int k = 0; k < values.length; k++) {
            position[k] = values[k][path];
        }
        return position;
    }

    public void copyTo(State other) {
        for (int k = 0; k < values.length; k++) {
            System.arraycopy(values[k], 0, other.values[k], 0, paths);
        }
    }
}
