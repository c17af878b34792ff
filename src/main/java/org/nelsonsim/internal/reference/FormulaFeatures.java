package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Regularity;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Finds the jumps and the narrow peaks of an equation's formulas from interval bounds, for a step and its half can both
 * miss one and then agree on a wrong result.
 */
public final class FormulaFeatures {
    private static final int CELLS = 256;

    /** Beyond about a thousand, the search for roots may leave some out. */
    private static final int MOST_JUMPS = 900;

    private FormulaFeatures() {}

    /**
     * The formulas that a path meets at every step: drifts, noises, integrands and passages.
     *
     * @since 0.2.0
     */
    public static List<Formula> alongPaths(EquationProblem problem) {
        List<Formula> formulas = new ArrayList<>();
        for (StateVariable state : problem.states()) {
            formulas.add(state.drift());
            state.noise().forEach(term -> formulas.add(term.amplitude()));
        }
        problem.observables().stream()
                .filter(observable -> observable.kind() != Observable.Kind.VALUE)
                .forEach(observable -> formulas.add(observable.formula()));
        return formulas;
    }

    /**
     * The times at which a formula has a jump or a kink whatever the states are; empty if there are too many.
     *
     * @since 0.2.0
     */
    public static Optional<double[]> jumpTimes(EquationProblem problem) {
        double[] mesh = Sorted.even(0, problem.duration(), CELLS);
        Set<Formula> switches = new LinkedHashSet<>();
        for (Formula formula : alongPaths(problem)) {
            partsIn(formula, EquationProblem.TIME).forEach(part -> switches.addAll(Expressions.switches(part)));
        }
        double[] times = {};
        for (Formula formula : switches) {
            Optional<double[]> roots = Roots.of(formula, mesh, MOST_JUMPS - times.length);
            if (roots.isEmpty()) {
                return roots;
            }
            times = Sorted.union(times, roots.get());
        }
        return Optional.of(times);
    }

    /**
     * Times around each pulse that is much shorter than a step, at distances that double up to that step.
     *
     * @since 0.2.0
     */
    public static double[] pulseTimes(EquationProblem problem, double step) {
        Set<Formula> parts = new LinkedHashSet<>();
        for (Formula formula : alongPaths(problem)) {
            if (Expressions.usesTime(formula)) {
                parts.addAll(partsIn(formula, EquationProblem.TIME));
                parts.add(nearStart(problem, formula));
            }
        }
        Doubles times = new Doubles();
        for (Formula part : parts) {
            for (NarrowFeature pulse : narrowerThan(step, part, 0, problem.duration())) {
                times.add(pulse.position());
                for (double distance = pulse.width(); distance < step; distance *= 2) {
                    times.add(pulse.position() - distance);
                    times.add(pulse.position() + distance);
                }
            }
        }
        return Sorted.union(times.toArray());
    }

    /**
     * The width of the narrowest peak or window that a formula has in one variable within a range, if moves of a given
     * length could jump over it. A window lies between two jumps, or for a passage between two zeros.
     *
     * @since 0.2.0
     */
    public static OptionalDouble narrowest(
            Formula formula, boolean passage, int variable, double from, double to, double move) {
        double[] mesh = Sorted.even(from, to, CELLS);
        DoubleStream.Builder widths = DoubleStream.builder();
        double[] edges = {};
        for (Formula part : partsIn(formula, variable)) {
            narrowerThan(move, part, from, to).stream()
                    .filter(feature -> isPeak(part, feature))
                    .forEach(peak -> widths.add(peak.width()));
            List<Formula> switches =
                    passage ? List.of(part) : Expressions.jumpsWithState(part) ? Expressions.switches(part) : List.of();
            for (Formula one : switches) {
                edges = Sorted.union(edges, Roots.of(one, mesh, MOST_JUMPS).orElse(new double[0]));
            }
        }
        for (int i = 1; i < edges.length; i++) {
            widths.add(edges[i] - edges[i - 1]);
        }
        return widths.build()
                .filter(width -> width < move / 2 && width > 1e-12 * (to - from))
                .min();
    }

    /** A steep rise that stays is no peak: it shows in every later step. */
    private static boolean isPeak(Formula formula, NarrowFeature feature) {
        double from = feature.position() - 4 * feature.width();
        double to = feature.position() + 4 * feature.width();
        double rise = Math.abs(Expressions.value(formula, to) - Expressions.value(formula, from));
        return rise < Expressions.range(formula, from, to).length() / 2;
    }

    /** On ever finer meshes, since a slope can hide a peak from a coarse one. What fills a mesh is an oscillation. */
    private static List<NarrowFeature> narrowerThan(double step, Formula formula, double from, double to) {
        List<NarrowFeature> found = new ArrayList<>();
        for (int cells = 2; cells <= 4 * CELLS; cells *= 8) {
            List<NarrowFeature> features = NarrowFeature.of(formula, Sorted.even(from, to, cells));
            if (features.size() <= cells) {
                features.stream()
                        .filter(one -> one.width() < step / 3)
                        .filter(one -> found.stream()
                                .noneMatch(known -> Math.abs(known.position() - one.position()) < known.width()
                                        && known.width() < 4 * one.width()))
                        .forEach(found::add);
            }
        }
        return found;
    }

    /** The largest parts of a formula that depend on one variable alone. A state is renamed to the first. */
    private static List<Formula> partsIn(Formula formula, int variable) {
        if (!formula.uses(variable)) {
            return List.of();
        }
        if (Regularity.variablesOf(formula).cardinality() == 1) {
            return List.of(Expressions.substitute(
                    formula, variable, new Formula.Variable(Math.min(variable, Expressions.STATE))));
        }
        return formula instanceof Formula.Operation operation
                ? Stream.concat(
                                partsIn(operation.left(), variable).stream(),
                                partsIn(operation.right(), variable).stream())
                        .toList()
                : partsIn(((Formula.Call) formula).argument(), variable);
    }

    /** With the states fixed. The start itself is often 0, where a product hides its other factor. */
    private static Formula nearStart(EquationProblem problem, Formula formula) {
        Formula fixed = formula;
        for (int k : Regularity.variablesOf(formula).stream()
                .filter(k -> k != EquationProblem.TIME)
                .toArray()) {
            double start = problem.states().get(k - 1).start();
            fixed = Expressions.substitute(fixed, k, new Formula.Constant(start == 0 ? 0.618 / k : start));
        }
        return fixed;
    }
}
