package org.nelsonsim.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.kernel.ArrayKernel;
import org.nelsonsim.internal.kernel.Kernels;

class WorkersTest {
    @Test
    void tasksTakeTheChosenKernelForArraysAndTheCallerGetsItsOwnBack() {
        ArrayKernel before = ArrayKernel.current();
        for (boolean vector : new boolean[] {true, false}) {
            ArrayKernel[] seen = new ArrayKernel[64];
            try (Workers workers = new Workers(3, vector)) {
                workers.forEach(seen.length, (noise, task) -> seen[task] = ArrayKernel.current());
            }

            assertThat(seen).hasOnlyElementsOfType(Kernels.of(vector).arrays().getClass());
            assertThat(ArrayKernel.current()).isSameAs(before);
        }
    }
}
