package org.nelsonsim.internal.kernel;

import org.nelsonsim.InputException;

/** One implementation of all the inner loops. */
public interface Kernels {
    /** The vector loops, which are refused where they cannot run, or the scalar ones. */
    static Kernels of(boolean vector) {
        return !vector
                ? new Scalar()
                : VectorModule.KERNELS.orElseThrow(() -> new InputException(
                        "the vector kernel cannot run here. Start Java with --add-modules jdk.incubator.vector,"
                                + " or take the scalar kernel, which gives the same results."));
    }

    /** A workspace for one thread. */
    PathKernel paths();

    WaveKernel waves();

    ArrayKernel arrays();

    /** Plain Java. */
    final class Scalar implements Kernels {
        @Override
        public ArrayKernel arrays() {
            return new ScalarArrays();
        }

        @Override
        public PathKernel paths() {
            return new ScalarPaths();
        }

        @Override
        public WaveKernel waves() {
            return new ScalarWaves();
        }
    }
}
