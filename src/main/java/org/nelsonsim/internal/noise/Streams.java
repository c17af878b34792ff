package org.nelsonsim.internal.noise;

import java.util.SplittableRandom;
import org.nelsonsim.internal.kernel.BoxMuller;
import org.nelsonsim.internal.kernel.PathKernel;

/** Gives each block its own stream of random numbers. */
@FunctionalInterface
public interface Streams {
    /** The seed of the block's {@code SplittableRandom}. */
    long seedOf(long block);

    /**
     * All streams are stretches of SplittableRandom's one cycle of 2⁶⁴ longs. The blocks of a route lie end to end, and
     * routes 0 to 3 start a fifth of the cycle or more apart, so within a run nothing overlaps below 7e18 normals. The
     * seed picks a pseudo-random origin: two seeds that draw n normals each share some with a chance under n/2⁶¹.
     *
     * @param draws how many normals each path takes at most
     */
    static Streams of(long seed, int route, long draws) {
        long origin = new SplittableRandom(seed).nextLong() + route * 0x3c6ef372fe94f82bL;
        return block -> BoxMuller.skip(0, origin + block * draws * PathKernel.DRAW);
    }
}
