package org.nelsonsim.internal.kernel;

/** Advances one block of paths. It holds the block's latest noise, so it belongs to one thread. */
public interface PathKernel {
    /** Paths in a block: with their noise they fit the L1 cache. */
    int BLOCK = 1024;

    /** Longs that one draw takes from the stream: 32 bits for each normal. */
    int DRAW = BLOCK / 2;

    /** Sums run in this many stripes, whatever the vector width. */
    int STRIPES = 8;

    /** Draws one normal for each path from the first {@link #DRAW} longs of {@code new SplittableRandom(state)}. */
    void draw(long state);

    /** x ← decay · x + (amplitude · ξ + shift), with the normals ξ last drawn. */
    void advance(double[] positions, double decay, double shift, double amplitude);

    /** x ← x + dt · b(x), with the drift b from a table. */
    void push(double[] positions, DriftTable table, double dt);

    /** x ← x + dt · b(x) + amplitude · ξ. */
    default void advance(double[] positions, DriftTable table, double dt, double amplitude) {
        push(positions, table, dt);
        advance(positions, 1, 0, amplitude);
    }

    /** x ← x + dt · drift + amplitude · ξ, with a drift for each path. */
    void advanceAlong(double[] positions, double[] drift, double dt, double amplitude);

    /** x ← x + dt · drift + amplitudes · factor · ξ, with a drift and an amplitude for each path. */
    void advanceAlong(double[] positions, double[] drift, double dt, double[] amplitudes, double factor);

    /** Writes the stripes of Σx, Σx² and Σx·y over a whole block, one after the other. */
    void sums(double[] positions, double[] others, double[] stripes);

    static long blocksFor(long paths) {
        return (paths + BLOCK - 1) / BLOCK;
    }
}
