package org.nelsonsim.internal.wave;

import java.util.List;

/**
 * A quantum state on even points, as waves whose projectors add up to its density matrix. A pure state has one.
 *
 * @param origin the position of the first point
 * @param wavenumber that of a plane wave by which all the waves are still to be multiplied
 * @param waves their squares add up to the probability at each point
 */
public record WaveSamples(double origin, double spacing, double wavenumber, List<Field> waves) {
    int points() {
        return waves.get(0).real().length;
    }

    double position(int index) {
        return origin + index * spacing;
    }

    double[] probabilities() {
        double[] sums = new double[points()];
        for (Field wave : waves) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += wave.squared(j);
            }
        }
        return sums;
    }
}
