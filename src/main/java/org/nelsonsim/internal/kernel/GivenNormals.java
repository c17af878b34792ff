package org.nelsonsim.internal.kernel;

/** Stands in for the generator, so that the ordinary steps run on normals that were made elsewhere. */
public final class GivenNormals implements PathKernel {
    private final PathKernel tables;
    private double[][] given = new double[0][];
    private int drawn;
    private double[] normals = new double[0];

    public GivenNormals() {
        this(new ScalarPaths());
    }

    /** It leaves a table's drift to another kernel. */
    public GivenNormals(PathKernel tables) {
        this.tables = tables;
    }

    /** The next draws are these arrays in turn. */
    public void give(double[][] arrays) {
        given = arrays;
        drawn = 0;
    }

    @Override
    public void draw(long state) {
        if (drawn == given.length) {
            throw new IllegalStateException("a step takes more than the " + drawn + " normals that it declares");
        }
        normals = given[drawn++];
    }

    @Override
    public void advance(double[] positions, double decay, double shift, double amplitude) {
        for (int i = 0; i < positions.length; i++) {
            positions[i] = decay * positions[i] + (amplitude * normals[i] + shift);
        }
    }

    @Override
    public void push(double[] positions, DriftTable table, double dt) {
        tables.push(positions, table, dt);
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double amplitude) {
        double[] last = normals;
        for (int i = 0; i < positions.length; i++) {
            positions[i] = Math.fma(last[i], amplitude, Math.fma(drift[i], dt, positions[i]));
        }
    }

    @Override
    public void advanceAlong(double[] positions, double[] drift, double dt, double[] amplitudes, double factor) {
        double[] last = normals;
        for (int i = 0; i < positions.length; i++) {
            positions[i] = Math.fma(last[i] * factor, amplitudes[i], Math.fma(drift[i], dt, positions[i]));
        }
    }

    @Override
    public void sums(double[] positions, double[] others, double[] stripes) {
        throw new UnsupportedOperationException("A step takes no sums.");
    }
}
