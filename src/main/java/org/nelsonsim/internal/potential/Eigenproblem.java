package org.nelsonsim.internal.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.mesh.BandMatrix;
import org.nelsonsim.internal.mesh.Mesh;

/**
 * The levels of a potential on one mesh. Bisection on the number of eigenvalues under an energy misses none, and inverse
 * iteration then finds each wave.
 */
final class Eigenproblem {
    /** The width of a level's bracket over the distance to its neighbours. Each iteration gains about this factor. */
    private static final double ISOLATION = 2e-3;

    private static final int ITERATIONS = 7;

    private final Hamiltonian hamiltonian;
    private final Mesh mesh;
    private final double[] potential;
    private final BandMatrix.Factors factors;
    private final boolean symmetric;

    Eigenproblem(Hamiltonian hamiltonian, Mesh mesh, double stiffness) {
        this.hamiltonian = hamiltonian;
        this.mesh = mesh;
        potential = mesh.sample(hamiltonian.external(stiffness, 0));
        factors = mesh.stiffness(hamiltonian.kineticFactor()).factors();
        symmetric = new RestingEnergy(hamiltonian, mesh, stiffness, 0).isSymmetric();
    }

    int countUnder(double energy) {
        return shifted(energy).negativeEigenvalues();
    }

    private BandMatrix.Factors shifted(double energy) {
        return factors.of(mesh.map(i -> mesh.weight(i) * (potential[i] - energy)));
    }

    /** The lowest levels, which all lie between the two energies. */
    Levels lowest(int count, double floor, double ceiling) {
        // One more is bracketed, since the last must be told from it.
        double top = ceiling;
        for (double rise = hamiltonian.energy(); countUnder(top) <= count; rise *= 2) {
            top += rise;
        }
        double[] low = new double[count + 1];
        double[] high = new double[count + 1];
        Arrays.fill(low, floor);
        Arrays.fill(high, top);
        double roundOff = 1e-11 * hamiltonian.energy() + 1e-14 * Math.max(Math.abs(floor), Math.abs(top));
        double[] energies = new double[count];
        List<double[]> waves = new ArrayList<>();
        for (int level = 0; level < count; level++) {
            isolate(level, low, high, roundOff);
            // A shift on the eigenvalue itself would make a pivot vanish at the wave's nodes.
            double margin = Math.max(high[level] - low[level], 10 * roundOff);
            int first = level;
            while (first > 0 && low[level] - high[first - 1] < 1e-3 * hamiltonian.energy() + 1e3 * margin) {
                first--;
            }
            double[] wave = wave(level, low[level] - margin, waves.subList(first, level));
            energies[level] = hamiltonian.kineticFactor() * mesh.squaredSlope(wave)
                    + mesh.integrate(i -> potential[i] * wave[i] * wave[i]);
            waves.add(wave);
        }
        return new Levels(mesh, energies, List.copyOf(waves), symmetric);
    }

    private void isolate(int level, double[] low, double[] high, double roundOff) {
        while (true) {
            double above = low[level + 1] - high[level];
            double gap = level == 0 ? above : Math.min(above, low[level] - high[level - 1]);
            double width = high[level] - low[level];
            if (width <= Math.max(roundOff, ISOLATION * gap)) {
                return;
            }
            double next = high[level + 1] - low[level + 1];
            int halved = next > Math.max(width, above) ? level + 1 : level;
            double middle = (low[halved] + high[halved]) / 2;
            int under = countUnder(middle);
            for (int other = level; other < low.length; other++) {
                if (other < under) {
                    high[other] = Math.min(high[other], middle);
                } else {
                    low[other] = Math.max(low[other], middle);
                }
            }
        }
    }

    /** @param near the waves of lower levels that the shift may not tell from this one */
    private double[] wave(int level, double shift, List<double[]> near) {
        BandMatrix.Factors inverse = shifted(shift);
        // Any start serves that no symmetry makes orthogonal to the wave.
        double[] wave = mesh.map(i -> (i + level + 1.0) * (i + 1.0) * Math.E % 1 - 0.4);
        int last = wave.length - 1;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] before = wave;
            double[] solved = inverse.solve(mesh.map(i -> mesh.weight(i) * before[i]));
            double[] next = symmetric ? mesh.map(i -> solved[i] + (1 - 2 * (level % 2)) * solved[last - i]) : solved;
            for (double[] other : near) {
                double overlap = mesh.integrate(i -> other[i] * next[i]);
                Arrays.setAll(next, i -> next[i] - overlap * other[i]);
            }
            double norm = Math.sqrt(mesh.integrate(i -> next[i] * next[i]));
            wave = mesh.map(i -> next[i] / norm);
        }
        return wave;
    }
}
