package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.formula.Formula;

/** Where the paths go on a trial grid, and how fine a grid their density needs there. */
final class Occupation {
    /** The domain leaves out tails that hold less than this share of the probability, or of an observable. */
    private static final double TAIL = 1e-14;
    /** A trial is not trusted in tails thinner than this, however large an observable is there. */
    private static final double FAINTEST = 1e-42;

    private final Grid grid;
    private final double firstRecord;
    private final List<Snapshot> snapshots = new ArrayList<>();
    private final double[] demand;
    private int first;
    private int last;

    private record Snapshot(double time, double[] masses) {}

    /** @param weighted whether to follow each observable into the tails that rule its average */
    Occupation(Diffusion diffusion, Grid grid, double[] marks, double firstRecord, boolean weighted) {
        this.grid = grid;
        this.firstRecord = firstRecord;
        demand = new double[grid.size()];
        first = grid.cell(diffusion.start());
        last = first + 1;
        double duration = marks[marks.length - 1];
        double[] begun = new double[grid.size()];
        StartingPoints.of(diffusion, grid).forEach(point -> grid.deposit(begun, point.at(), point.weight()));
        cover(begun, diffusion.spread() > 0 ? 1 : 0);
        new DensityStepper(diffusion, grid, JumpRates.Differences.UPWIND).chooseSteps(marks, 3e-3, (masses, time) -> {
            double before = snapshots.isEmpty()
                    ? 0
                    : snapshots.get(snapshots.size() - 1).time();
            if (time >= Math.min(duration, Math.min(1.1 * before, before + duration / 300))) {
                snapshots.add(
                        new Snapshot(time, Arrays.stream(masses).map(Math::abs).toArray()));
            }
        });
        snapshots.forEach(snapshot -> cover(snapshot.masses(), importance(snapshot.time())));
        if (weighted) {
            diffusion.quantities().stream()
                    .filter(one -> !one.isPassage())
                    .forEach(one -> coverWeighted(one.formula()));
        }
    }

    /** The first node that matters. */
    int first() {
        return first;
    }

    int last() {
        return last;
    }

    /** How many cells a node's stretch deserves, relative to the others; about 2 in all for a density at rest. */
    double demand(int node) {
        return demand[node];
    }

    private double importance(double time) {
        return Math.sqrt(Math.min(1, time / firstRecord));
    }

    private void coverWeighted(Formula formula) {
        List<Snapshot> weighted = new ArrayList<>();
        double largest = 0;
        for (Snapshot snapshot : snapshots) {
            Formula now = Expressions.atTime(formula, snapshot.time());
            double[] masses = new double[grid.size()];
            for (int i = 0; i < masses.length; i++) {
                double mass = snapshot.masses()[i];
                double product = mass < FAINTEST ? 0 : mass * Math.abs(Expressions.value(now, grid.nodes()[i]));
                masses[i] = Double.isFinite(product) ? product : 0;
            }
            weighted.add(new Snapshot(snapshot.time(), masses));
            largest = Math.max(largest, Density.absoluteSum(masses));
        }
        for (int k = 0; largest > 0 && k < weighted.size(); k++) {
            double[] masses = weighted.get(k).masses();
            for (int i = 0; i < masses.length; i++) {
                masses[i] /= largest;
            }
            cover(masses, 0.5 * importance(weighted.get(k).time()));
        }
    }

    /**
     * Spreads nodes evenly in the fourth root of the mass in each tail. That does not depend on the coordinate, so a
     * log-normal density gets a geometric grid.
     */
    private void cover(double[] masses, double importance) {
        double[] rises = new double[masses.length];
        for (int direction : new int[] {1, -1}) {
            double tail = 0;
            double root = 0;
            for (int i = direction > 0 ? 0 : masses.length - 1; i >= 0 && i < masses.length; i += direction) {
                tail += masses[i];
                double next = Math.sqrt(Math.sqrt(tail));
                rises[i] += next - root;
                root = next;
                if (tail > TAIL) {
                    first = direction > 0 ? Math.min(first, i) : first;
                    last = direction < 0 ? Math.max(last, i) : last;
                }
            }
        }
        for (int i = 0; i < masses.length; i++) {
            demand[i] = Math.max(demand[i], importance * rises[i]);
        }
    }
}
