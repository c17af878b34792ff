package org.nelsonsim.internal.noise;

import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.kernel.BoxMuller;
import org.nelsonsim.internal.kernel.PathKernel;

/** The stream of one block. Each use takes one fresh standard normal for every path. */
public final class Noise {
    private final PathKernel kernel;
    private final double[] normals = new double[PathKernel.BLOCK];
    private final double[] scratch = new double[PathKernel.BLOCK];
    private final double[] sums = new double[PathKernel.BLOCK];
    private @Nullable Noise replay;
    private long state;

    public Noise(PathKernel kernel) {
        this.kernel = kernel;
    }

    /** The next normals, in an array that the next call overwrites. */
    public double[] next() {
        draw().advance(normals, 0, 0, 1);
        return normals;
    }

    public PathKernel draw() {
        kernel.draw(state);
        state = BoxMuller.skip(state, PathKernel.DRAW);
        return kernel;
    }

    /** A copy that the next call overwrites. */
    public double[] copyOf(double[] positions) {
        System.arraycopy(positions, 0, scratch, 0, scratch.length);
        return scratch;
    }

    /** Takes two draws, and returns a noise that gives their sum over √2. */
    public Noise joined() {
        draw().advance(sums, 0, 0, Math.sqrt(0.5));
        draw().advance(sums, 1, 0, Math.sqrt(0.5));
        if (replay == null) {
            replay = new Noise(new GivenNormals(sums));
        }
        return replay;
    }

    public PathKernel kernel() {
        return kernel;
    }

    public long state() {
        return state;
    }

    public void seek(long seed) {
        state = seed;
    }
}
