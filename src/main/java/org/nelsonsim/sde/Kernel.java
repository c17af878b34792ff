package org.nelsonsim.sde;

import org.nelsonsim.internal.kernel.VectorModule;

/** Which inner loops run. Both give the same bits. */
public enum Kernel {
    VECTOR,
    SCALAR;

    /** The vector kernel where it can run, or else the scalar one. */
    public static Kernel fastest() {
        return VectorModule.KERNELS.isPresent() ? VECTOR : SCALAR;
    }
}
