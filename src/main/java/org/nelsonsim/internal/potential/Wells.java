package org.nelsonsim.internal.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/** The potential at rest, sampled out to 1e4 widths: where a state of some energy can lie. */
final class Wells {
    private static final double FARTHEST = 1e4;

    /** A wave has fallen by e to this power, by the WKB estimate, where its stretch ends. */
    private static final double DECAY = 22;

    private final Hamiltonian hamiltonian;
    private final double stiffness;
    private final double time;
    private final DoubleUnaryOperator potential;
    private final double bottom;
    private double[] positions;
    private double[] values;

    /** @throws InputException if the potential does not confine */
    Wells(Hamiltonian hamiltonian, double stiffness, double time) {
        this.hamiltonian = hamiltonian;
        this.stiffness = stiffness;
        this.time = time;
        potential = hamiltonian.external(stiffness, time);
        double width = hamiltonian.width();
        double far = Math.min(potential.applyAsDouble(FARTHEST * width), potential.applyAsDouble(-FARTHEST * width));
        if (!(far
                > Math.min(potential.applyAsDouble(0), potential.applyAsDouble(width))
                        + 100 * stiffness * width * width)) {
            throw unconfined();
        }
        // Even near the centre, and then in geometric progression.
        int half = hamiltonian.departure().potential().isPresent() ? 1 << 15 : 1 << 11;
        double reach = StrictMath.log(FARTHEST / 2);
        positions = IntStream.rangeClosed(-half, half)
                .mapToDouble(i -> 4 * width * FastMath.sinh(reach * i / half))
                .toArray();
        values = Arrays.stream(positions).map(potential).toArray();

        addHiddenWells(groundBound());
        bottom = positions[minima()[0]];
    }

    private InputException unconfined() {
        return new InputException(
                "system.potential",
                "the potential does not confine at t = " + Digits.brief(time)
                        + ", so it has no stationary state. Make it rise on both sides, far from the centre.");
    }

    /** The most by which a repulsion of long range lowers the potential, away from the deepest well. */
    double relief(double position) {
        return Math.max(0, hamiltonian.departure().at(time).hartree()) / 2 * Math.abs(position - bottom);
    }

    /** An upper bound on the lowest energy with no mean field: that of the best box around a minimum. */
    double groundBound() {
        double bound = Double.POSITIVE_INFINITY;
        for (int centre : minima()) {
            int left = centre;
            int right = centre;
            double highest = values[centre];
            while (highest < bound && left > 0 && right < values.length - 1) {
                highest = Math.max(highest, values[left - 1] < values[right + 1] ? values[--left] : values[++right]);
                double wavenumber = Math.PI / (positions[right] - positions[left]);
                bound = Math.min(bound, highest + hamiltonian.kineticFactor() * wavenumber * wavenumber);
            }
        }
        return bound;
    }

    /** About how many levels lie under an energy: the area of its orbits in phase space, over 2πħ. */
    double levelsUnder(double energy) {
        double phase = 0;
        for (int i = 1; i < values.length - 1; i++) {
            phase += Math.sqrt(Math.max(0, energy - values[i])) * (positions[i + 1] - positions[i - 1]) / 2;
        }
        return phase / (Math.PI * Math.sqrt(hamiltonian.kineticFactor()));
    }

    /** The samples that are local minima, lowest first. A flat bottom counts once. */
    private int[] minima() {
        return IntStream.range(1, values.length - 1)
                .filter(i -> values[i] < values[i - 1] && values[i] <= values[i + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /** The bottoms of the lowest wells under an energy. */
    double[] bottoms(double energy, int most) {
        return Arrays.stream(minima())
                .filter(i -> values[i] < energy)
                .limit(most)
                .mapToDouble(i -> positions[i])
                .toArray();
    }

    /** Adds a sample in each gap where the potential dips under an energy unseen. */
    private void addHiddenWells(double energy) {
        Doubles found = new Doubles();
        int[] budget = {200_000};
        int stride = 64;
        for (int first = 0; first + stride < positions.length; first += stride) {
            if (mayDip(positions[first], positions[first + stride], energy)) {
                for (int i = first; i < first + stride; i++) {
                    if (Math.min(values[i], values[i + 1]) >= energy) {
                        dip(positions[i], positions[i + 1], energy, budget).ifPresent(found::add);
                    }
                }
            }
        }
        if (found.size() > 0) {
            positions = Sorted.union(positions, found.toArray());
            values = Arrays.stream(positions).map(potential).toArray();
        }
    }

    private boolean mayDip(double from, double to, double energy) {
        double nearest = Math.max(0, Math.max(from, -to));
        double trap = nearest
                * nearest
                * (stiffness / 2 + hamiltonian.departure().at(time).quartic() * nearest * nearest);
        return hamiltonian
                .addedRange(new Interval(from, to), new Interval(time, time))
                .filter(range -> trap + range.low() < energy)
                .isPresent();
    }

    private OptionalDouble dip(double from, double to, double energy, int[] budget) {
        double middle = (from + to) / 2;
        if (to - from < 1e3 * Math.ulp(Math.abs(middle) + hamiltonian.width())
                || !mayDip(from, to, energy)
                || budget[0]-- < 0) {
            return OptionalDouble.empty();
        }
        if (potential.applyAsDouble(middle) < energy) {
            return OptionalDouble.of(middle);
        }
        OptionalDouble left = dip(from, middle, energy, budget);
        return left.isPresent() ? left : dip(middle, to, energy, budget);
    }

    /** The stretches, from left to right, outside which a state of this energy is negligible. */
    List<Interval> stretches(double energy) {

        double[] decay = new double[values.length];
        Arrays.setAll(
                decay,
                i -> Math.sqrt(Math.max(0, values[i] - relief(positions[i]) - energy) / hamiltonian.kineticFactor()));
        double[] action = Decay.fromAllowed(
                values.length,
                i -> decay[i] == 0,
                i -> Math.min(decay[i], decay[i + 1]) * (positions[i + 1] - positions[i]));
        if (Math.min(action[0], action[values.length - 1]) < DECAY) {
            throw unconfined();
        }
        List<Interval> stretches = new ArrayList<>();
        for (int i = 1, first = 0; i < values.length; i++) {
            if (action[i] >= DECAY) {
                if (i > first + 1) {
                    stretches.add(new Interval(positions[first], positions[i]));
                }
                first = i;
            }
        }
        return stretches;
    }
}
