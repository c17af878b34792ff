package org.nelsonsim.internal.noise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.kernel.BoxMuller;
import org.nelsonsim.internal.kernel.GivenNormals;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.kernel.SerialNormals;

/**
 * The stream of one block, and scratch space for its steps. Each draw takes one fresh standard normal for every path. It
 * belongs to one thread.
 */
public final class Noise {
    private final PathKernel kernel;
    private final int width;
    private double[][][] scratch = new double[0][][];
    private @Nullable Noise replay;
    private long state;

    public Noise(PathKernel kernel) {
        this(kernel, PathKernel.BLOCK);
    }

    private Noise(PathKernel kernel, int width) {
        this.kernel = kernel;
        this.width = width;
    }

    /** For one path, whose arrays hold one value each. It takes the kernel's normals one by one, from this seed on. */
    public static Noise ofOnePath(PathKernel kernel, long seed) {
        Noise noise = new Noise(new SerialNormals(kernel, seed), 1);
        noise.seek(seed);
        return noise;
    }

    /** Draws, and returns the kernel that holds the normals. */
    public PathKernel draw() {
        kernel.draw(state);
        state = BoxMuller.skip(state, PathKernel.DRAW);
        return kernel;
    }

    /** Draws, and writes the normals times a factor into an array of {@link PathKernel#BLOCK} values. */
    public void fill(double[] values, double factor) {
        // The kernel multiplies the old values by 0, which would keep a NaN.
        Arrays.fill(values, 0);
        draw().advance(values, 0, 0, 1);
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /**
     * Arrays of {@link PathKernel#BLOCK} values, of no known content, for use within one step. Each slot has its own; number
     * the slots from 0.
     */
    public double[][] scratch(int slot, int arrays) {
        if (slot >= scratch.length) {
            scratch = Arrays.copyOf(scratch, slot + 1);
        }
        if (scratch[slot] == null || scratch[slot].length != arrays) {
            scratch[slot] = new double[arrays][width];
        }
        return scratch[slot];
    }

    /** A noise whose draws are these arrays in turn, until the next call. Its scratch space is apart from this one's. */
    public Noise replaying(double[][] normals) {
        if (replay == null) {
            replay = new Noise(new GivenNormals(kernel), width);
        }
        ((GivenNormals) replay.kernel).give(normals);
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
