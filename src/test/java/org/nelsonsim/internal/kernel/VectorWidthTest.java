package org.nelsonsim.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorWidthTest {
    @ParameterizedTest
    @CsvSource({
        "512, 17, true, 256, 256",
        "512, 21, true, 256, 256",
        "512, 17, false, 256, 512",
        "512, 25, true, 256, 512",
        "256, 17, true, 256, 256",
        "128, 17, true, 128, 128"
    })
    void twoWidthsMeetOnlyFromJdk25On(int bits, int jdk, boolean mayMeetWaves, int ofWaves, int ofPaths) {
        assertThat(VectorWidth.ofWaves(bits)).isEqualTo(ofWaves);
        assertThat(VectorWidth.ofPaths(bits, jdk, mayMeetWaves)).isEqualTo(ofPaths);
    }
}
