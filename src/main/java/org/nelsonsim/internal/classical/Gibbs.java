package org.nelsonsim.internal.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.formula.Regularity;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapSetting;

/**
 * The density exp(−V/k_BT) of one setting. Bounds on the potential rule out cell after cell, from 1e15 widths away
 * inward, so neither a remote well nor a narrow one is missed.
 */
final class Gibbs {
    /** In k_BT above the lowest point: beyond it a cell holds nothing that a double could show. */
    private static final double NEGLIGIBLE = 36;

    private static final int MOST_CELLS = 200_000;
    private static final int PARTS = 64;

    private final PotentialEnergy potential;
    private final TrapSetting setting;
    private final double thermalEnergy;
    private final Optional<Interval> window;
    private final String key;
    private final double[] edges;
    private final Profile profile;
    private final double mean;
    private final double variance;
    private final double total;
    private double lowest = Double.POSITIVE_INFINITY;

    private record Cell(Interval range, double floor) {}

    /**
     * @param key {@code initial} or {@code final}, for a refusal
     * @throws InputException if the potential does not confine
     */
    Gibbs(PotentialEnergy potential, TrapSetting setting, double thermalEnergy, OptionalDouble halfWindow, String key) {
        this.potential = potential;
        this.setting = setting;
        this.thermalEnergy = thermalEnergy;
        this.key = key;
        window = halfWindow.stream()
                .mapToObj(half -> new Interval(setting.position() - half, setting.position() + half))
                .findFirst();
        edges = search();
        profile = tabulate(PARTS);
        // The trapezoidal rule's error falls with the square of the spacing.
        Profile coarse = tabulate(PARTS / 2);
        total = (4 * profile.total() - coarse.total()) / 3;
        mean = (4 * profile.mean() - coarse.mean()) / 3;
        variance = (4 * profile.moment(mean, 2) - coarse.moment(mean, 2)) / 3;
    }

    /** The distance from the centre at which the potential has changed by k_BT. */
    private double scale() {
        double centre = setting.position();
        double here = potential.at(centre, setting);
        double distance = Math.max(1e-30, 1e3 * Math.ulp(centre));
        while (distance < 1e30
                && Math.abs(potential.at(centre + distance, setting) - here) < thermalEnergy
                && Math.abs(potential.at(centre - distance, setting) - here) < thermalEnergy) {
            distance *= 2;
        }
        return distance;
    }

    private double[] search() {
        double scale = scale();
        double centre = setting.position();
        double[] first = window.map(range -> Sorted.even(range.low(), range.high(), 8))
                .orElseGet(() -> IntStream.rangeClosed(-51, 51)
                        .mapToDouble(power -> centre + Math.signum(power) * Math.scalb(scale, Math.abs(power) - 1))
                        .toArray());
        PriorityQueue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(Cell::floor)
                .thenComparingDouble(cell -> cell.range().length()));
        for (int i = 1; i < first.length; i++) {
            open.add(cell(first[i - 1], first[i]));
        }
        List<Cell> kept = new ArrayList<>();
        for (int count = 0; !open.isEmpty() && open.element().floor() < lowest + NEGLIGIBLE * thermalEnergy; count++) {
            if (window.isEmpty()
                    && !(Math.min(potential.at(first[0], setting), potential.at(first[first.length - 1], setting))
                            > lowest + NEGLIGIBLE * thermalEnergy)) {
                throw refusal(
                        "does not confine the particle, so it has no Gibbs state. Make it rise on both sides, or use shape = \"gaussian\" for a finite well.");
            }
            if (count > MOST_CELLS) {
                throw refusal(
                        "has too many features, or no lowest value, for its Gibbs state to be found. Simplify it.");
            }
            Cell cell = open.remove();
            Interval range = cell.range();
            if (isResolved(range, scale)) {
                kept.add(cell);
            } else {
                open.add(cell(range.low(), range.middle()));
                open.add(cell(range.middle(), range.high()));
            }
        }
        return kept.stream()
                .filter(cell -> cell.floor() < lowest + NEGLIGIBLE * thermalEnergy)
                .flatMapToDouble(
                        cell -> DoubleStream.of(cell.range().low(), cell.range().high()))
                .sorted()
                .distinct()
                .toArray();
    }

    private boolean isResolved(Interval range, double scale) {
        if (range.length() < Math.max(1e-12 * scale, 1e3 * Math.ulp(range.middle()))) {
            throw refusal("changes too sharply at x = " + Digits.brief(range.middle(), 4)
                    + " for a path to follow. Smooth it there.");
        }
        return Math.abs(potential.at(range.high(), setting) - potential.at(range.low(), setting)) <= 2 * thermalEnergy
                && potential.roughness(range, setting, thermalEnergy, scale) <= 0.15 * thermalEnergy;
    }

    private Cell cell(double low, double high) {
        Interval range = new Interval(low, high);
        double middle = potential.at(range.middle(), setting);
        double floor = potential.range(range, setting).low();
        if (Double.isNaN(middle) && !(floor > lowest + NEGLIGIBLE * thermalEnergy)) {
            throw refusal("has no value at x = " + Digits.brief(range.middle(), 4) + ". It must have one everywhere.");
        }
        lowest = middle < lowest ? middle : lowest;
        if (potential.smoothness() != Regularity.Smoothness.JUMPING) {
            // Near a minimum the slope bounds the value far better than the formula's terms do.
            Interval slopes = potential.slopeRange(range, setting);
            double bySlope = middle - range.length() / 2 * Math.max(-slopes.low(), slopes.high());
            floor = bySlope > floor ? bySlope : floor;
        }
        return new Cell(range, floor);
    }

    private InputException refusal(String reason) {
        return new InputException("system", "the " + key + " potential " + reason);
    }

    private Profile tabulate(int parts) {
        double[] nodes = divided(edges, parts);
        double[] values = potential.at(nodes, setting);
        Arrays.setAll(values, i -> StrictMath.exp((lowest - values[i]) / thermalEnergy));
        return new Profile(nodes, values);
    }

    /** Each cell cut into equal parts. */
    static double[] divided(double[] edges, int parts) {
        return IntStream.rangeClosed(0, (edges.length - 1) * parts)
                .mapToDouble(i -> i % parts == 0
                        ? edges[i / parts]
                        : edges[i / parts] + (edges[i / parts + 1] - edges[i / parts]) * (i % parts) / parts)
                .toArray();
    }

    /** Normalised, for a node that stands for a stretch on either side. Only the part of that within the window counts. */
    double density(double position, double left, double right) {
        double inside = window.map(range ->
                        Math.max(0, Math.min(right, range.high() - position) + Math.min(left, position - range.low()))
                                / (left + right))
                .orElse(1.0);
        return inside == 0
                ? 0
                : inside * StrictMath.exp((lowest - potential.at(position, setting)) / thermalEnergy) / total;
    }

    /** Of cells that resolve it, from one end of its support to the other. */
    double[] edges() {
        return edges.clone();
    }

    Profile profile() {
        return profile;
    }

    double mean() {
        return mean;
    }

    double variance() {
        return variance;
    }

    double thermalEnergy() {
        return thermalEnergy;
    }

    /** −k_BT ln ∫exp(−V/k_BT) dx. */
    double freeEnergy() {
        return lowest - thermalEnergy * StrictMath.log(total);
    }

    /** In k_BT above the lowest point, the lower of the window's edges; infinite with no window. */
    double depth() {
        return window.map(range ->
                        (Math.min(potential.at(range.low(), setting), potential.at(range.high(), setting)) - lowest)
                                / thermalEnergy)
                .orElse(Double.POSITIVE_INFINITY);
    }
}
