package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * A peak or a steep rise of a formula that is much narrower than the cell of a mesh that holds it. Samples could miss
 * it on every grid. Interval bounds cannot: they halve with the cell where the formula is resolved, and stay otherwise.
 */
record NarrowFeature(double position, double width) {
    private static final int PARTS = 4;
    private static final int FEWEST_HALVINGS = 2;
    private static final int MOST_HALVINGS = 40;

    /** Of a formula of one variable. Jumps and poles, which have no width, are not among them. */
    static List<NarrowFeature> of(Formula formula, double[] mesh) {
        List<NarrowFeature> features = new ArrayList<>();
        if (formula instanceof Formula.Constant) {
            return features;
        }
        double[] sizes = Arrays.stream(mesh)
                .map(x -> Math.abs(Expressions.value(formula, x)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double negligible = sizes.length == 0 ? 0 : 1e-7 * sizes[sizes.length * 9 / 10];
        for (int i = 1; i < mesh.length; i++) {
            double[] parts = Sorted.even(mesh[i - 1], mesh[i], PARTS);
            for (int k = 0; k < PARTS; k++) {
                within(formula, parts[k], parts[k + 1], negligible).ifPresent(features::add);
            }
        }
        return features;
    }

    private static Optional<NarrowFeature> within(Formula formula, double from, double to, double negligible) {
        Interval whole = Expressions.range(formula, from, to);
        double height = whole.length();
        double floor = Double.isFinite(height) ? Math.max(negligible, 1e-9 * Math.abs(whole.middle())) : negligible;
        for (int halvings = 0; halvings < MOST_HALVINGS && height > Math.max(floor, 1e-250); halvings++) {
            double middle = from + (to - from) / 2;
            if (to - from < 64 * Math.ulp(middle)) {
                break;
            }
            double left = Expressions.range(formula, from, middle).length();
            double right = Expressions.range(formula, middle, to).length();
            if (Math.max(left, right) < 0.8 * height && Double.isFinite(height)) {
                return halvings < FEWEST_HALVINGS
                        ? Optional.empty()
                        : Optional.of(new NarrowFeature(middle, to - from));
            }
            from = left >= right ? from : middle;
            to = left >= right ? middle : to;
            height = Math.max(left, right);
        }
        return Optional.empty();
    }
}
