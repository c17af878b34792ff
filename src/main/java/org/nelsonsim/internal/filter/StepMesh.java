package org.nelsonsim.internal.filter;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.moments.AffineStep;
import org.nelsonsim.internal.moments.LinearEquation;
import org.nelsonsim.internal.moments.PhaseGaussian;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * The transition between any two times of a protocol. The protocol is cut into cells over which a Magnus step of fourth
 * order is exact to 1e-9, and a binary tree holds the products of runs of cells, so an interval costs a logarithm.
 */
final class StepMesh {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_HALVINGS = 16;
    private static final int MOST_CELLS = 1 << 22;

    /** Beyond this, a leaf of the tree stands for several cells, so that a long table takes little memory. */
    private static final int MOST_LEAVES = 1 << 13;

    private static final double GAUSS_OFFSET = Math.sqrt(3) / 6;

    private final LinearEquation equation;
    private final PhaseGaussian start;
    private final double[] edges;
    private final int cellsInLeaf;
    private final int leaves;
    private final IntegratedStep[] tree;

    StepMesh(PathLaw law) {
        equation = law.equation();
        start = law.start();
        Doubles found = new Doubles();
        double[] first = law.edges();
        for (int i = 0; i + 1 < first.length; i++) {
            divide(first[i], first[i + 1], magnus(first[i], first[i + 1]), MOST_HALVINGS, found);
        }
        found.add(law.horizon());
        edges = found.toArray();
        cellsInLeaf = 1 + edges.length / MOST_LEAVES;
        leaves = (edges.length - 1) / cellsInLeaf;
        tree = new IntegratedStep[2 * leaves];
        for (int leaf = 0; leaf < leaves; leaf++) {
            tree[leaves + leaf] = cellByCell(edges[leaf * cellsInLeaf], edges[(leaf + 1) * cellsInLeaf]);
        }
        for (int node = leaves - 1; node > 0; node--) {
            tree[node] = tree[2 * node].then(tree[2 * node + 1]);
        }
    }

    private void divide(double from, double to, IntegratedStep whole, int halvings, Doubles into) {
        double middle = (from + to) / 2;
        IntegratedStep early = magnus(from, middle);
        IntegratedStep late = magnus(middle, to);
        if (halvings == 0 || !(difference(whole, early.then(late), from, to) > TOLERANCE)) {
            into.add(from);
        } else if (into.size() > MOST_CELLS) {
            throw new InputException(
                    "the protocol changes too often to follow over these tracks. Leave the later frames out with --end.");
        } else {
            divide(from, middle, early, halvings - 1, into);
            divide(middle, to, late, halvings - 1, into);
        }
    }

    /** In widths of the start. A momentum counts by the distance that it carries the particle. */
    private double difference(IntegratedStep coarse, IntegratedStep fine, double from, double to) {
        AffineStep a = coarse.state();
        AffineStep b = fine.state();
        LinearEquation.Coefficients typical = equation.after((from + to) / 2);
        double reach = typical.inverseMass()
                / Math.max(typical.rate(), 1 / equation.knots().duration());
        double width = Math.sqrt(start.variance());
        // A centre far from 0 brings its round-off.
        double length = width + 1e-5 * (Math.abs(b.shiftX()) + Math.abs(b.shiftP()) * reach);
        double shift = Math.abs(a.shiftX() - b.shiftX())
                + Math.abs(a.shiftP() - b.shiftP()) * reach
                + Math.abs(coarse.shiftY() - fine.shiftY()) / (to - from);
        return Math.abs(a.xx() - b.xx())
                + Math.abs(a.px() - b.px()) * reach
                + Math.abs(a.xp() - b.xp()) * Math.sqrt(start.momentumVariance()) / width
                + Math.abs(coarse.yx() - fine.yx()) / (to - from)
                + shift / length
                + Math.abs(a.noiseXx() - b.noiseXx()) / (start.variance() + b.noiseXx());
    }

    /** Two constant steps, each with a blend of the coefficients at Gauss's two points (Blanes and Moan, 2006). */
    private IntegratedStep magnus(double from, double to) {
        double length = to - from;
        int piece = equation.knots().pieceAfter(from);
        LinearEquation.Coefficients early = equation.shape().on(piece, from + (0.5 - GAUSS_OFFSET) * length);
        LinearEquation.Coefficients late = equation.shape().on(piece, from + (0.5 + GAUSS_OFFSET) * length);
        if (early.equals(late)) {
            return IntegratedStep.over(length, early);
        }
        return IntegratedStep.over(length / 2, early.towards(late, 0.5 - 2 * GAUSS_OFFSET))
                .then(IntegratedStep.over(length / 2, early.towards(late, 0.5 + 2 * GAUSS_OFFSET)));
    }

    /** The kick at a time, which belongs to the interval that starts there. */
    IntegratedStep kick(double time) {
        return equation.components() == 2 && equation.knots().isBreak(time)
                ? IntegratedStep.instant(equation.kicks().apply(time))
                : IntegratedStep.NONE;
    }

    private IntegratedStep cellByCell(double from, double to) {
        IntegratedStep step = IntegratedStep.NONE;
        double time = from;
        for (int cell = Sorted.floor(edges, from); time < to; cell++) {
            double next = Math.min(to, edges[cell + 1]);
            step = step.then(kick(time)).then(magnus(time, next));
            time = next;
        }
        return step;
    }

    /** Both times lie between 0 and the horizon. */
    IntegratedStep between(double from, double to) {
        int firstLeaf = Sorted.lower(edges, from) / cellsInLeaf + 1;
        int endLeaf = Sorted.floor(edges, to) / cellsInLeaf;
        if (firstLeaf >= endLeaf) {
            return cellByCell(from, to);
        }
        IntegratedStep early = cellByCell(from, edges[firstLeaf * cellsInLeaf]);
        IntegratedStep late = cellByCell(edges[endLeaf * cellsInLeaf], to);
        for (int low = firstLeaf + leaves, high = endLeaf + leaves; low < high; low = (low + 1) / 2, high /= 2) {
            if (low % 2 == 1) {
                early = early.then(tree[low]);
            }
            if (high % 2 == 1) {
                late = tree[high - 1].then(late);
            }
        }
        return early.then(late);
    }
}
