package org.nelsonsim.sde;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.kernel.VectorModule;

/** Which inner loops run. Both give the same bits. */
public enum Kernel {
    VECTOR,
    SCALAR;

    /** The vector kernel where it can run, or else the scalar one. */
    public static Kernel fastest() {
        return VectorModule.KERNELS.isPresent() ? VECTOR : SCALAR;
    }

    /** The loops themselves, which are not part of the API. */
    public Kernels loops() {
        return this == SCALAR
                ? new Kernels.Scalar()
                : VectorModule.KERNELS.orElseThrow(() -> new InputException(
                        "the vector kernel cannot run here. Start Java with --add-modules jdk.incubator.vector,"
                                + " or take the scalar kernel, which gives the same results."));
    }
}
