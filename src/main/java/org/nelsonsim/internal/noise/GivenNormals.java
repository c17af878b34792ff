package org.nelsonsim.internal.noise;

import org.nelsonsim.internal.kernel.DriftTable;
import org.nelsonsim.internal.kernel.PathKernel;

/** Stands in for the generator, so that the ordinary steps run on normals that were made elsewhere. */
public record GivenNormals(double[] normals) implements PathKernel {
    @Override
    public void draw(long state) {}

    @Override
    public void advance(double[] positions, double decay, double shift, double amplitude) {
        for (int i = 0; i < positions.length; i++) {
            positions[i] = decay * positions[i] + (amplitude * normals[i] + shift);
        }
    }

    @Override
    public void advance(double[] positions, DriftTable table, double dt, double amplitude) {
        for (int i = 0; i < positions.length; i++) {
            positions[i] += dt * table.at(positions[i]) + amplitude * normals[i];
        }
    }

    @Override
    public void sums(double[] positions, double[] others, double[] stripes) {
        throw new UnsupportedOperationException("A step takes no sums.");
    }
}
