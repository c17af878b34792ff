package org.nelsonsim.internal.path;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The exponential numbers of one step's bridges. Few paths are near a level, so each is made only when it is needed, from
 * the step's key and a random key that the path drew at its start.
 *
 * @param keys one for the step; or one for each half of the coarser step of a pair
 */
public record BridgeDraws(long[] keys) {
    /** None is larger: −log 2⁻⁵³. */
    static final double LARGEST = 36.8;

    /** For the steps that start at these times. */
    public static BridgeDraws of(double... starts) {
        return new BridgeDraws(Arrays.stream(starts)
                .mapToLong(start -> new SplittableRandom(Double.doubleToLongBits(start)).nextLong())
                .toArray());
    }

    /** A whole step's number rises with the larger of its halves', so that both paths of a pair tend to cross together. */
    double exponential(double pathKey) {
        double uniform = uniform(pathKey, 0);
        if (keys.length > 1) {
            double least = Math.min(uniform, uniform(pathKey, 1));
            uniform = least * (2 - least);
        }
        return -StrictMath.log(uniform);
    }

    private double uniform(double pathKey, int key) {
        return 1 - new SplittableRandom(Double.doubleToLongBits(pathKey) + keys[key]).nextDouble();
    }
}
