package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.mesh.Lobatto;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.potential.TrapSetting;

/**
 * Two passes, the second with half the step, and Richardson's extrapolation from them. In a finite well all but the
 * survival, the energy and the work belong to the part within the window.
 */
final class DensitySolution {
    private static final int MOST_PICTURES = 512;

    final double[] mean;
    final double[] variance;
    final double[] kurtosis;
    final double[] survival;
    final double[] energy;
    /** For a particle with inertia, from the protocol's end on. */
    final double[] fidelity;

    final double work;
    private final Records coarse;
    private final Records fine;

    DensitySolution(Records coarse, Records fine) {
        this.coarse = coarse;
        this.fine = fine;
        mean = extrapolated(coarse.mean, fine.mean);
        variance = extrapolated(coarse.variance, fine.variance);
        kurtosis = extrapolated(coarse.kurtosis, fine.kurtosis);
        survival = Arrays.stream(extrapolated(coarse.survival, fine.survival))
                .map(share -> Math.max(0, Math.min(1, share)))
                .toArray();
        energy = extrapolated(coarse.energy, fine.energy);
        fidelity = Arrays.stream(extrapolated(coarse.fidelity, fine.fidelity))
                .map(share -> Math.max(0, Math.min(1, share)))
                .toArray();
        work = extrapolated(coarse.work, fine.work);
    }

    static double extrapolated(double coarse, double fine) {
        return fine + (fine - coarse) / 3;
    }

    static double[] extrapolated(double[] coarse, double[] fine) {
        return IntStream.range(0, fine.length)
                .mapToDouble(i -> extrapolated(coarse[i], fine[i]))
                .toArray();
    }

    double below(int record, double position) {
        return extrapolated(
                coarse.profile(record).below(position), fine.profile(record).below(position));
    }

    Profile profile(int record) {
        return fine.profile(record);
    }

    Interval reach(int record) {
        return fine.reach[record];
    }

    /** The largest difference of a variance, relative, of a mean, in widths, or of a survival. */
    double distance(DensitySolution other) {
        double largest = 0;
        for (int record = 0; record < mean.length; record++) {
            largest = Math.max(largest, Math.abs(other.variance[record] / variance[record] - 1));
            largest = Math.max(largest, Math.abs(other.mean[record] - mean[record]) / Math.sqrt(variance[record]));
            largest = Math.max(largest, Math.abs(other.survival[record] - survival[record]));
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    /** What one pass finds. */
    static final class Records {
        private final double[] mean;
        private final double[] variance;
        private final double[] kurtosis;
        private final double[] survival;
        private final double[] energy;
        private final double[] fidelity;
        private final Interval[] reach;
        private final NavigableMap<Integer, Profile> profiles = new TreeMap<>();
        private final double work;

        Records(ClassicalTrap trap, GridDensity density, TimeGrid steps, Timeline timeline) {
            int size = timeline.size();
            mean = new double[size];
            variance = new double[size];
            kurtosis = new double[size];
            survival = new double[size];
            energy = new double[size];
            fidelity = new double[size];
            reach = new Interval[size];
            DensityPass pass = new DensityPass(trap, trap.drive, density, 0);
            take(trap, density, timeline, 0);
            int record = 1;
            for (TimeGrid.Span span : steps) {
                pass.step(span);
                if (span.to() == timeline.times()[record]) {
                    take(trap, density, timeline, record++);
                }
            }
            work = pass.work();
        }

        private void take(ClassicalTrap trap, GridDensity density, Timeline timeline, int record) {

            boolean snapshot = Arrays.binarySearch(timeline.snapshots(), record) >= 0;
            TrapSetting setting = record == 0 ? trap.drive.initial() : trap.drive.after(timeline.times()[record]);
            // A grid rounds off the start's jump at the window's edge.
            boolean cut = record == 0 && trap.window.isPresent();
            Profile profile = cut ? trap.start.profile() : trap.counted(density.profile(snapshot), setting);
            survival[record] = cut ? 1 : profile.total();
            mean[record] = cut ? trap.start.mean() : profile.mean();
            variance[record] = cut ? trap.start.variance() : profile.moment(mean[record], 2);
            kurtosis[record] = profile.moment(mean[record], 4) / (variance[record] * variance[record]);
            energy[record] = density.kineticEnergy()
                    + Lobatto.apply(density.masses(), trap.potential.at(density.positions(), setting), 0);
            double overlap = record >= timeline.end() || record % (1 + timeline.size() / MOST_PICTURES) == 0
                    ? density.overlap()
                    : Math.sqrt(fidelity[record - 1]);
            fidelity[record] = overlap * overlap;
            reach[record] = new Interval(profile.quantile(5e-7), profile.quantile(1 - 5e-7));
            if (snapshot || record % (1 + timeline.size() / MOST_PICTURES) == 0) {
                profiles.put(record, snapshot ? profile : profile.thinned(600));
            }
        }

        /** Of many records, only some keep theirs. */
        private Profile profile(int record) {
            return Objects.requireNonNull(profiles.floorEntry(record)).getValue();
        }
    }
}
