package org.nelsonsim.sde;

import org.nelsonsim.internal.kernel.VectorModule;

/** Which inner loops run. Both give the same bits. */
public enum Kernel {
    VECTOR,
    SCALAR;

    /** The vector kernel where it can run and Java's optimising compiler is on, or else the scalar one. */
    public static Kernel fastest() {
        return VectorModule.isFaster() ? VECTOR : SCALAR;
    }
}
