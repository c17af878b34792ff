package org.nelsonsim.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;

/** How wide the kernels' vectors are in this process. No result depends on it. */
final class VectorWidth {
    static final int PROCESSOR_BITS = DoubleVector.SPECIES_PREFERRED.vectorBitSize();
    static final VectorShape WAVES = VectorShape.forBitSize(ofWaves(PROCESSOR_BITS));
    static final VectorShape PATHS =
            VectorShape.forBitSize(ofPaths(PROCESSOR_BITS, Runtime.version().feature(), VectorModule.mayMeetWaves()));

    private VectorWidth() {}

    /** At most one row of a wave. */
    static int ofWaves(int processorBits) {
        return Math.min(processorBits, WaveKernel.ROW * Double.SIZE);
    }

    /**
     * Before JDK 25, a loop that is compiled after vectors of another width have run may box its vectors, and then
     * stays up to twenty times slower. So there paths and arrays take the width of the waves.
     */
    static int ofPaths(int processorBits, int jdk, boolean mayMeetWaves) {
        return jdk < 25 && mayMeetWaves ? ofWaves(processorBits) : processorBits;
    }
}
