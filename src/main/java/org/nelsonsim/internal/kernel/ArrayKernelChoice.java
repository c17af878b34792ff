package org.nelsonsim.internal.kernel;

/** Each thread's kernel for arrays. Formulas are shared between runs, so they cannot hold the choice of one. */
final class ArrayKernelChoice {
    static final ThreadLocal<ArrayKernel> OF_THREAD =
            ThreadLocal.withInitial(() -> Kernels.of(VectorModule.isFaster()).arrays());

    private ArrayKernelChoice() {}
}
