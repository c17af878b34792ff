package org.nelsonsim.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.equation.TypedEquation;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.numerics.Newton;

/** The functions of a typed equation, with exact derivatives. */
public final class FormulaFunctions implements PathFunctions {
    private final EquationProblem problem;
    private final List<Formula> formulas;
    private final BlockFormulas levels;
    private final BlockFormulas varianceRates;
    private final BlockFormulas integrands;

    /** For each boundary, its derivatives by the states. */
    private final List<List<Formula>> gradients;

    public FormulaFunctions(EquationProblem problem, List<Boundary> boundaries, int[] reflected) {
        this.problem = problem;
        formulas = Stream.concat(
                        problem.formulas(Observable.Kind.PASSAGE).stream(),
                        boundaries.stream()
                                .filter(boundary -> !boundary.isPassage())
                                .map(FormulaFunctions::beyond))
                .toList();
        TypedEquation typed = TypedEquation.of(problem);
        integrands = typed.compile(problem.formulas(Observable.Kind.INTEGRAL));
        levels = typed.compile(formulas);
        varianceRates = typed.compile(Stream.concat(
                        formulas.stream(), Arrays.stream(reflected).<Formula>mapToObj(k -> new Formula.Variable(k + 1)))
                .map(typed::varianceRate)
                .toList());
        gradients = formulas.stream()
                .map(formula -> IntStream.rangeClosed(1, problem.states().size())
                        .mapToObj(formula::derivative)
                        .toList())
                .toList();
    }

    private static Formula beyond(Boundary side) {
        Formula position = new Formula.Variable(side.component() + 1);
        Formula wall = new Formula.Constant(side.wall().orElseThrow());
        return side.isUpper()
                ? new Formula.Operation(Formula.Operator.MINUS, position, wall)
                : new Formula.Operation(Formula.Operator.MINUS, wall, position);
    }

    @Override
    public void start(State states, Noise noise) {
        for (int k = 0; k < states.components(); k++) {
            StateVariable variable = problem.states().get(k);
            double[] x = states.component(k);
            if (variable.spread() > 0) {
                noise.fill(x, variable.spread());
            }
            double start = variable.start();
            for (int i = 0; i < states.paths(); i++) {
                x[i] += start;
            }
        }
    }

    @Override
    public void levels(double time, double[][] states, int paths, double[][] out) {
        levels.evaluate(time, states, paths, out);
    }

    @Override
    public void varianceRates(double time, double[][] states, int paths, double[][] out) {
        varianceRates.evaluate(time, states, paths, out);
    }

    @Override
    public void integrands(double time, double[][] states, int paths, double[][] out) {
        integrands.evaluate(time, states, paths, out);
    }

    @Override
    public double level(int boundary, double[] point) {
        return formulas.get(boundary).value(point);
    }

    @Override
    public double[] gradient(int boundary, double[] point) {
        double[] gradient = new double[point.length];
        for (int k = 1; k < point.length; k++) {
            gradient[k] = gradients.get(boundary).get(k - 1).value(point);
        }
        return gradient;
    }

    @Override
    public double[] noiseDirection(double[] gradient, double[] point) {
        double[] loadings = new double[problem.motions().size()];
        for (int k = 1; k < point.length; k++) {
            for (StateVariable.NoiseTerm term : problem.states().get(k - 1).noise()) {
                loadings[term.motion()] += gradient[k] * term.amplitude().value(point);
            }
        }
        double[] direction = new double[point.length];
        for (int k = 1; k < point.length; k++) {
            for (StateVariable.NoiseTerm term : problem.states().get(k - 1).noise()) {
                direction[k] +=
                        term.amplitude().value(point) * Newton.dot(problem.correlation()[term.motion()], loadings);
            }
        }
        return direction;
    }
}
