package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.wave.WignerCells;

/**
 * A density in phase space, in each frame of an animation.
 *
 * @param name that of the momentum's axis
 */
record PhaseSpace(String title, String name, String unit, List<Patch> patches) {
    /** The standard deviations that the picture of a Gaussian spans on each side. viewer.js has the same number. */
    private static final double DEVIATIONS = 4;

    /**
     * The parallelogram that holds the state at one time.
     *
     * @param momentum at its centre
     * @param shear the slope of its middle line
     * @param reach the distance in momentum from that line to its edges
     * @param cells the Wigner function in units of 1/πħ, in the order of {@link WignerCells#values}; empty for a Gaussian
     */
    record Patch(Window positions, double momentum, double shear, double reach, double[] cells) {
        /** {@code spread} is the standard deviation of the momentum at any one position. */
        static Patch ofGaussian(double mean, double variance, double momentum, double shear, double spread) {
            double half = DEVIATIONS * Math.sqrt(variance);
            return new Patch(new Window(mean - half, mean + half), momentum, shear, DEVIATIONS * spread, new double[0]);
        }

        static Patch of(WignerCells wigner, double hbar) {
            return new Patch(
                    new Window(wigner.positions().low(), wigner.positions().high()),
                    hbar * wigner.wavenumber(),
                    hbar * wigner.shear(),
                    hbar * wigner.reach(),
                    Arrays.stream(wigner.values())
                            .flatMapToDouble(Arrays::stream)
                            .map(value -> Math.PI * value)
                            .toArray());
        }

        /** The momenta of the ellipse within it. */
        Window momenta() {
            double half = StrictMath.hypot(reach, shear * positions.width() / 2);
            return new Window(momentum - half, momentum + half);
        }

        /** As one sees it who is at a position, and travels with it. */
        Patch seenFrom(double position) {
            return new Patch(
                    new Window(positions.from() - position, positions.to() - position), 0, shear, reach, cells);
        }

        Patch in(AxisUnit length, AxisUnit momenta) {
            return new Patch(
                    new Window(positions.from() / length.size(), positions.to() / length.size()),
                    momentum / momenta.size(),
                    shear * length.size() / momenta.size(),
                    reach / momenta.size(),
                    cells);
        }
    }
}
