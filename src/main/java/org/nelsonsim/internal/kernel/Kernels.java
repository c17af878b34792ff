package org.nelsonsim.internal.kernel;

/** One implementation of all the inner loops. */
public interface Kernels {
    /** A workspace for one thread. */
    PathKernel paths();

    WaveKernel waves();

    /** Plain Java. */
    final class Scalar implements Kernels {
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
