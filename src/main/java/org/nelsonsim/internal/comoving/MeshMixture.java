package org.nelsonsim.internal.comoving;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.mesh.Mesh;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;

/** Real waves that were found on a mesh about an origin, with their populations. */
final class MeshMixture implements Mixture {
    private static final double OUTSIDE = 1e-12;
    private static final int MOST_SAMPLES = 1 << 16;
    private static final int AT_ONCE = 32;

    private final Mesh mesh;
    private final List<double[]> waves;
    private final double[] populations;
    private final double origin;
    private final double hbar;
    private final double energy;
    private final double[] density;
    private double largestWavenumber = Double.NaN;

    MeshMixture(Mesh mesh, List<double[]> waves, double[] populations, double origin, double hbar, double energy) {
        this.mesh = mesh;
        this.waves = List.copyOf(waves);
        this.populations = populations;
        this.origin = origin;
        this.hbar = hbar;
        this.energy = energy;
        density = new double[mesh.size()];
        for (int n = 0; n < populations.length; n++) {
            double[] wave = waves.get(n);
            for (int i = 0; i < density.length; i++) {
                density[i] += populations[n] * wave[i] * wave[i];
            }
        }
    }

    @Override
    public double[] populations() {
        return populations.clone();
    }

    @Override
    public List<Field> wavesOn(Grid grid, Frame frame) {
        List<Field> fields =
                waves.stream().map(wave -> new Field(grid.points())).toList();
        double root = Math.sqrt(grid.spacing());
        for (int j = 0; j < grid.points(); j++) {
            Mesh.Probe probe = mesh.probe(frame.position() - origin + grid.position(j));
            SinCos phase = FastMath.sinCos(-frame.momentum() * grid.position(j) / hbar);
            for (int n = 0; n < fields.size(); n++) {
                // The floor keeps out subnormal numbers, which are slow.
                double value = root * probe.read(waves.get(n)) + 1e-80;
                fields.get(n).real()[j] = value * phase.cos();
                fields.get(n).imaginary()[j] = value * phase.sin();
            }
        }
        return fields;
    }

    private double centre() {
        return mesh.integrate(i -> density[i] * mesh.position(i));
    }

    @Override
    public double mean() {
        return origin + centre();
    }

    @Override
    public double variance() {
        double centre = centre();
        return mesh.integrate(i -> density[i] * (mesh.position(i) - centre) * (mesh.position(i) - centre));
    }

    @Override
    public Interval reach() {
        Interval support = support(OUTSIDE / 2);
        return new Interval(origin + support.low(), origin + support.high());
    }

    private Interval support(double outside) {
        return new GroundState(mesh, mesh.map(i -> Math.sqrt(density[i])), 0, 0, Optional.empty()).support(outside);
    }

    /** From the waves' spectra, on ever more samples until the tail is well inside them. */
    @Override
    public synchronized double largestWavenumber() {
        if (Double.isNaN(largestWavenumber)) {
            Interval span = support(1e-17);
            double square = IntStream.range(0, waves.size())
                    .mapToDouble(n -> populations[n] * mesh.squaredSlope(waves.get(n)))
                    .reduce(0, Double::sum);
            int samples = 128;
            while (samples < MOST_SAMPLES && Math.PI * samples / span.length() < 12 * Math.sqrt(square)) {
                samples *= 2;
            }
            int mode = highestMode(span, samples);
            while (mode > samples / 3 && samples < MOST_SAMPLES) {
                samples *= 2;
                mode = highestMode(span, samples);
            }
            largestWavenumber = 2 * Math.PI * (mode + 1) / span.length();
        }
        return largestWavenumber;
    }

    private int highestMode(Interval span, int samples) {
        List<Mesh.Probe> probes = IntStream.range(0, samples)
                .mapToObj(j -> mesh.probe(span.low() + (j + 0.5) * span.length() / samples))
                .toList();
        double[] power = new double[samples / 2 + 1];
        ColumnFourier fourier = new ColumnFourier(samples);
        for (int first = 0; first < waves.size(); first += AT_ONCE) {
            int count = Math.min(AT_ONCE, waves.size() - first);
            Field[] rows = new Field[samples];
            for (int j = 0; j < samples; j++) {
                rows[j] = new Field(count);
                for (int n = 0; n < count; n++) {
                    rows[j].real()[n] = probes.get(j).read(waves.get(first + n));
                }
            }
            fourier.forward(rows);
            for (int j = 0; j < samples; j++) {
                for (int n = 0; n < count; n++) {
                    power[Math.min(j, samples - j)] +=
                            populations[first + n] * rows[j].squared(n) * span.length() / samples / samples;
                }
            }
        }
        int mode = samples / 2;
        for (double tail = power[mode]; tail < OUTSIDE && mode > 0; tail += power[mode]) {
            mode--;
        }
        return mode;
    }

    @Override
    public double energy() {
        return energy;
    }
}
