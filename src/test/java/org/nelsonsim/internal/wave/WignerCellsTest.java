package org.nelsonsim.internal.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.internal.formula.Interval;

class WignerCellsTest {
    private static double density(double x) {
        return 2 * x * x * Math.exp(-x * x) / Math.sqrt(Math.PI);
    }

    @ParameterizedTest
    @CsvSource({"64, 0, 0, 0", "4096, 1.3, 7, 100"})
    void levelOneHasItsExactFunctionAndItsDensityAsMarginal(
            int points, double centre, double wavenumber, double shear) {
        double spacing = 16.0 / points;
        Field wave = new Field(points);
        for (int j = 0; j < points; j++) {
            double x = j * spacing - 8 - centre;
            wave.real()[j] = Math.copySign(Math.sqrt(spacing * density(x)), x);
            wave.turn(j, x * (wavenumber + shear * x / 2));
        }

        WignerCells cells = WignerCells.of(new WaveSamples(-8, spacing, 0, List.of(wave)), new Interval(-8, 8));

        double width = cells.positions().length() / WignerCells.SIDE;
        double height = 2 * cells.reach() / WignerCells.SIDE;
        for (int i = 0; i < WignerCells.SIDE; i++) {
            double along = (i + 0.5) * width - cells.positions().length() / 2;
            double x = cells.positions().middle() + along - centre;
            for (int j = 0; j < WignerCells.SIDE; j++) {
                double k = cells.wavenumber()
                        + cells.shear() * along
                        + (j + 0.5) * height
                        - cells.reach()
                        - wavenumber
                        - shear * x;
                double square = x * x + k * k;
                // Averaging over a cell of 0.12 by 0.16 changes πW by its curvature of 6 times (0.12² + 0.16²)/24.
                assertThat(Math.PI * cells.values()[i][j])
                        .isCloseTo((2 * square - 1) * Math.exp(-square), within(0.01));
            }
            // Likewise 2.3 · 0.12²/24 for the density.
            assertThat(height * Arrays.stream(cells.values()[i]).sum()).isCloseTo(density(x), within(0.002));
        }
    }
}
