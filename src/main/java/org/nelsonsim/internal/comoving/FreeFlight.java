package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.stream.Stream;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Fourier;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.sde.Kernel;

/** The functions of the wavenumber that a wave on a grid needs. It belongs to one thread. */
final class FreeFlight {
    private final Grid grid;
    private final Fourier fourier;
    private final double diffusion;
    private final double[] shares;
    private final double[][] flights;
    private final double[] derivative;
    private final double[] highPass;
    private final double[] halfShift;
    private final Field scratch;
    private final Phases phases;
    private double step = Double.NaN;

    /** {@code shares} are the lengths of the flights, in steps. */
    FreeFlight(Grid grid, double diffusion, double[] shares, Kernel kernel) {
        this.grid = grid;
        this.diffusion = diffusion;
        this.shares = shares;
        int points = grid.points();
        fourier = new Fourier(points, Kernels.of(kernel == Kernel.VECTOR).waves());
        phases = new Phases(points);
        flights = Stream.generate(fourier::matrices).limit(shares.length).toArray(double[][]::new);
        scratch = new Field(points);
        // The lowest wavenumber has no partner, and would make the derivative of a real field complex.
        Arrays.setAll(scratch.imaginary(), j -> j == 0 ? 0 : wavenumber(j));
        derivative = fourier.matrices();
        fourier.prepare(scratch, derivative);
        Arrays.setAll(scratch.real(), j -> j < points / 8 || j >= points - points / 8 ? 1 : 0);
        Arrays.fill(scratch.imaginary(), 0);
        highPass = fourier.matrices();
        fourier.prepare(scratch, highPass);
        Arrays.setAll(phases.angles(), j -> wavenumber(j) * grid.spacing() / 2);
        halfShift = fourier.matrices();
        fourier.prepare(phases.factors(), halfShift);
    }

    private double wavenumber(int index) {
        return (index - grid.points() / 2.0) * grid.wavenumberSpacing();
    }

    /** Steps that differ by round-off share their matrices. */
    void prepare(double length) {
        if (Math.abs(length - step) <= 1e-10 * length) {
            return;
        }
        step = length;
        for (int flight = 0; flight < shares.length; flight++) {
            double factor = -diffusion * shares[flight] * length;
            Arrays.setAll(phases.angles(), j -> factor * wavenumber(j) * wavenumber(j));
            fourier.prepare(phases.factors(), flights[flight]);
        }
    }

    void fly(int flight, Field wave) {
        fourier.apply(flights[flight], wave);
    }

    /** In a field that the next call overwrites. */
    Field slopes(Field wave) {
        scratch.copy(wave);
        fourier.apply(derivative, scratch);
        return scratch;
    }

    /** A wave at its points and half way between them. */
    Field doubled(Field wave) {
        Field between = new Field(wave.real().clone(), wave.imaginary().clone());
        fourier.apply(halfShift, between);
        Field both = new Field(2 * grid.points());
        Arrays.setAll(both.real(), j -> (j % 2 == 0 ? wave : between).real()[j / 2]);
        Arrays.setAll(both.imaginary(), j -> (j % 2 == 0 ? wave : between).imaginary()[j / 2]);
        return both;
    }

    /** The probability in the outer quarter of the wavenumbers. */
    double spill(Field wave) {
        scratch.copy(wave);
        fourier.apply(highPass, scratch);
        return Waves.squaredNorm(scratch);
    }
}
