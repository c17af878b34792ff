package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.equation.StateVariable.NoiseTerm;
import org.nelsonsim.internal.equation.StateVariable.Wall;
import org.nelsonsim.internal.equation.StateVariable.Walls;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Formula.Operator;

/**
 * An equation of one state as a diffusion, with the observables that one density can give. Clipping is written into
 * every formula.
 *
 * @param variance b², the sum over the motions with their correlation
 * @param walls infinite for a state that is free or clipped
 * @param levels formulas that end a path where they are 0 or more
 */
record Diffusion(
        EquationProblem problem,
        Formula drift,
        Formula variance,
        Walls walls,
        List<Formula> levels,
        List<Quantity> quantities) {
    /** An observable, with its formula clipped. */
    record Quantity(String name, Observable.Kind kind, Formula formula) {
        boolean isPassage() {
            return kind == Observable.Kind.PASSAGE;
        }
    }

    /** Paths end at each passage among {@code observables}, and at each passage of the problem that stops. */
    static Diffusion of(EquationProblem problem, List<Observable> observables) {
        StateVariable state = problem.states().get(0);
        Formula variance = Expressions.ZERO;
        for (NoiseTerm one : state.noise()) {
            for (NoiseTerm other : state.noise()) {
                double correlation = problem.correlation()[one.motion()][other.motion()];
                if (correlation != 0) {
                    Formula product = one.motion() == other.motion()
                            ? Expressions.combine(Operator.POWER, one.amplitude(), new Formula.Constant(2))
                            : Expressions.combine(Operator.TIMES, one.amplitude(), other.amplitude());
                    variance = Expressions.combine(
                            Operator.PLUS,
                            variance,
                            Expressions.combine(Operator.TIMES, new Formula.Constant(correlation), product));
                }
            }
        }
        return new Diffusion(
                problem,
                clipped(state, state.drift()),
                clipped(state, variance),
                state.walls()
                        .filter(walls -> walls.kind() != Wall.CLIP)
                        .orElse(new Walls(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Wall.ABSORB)),
                problem.observables().stream()
                        .filter(one -> one.kind() == Observable.Kind.PASSAGE)
                        .filter(one -> one.stops() || observables.contains(one))
                        .map(one -> clipped(state, one.formula()))
                        .toList(),
                observables.stream()
                        .map(one -> new Quantity(one.name(), one.kind(), clipped(state, one.formula())))
                        .toList());
    }

    private static Formula clipped(StateVariable state, Formula formula) {
        Formula seen = new Formula.Variable(Expressions.STATE);
        Optional<Walls> walls = state.walls().filter(given -> given.kind() == Wall.CLIP);
        if (walls.isPresent() && Double.isFinite(walls.get().min())) {
            seen = Expressions.combine(
                    Operator.MAX, seen, new Formula.Constant(walls.get().min()));
        }
        if (walls.isPresent() && Double.isFinite(walls.get().max())) {
            seen = Expressions.combine(
                    Operator.MIN, seen, new Formula.Constant(walls.get().max()));
        }
        return Expressions.substitute(formula, Expressions.STATE, seen);
    }

    double start() {
        return problem.states().get(0).start();
    }

    double spread() {
        return problem.states().get(0).spread();
    }

    /** The noise terms, whose zeros a path may be unable to cross. */
    List<Formula> amplitudes() {
        StateVariable state = problem.states().get(0);
        return state.noise().stream()
                .map(term -> clipped(state, term.amplitude()))
                .toList();
    }

    /** The drift, the variance, and every value and integrand. */
    List<Formula> formulas() {
        return Stream.concat(
                        Stream.of(drift, variance),
                        quantities.stream().filter(one -> !one.isPassage()).map(Quantity::formula))
                .toList();
    }

    boolean hasMovingLevel() {
        return levels.stream().anyMatch(Expressions::usesTime);
    }

    boolean isAutonomous() {
        return !Expressions.usesTime(drift) && !Expressions.usesTime(variance) && !hasMovingLevel();
    }

    Coefficients at(double time) {
        return new Coefficients(Expressions.atTime(drift, time), Expressions.atTime(variance, time), needsCorrection());
    }

    boolean needsCorrection() {
        return problem.calculus() == EquationProblem.Calculus.STRATONOVICH && variance.uses(Expressions.STATE);
    }

    /** The times that no step may cross, for paths that visit {@code positions}. */
    double[] marks(double[] times, double[] positions) {
        List<Formula> inTime = new ArrayList<>();
        for (Formula formula : formulas()) {
            if (Expressions.usesTime(formula)) {
                Arrays.stream(positions)
                        .mapToObj(x -> Expressions.substitute(formula, Expressions.STATE, new Formula.Constant(x)))
                        .forEach(inTime::add);
            }
        }
        for (Formula level : levels) {
            if (Expressions.usesTime(level)) {
                Formula atStart = Expressions.substitute(level, Expressions.STATE, new Formula.Constant(start()));
                // The kink of this maximum is the time at which the level itself sweeps over the start.
                inTime.add(Expressions.combine(Operator.MAX, atStart, Expressions.ZERO));
                inTime.add(atStart);
            }
        }
        return TimeBreakpoints.of(inTime, times, problem.breaks());
    }

    /** The coefficients of the Itô form at one time. */
    record Coefficients(Formula typedDrift, Formula typedVariance, boolean corrected) {
        /** Stratonovich's correction is b b′/2, which is a quarter of the slope of b². */
        double drift(double x) {
            double drift = Expressions.value(typedDrift, x);
            return corrected ? drift + Expressions.slope(typedVariance, x) / 4 : drift;
        }

        double variance(double x) {
            return Math.max(0, Expressions.value(typedVariance, x));
        }

        boolean isDefined(double x) {
            return Double.isFinite(drift(x)) && Double.isFinite(variance(x));
        }
    }
}
