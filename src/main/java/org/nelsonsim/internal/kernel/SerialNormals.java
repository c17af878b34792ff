package org.nelsonsim.internal.kernel;

/** Gives one path the normals of a kernel's draws one after the other, so that none is wasted. */
public final class SerialNormals implements PathKernel {
    private final PathKernel source;
    private final double[] normals = new double[BLOCK];
    private int index = BLOCK - 1;
    private long next;

    public SerialNormals(PathKernel source, long seed) {
        this.source = source;
        next = seed;
    }

    /** It keeps its own place in the stream, and ignores the state. */
    @Override
    public void draw(long state) {
        if (++index == BLOCK) {
            source.draw(next);
            source.advance(normals, 0, 0, 1);
            next = BoxMuller.skip(next, DRAW);
            index = 0;
        }
    }

    @Override
    public void advance(double[] positions, double decay, double shift, double amplitude) {
        positions[0] = decay * positions[0] + (amplitude * normals[index] + shift);
    }

    @Override
    public void push(double[] positions, DriftTable table, double dt) {
        positions[0] += dt * table.at(positions[0]);
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double amplitude) {
        positions[0] = Math.fma(normals[index], amplitude, Math.fma(drift[0], dt, positions[0]));
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double[] amplitudes, double factor) {
        positions[0] = Math.fma(normals[index] * factor, amplitudes[0], Math.fma(drift[0], dt, positions[0]));
    }

    @Override
    public void sums(double[] positions, double[] others, double[] stripes) {
        throw new UnsupportedOperationException("A step takes no sums.");
    }
}
