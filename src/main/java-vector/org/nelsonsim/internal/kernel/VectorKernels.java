package org.nelsonsim.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The inner loops on the Vector API. {@link VectorModule} loads this class by its name. */
final class VectorKernels implements Kernels {
    VectorKernels() {
        if (DoubleVector.SPECIES_PREFERRED.length() < 2
                || DoubleVector.SPECIES_PREFERRED.length() > PathKernel.STRIPES
                || LongVector.SPECIES_PREFERRED.length() != DoubleVector.SPECIES_PREFERRED.length()) {
            throw new UnsupportedOperationException("The kernels need vectors of two to eight doubles and longs.");
        }
    }

    @Override
    public ArrayKernel arrays() {
        return new VectorArrays();
    }

    @Override
    public PathKernel paths() {
        return new VectorPaths();
    }

    @Override
    public WaveKernel waves() {
        return new VectorWaves();
    }
}
