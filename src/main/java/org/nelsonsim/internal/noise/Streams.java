package org.nelsonsim.internal.noise;

import java.util.SplittableRandom;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.kernel.BoxMuller;
import org.nelsonsim.internal.kernel.PathKernel;

/** Gives each block its own stream of random numbers. */
@FunctionalInterface
public interface Streams {
    /** The seed of the block's {@code SplittableRandom}. */
    long seedOf(long block);

    /** Refuses more blocks than there are streams that do not overlap. */
    default void requireRoomFor(long blocks) {}

    /** Fails if a block whose generator has reached this state has drawn numbers of the next block's. */
    default void requireWithin(long block, long state) {}

    /**
     * All streams are stretches of SplittableRandom's one cycle of 2⁶⁴ longs. The blocks of a {@link RandomStream} lie end
     * to end, and it has room for 8e18 normals. The seed picks a pseudo-random origin: two seeds that draw n normals each
     * share some with a chance under n/2⁶¹.
     *
     * @param draws how many normals each path takes at most
     */
    static Streams of(long seed, RandomStream stream, long draws) {
        long origin = new SplittableRandom(seed).nextLong() + stream.offset();
        long length = Math.multiplyExact(draws, PathKernel.DRAW);
        return new Streams() {
            @Override
            public long seedOf(long block) {
                return BoxMuller.skip(0, origin + block * length);
            }

            @Override
            public void requireRoomFor(long blocks) {
                if (blocks > stream.capacity() / length) {
                    throw new InputException("the paths need more random numbers than one seed gives without repeats."
                            + " Take fewer paths or steps.");
                }
            }

            @Override
            public void requireWithin(long block, long state) {
                if (Long.compareUnsigned(BoxMuller.longsBetween(seedOf(block), state), length) > 0) {
                    throw new IllegalStateException("a path took more than the " + draws + " normals that the stream "
                            + stream + " has for it");
                }
            }
        };
    }
}
