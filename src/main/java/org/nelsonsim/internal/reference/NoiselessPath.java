package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ReferenceSolution.Curve;
import org.nelsonsim.internal.equation.ReferenceSolution.MeanTime;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * A diffusion with no noise and no spread, whose density stays a point. The Fokker–Planck equation then has one
 * characteristic, which the midpoint rule follows.
 */
final class NoiselessPath {
    private static final int FEWEST_STEPS = 20_000;
    private static final int LEVELS = 4;

    private final Diffusion diffusion;
    private final double[] totals;
    private final boolean[] passed;
    private double position;
    private double endTime = Double.POSITIVE_INFINITY;
    private double longestMove;
    private Interval visited;

    private NoiselessPath(Diffusion diffusion) {
        this.diffusion = diffusion;
        totals = new double[diffusion.quantities().size()];
        passed = new boolean[totals.length];
        position = diffusion.start();
        visited = new Interval(position, position);
    }

    static Map<String, Curve> curves(Diffusion diffusion, double[] times) {
        double[] marks = diffusion.marks(times, new double[] {diffusion.start()});
        List<List<SolvedCurve>> levels = new ArrayList<>();
        for (int level = 0; level < LEVELS; level++) {
            NoiselessPath path = new NoiselessPath(diffusion);
            levels.add(path.follow(marks, times, 1 << level));
            if (level == 1) {
                path.requireFeaturesResolved(times[times.length - 1]);
            }
        }
        Map<String, Curve> curves = new LinkedHashMap<>();
        for (int k = 0; k < diffusion.quantities().size(); k++) {
            int index = k;
            Convergence.of(levels.stream().map(level -> level.get(index)).toList(), new double[times.length], 0)
                    .ifPresent(curve ->
                            curves.put(diffusion.quantities().get(index).name(), curve));
        }
        return curves;
    }

    private List<SolvedCurve> follow(double[] marks, double[] times, int refinement) {
        double duration = times[times.length - 1];
        List<SolvedCurve> solvedCurves = new ArrayList<>();
        diffusion.quantities().forEach(quantity -> solvedCurves.add(SolvedCurve.empty(times.length)));
        if (ends(0, position)) {
            end(0);
        }
        int recorded = 0;
        for (int i = 0; i < marks.length; i++) {
            if (i > 0) {
                int count = refinement * (int) Math.ceil(FEWEST_STEPS * (marks[i] - marks[i - 1]) / duration);
                double[] steps = Sorted.even(marks[i - 1], marks[i], count);
                for (int j = 0; j < count && Double.isInfinite(endTime); j++) {
                    advance(steps[j], steps[j + 1] - steps[j]);
                }
            }
            for (; recorded < times.length && times[recorded] == marks[i]; recorded++) {
                for (int k = 0; k < totals.length; k++) {
                    record(k, marks[i], solvedCurves.get(k), recorded);
                }
            }
        }
        for (int k = 0; k < totals.length; k++) {
            if (passed[k]) {
                for (int i = 0; i < times.length; i++) {
                    solvedCurves.get(k).doubt()[i] =
                            endTime > 0 && Math.abs(times[i] - endTime) < 1e-9 * duration ? 1 : 0;
                }
                solvedCurves.set(k, solvedCurves.get(k).with(Optional.of(new MeanTime(endTime, 0))));
            }
        }
        return solvedCurves;
    }

    private void record(int k, double time, SolvedCurve solvedCurve, int index) {
        Diffusion.Quantity quantity = diffusion.quantities().get(k);
        // A jump of the formula within round-off of the position could fall on either side.
        double margin = time == 0 || time >= endTime ? 0 : 1e-10 * Math.abs(position);
        Interval range = quantity.formula()
                .range(new Interval[] {new Interval(time, time), new Interval(position - margin, position + margin)});
        double mean = switch (quantity.kind()) {
            case VALUE -> quantity.formula().value(new double[] {time, position});
            case INTEGRAL -> totals[k];
            case PASSAGE -> passed[k] ? 1 : 0;
        };
        solvedCurve.mean()[index] = Double.isFinite(position) ? mean : Double.NaN;
        solvedCurve.size()[index] = quantity.isPassage() ? 1 : Math.abs(mean);
        solvedCurve.doubt()[index] = switch (quantity.kind()) {
            case VALUE -> range.length();
            case INTEGRAL -> 0;
            case PASSAGE -> !passed[k] && range.high() >= 0 ? 1 : 0;
        };
    }

    private void advance(double time, double step) {
        double from = position;
        double slope = drift(TimeBreakpoints.inside(time, time, time + step), from);
        double move = step * drift(time + step / 2, withinWalls(from + step / 2 * slope));
        double share = firstEnd(time, step, from, move);
        double taken = Math.min(1, share);
        position = withinWalls(from + taken * move);
        for (int k = 0; k < totals.length; k++) {
            Diffusion.Quantity quantity = diffusion.quantities().get(k);
            if (quantity.kind() == Observable.Kind.INTEGRAL) {
                totals[k] += integral(quantity.formula(), time, taken * step, from);
            }
        }
        longestMove = Math.max(longestMove, Math.abs(position - from));
        visited = visited.hull(new Interval(position, position));
        if (share <= 1) {
            end(time + share * step);
        }
    }

    /** Over one step, cut where the integrand jumps. */
    private double integral(Formula integrand, double time, double step, double from) {
        DoubleUnaryOperator along =
                share -> integrand.value(new double[] {time + share * step, from + share * (position - from)});
        double first = along.applyAsDouble(1e-6);
        double last = along.applyAsDouble(1 - 1e-6);
        if (!Expressions.jumpsWithState(integrand) || first == last) {
            return step * along.applyAsDouble(0.5);
        }
        double cut = Bisection.first(
                share -> Math.abs(along.applyAsDouble(share) - last) < Math.abs(along.applyAsDouble(share) - first),
                0,
                1,
                20);
        return step * (cut * along.applyAsDouble(cut / 2) + (1 - cut) * along.applyAsDouble((1 + cut) / 2));
    }

    /** The share of a step after which the path ends, or infinity. Bounds reveal a level that is crossed and left. */
    private double firstEnd(double time, double step, double from, double move) {
        DoublePredicate ended = share -> ends(time + share * step, withinWalls(from + share * move));
        double inside = ended.test(1) ? 1 : Double.POSITIVE_INFINITY;
        for (Formula level : diffusion.levels()) {
            DoublePredicate possible = share -> level.range(new Interval[] {
                                new Interval(time, time + share * step),
                                Interval.spanning(from, withinWalls(from + share * move))
                            })
                            .high()
                    >= 0;
            if (possible.test(1)) {
                double share = Bisection.first(possible, 0, 1, 50);
                inside = ended.test(share) ? Math.min(inside, share) : inside;
            }
        }
        return inside <= 1 ? Bisection.first(ended, 0, inside, 50) : inside;
    }

    private boolean ends(double time, double x) {
        StateVariable.Walls walls = diffusion.walls();
        boolean ends = walls.kind() == StateVariable.Wall.ABSORB && (x <= walls.min() || x >= walls.max());
        for (Formula level : diffusion.levels()) {
            ends |= level.value(new double[] {time, x}) >= 0;
        }
        return ends;
    }

    private void end(double time) {
        endTime = time;
        for (int k = 0; k < passed.length; k++) {
            Diffusion.Quantity quantity = diffusion.quantities().get(k);
            passed[k] = quantity.isPassage()
                    && AbsorbingNodes.reached(Expressions.atTime(quantity.formula(), time), position);
        }
    }

    private double drift(double time, double x) {
        return diffusion.drift().value(new double[] {time, x});
    }

    private double withinWalls(double x) {
        return Math.max(diffusion.walls().min(), Math.min(diffusion.walls().max(), x));
    }

    private void requireFeaturesResolved(double duration) {
        if (!(visited.length() > 0 && Double.isFinite(visited.length()))) {
            return;
        }
        double[] mesh = Sorted.even(visited.low(), visited.high(), 256);
        for (Formula formula : diffusion.formulas()) {
            Formula now = Expressions.atTime(formula, 0.382 * duration);
            boolean hidden = NarrowFeature.of(now, mesh).stream().anyMatch(feature -> feature.width() < longestMove);
            double[] jumps = Sorted.union(Expressions.switches(now).stream()
                    .map(part ->
                            Roots.of(part, mesh, 1000).orElseThrow(() -> new UnresolvedException("too many jumps")))
                    .toArray(double[][]::new));
            for (int i = 1; i < jumps.length; i++) {
                hidden |= jumps[i] - jumps[i - 1] < longestMove && jumps[i] - jumps[i - 1] > Spacing.finest(jumps[i]);
            }
            if (hidden) {
                throw new UnresolvedException("a step could pass over a narrow feature");
            }
        }
    }
}
