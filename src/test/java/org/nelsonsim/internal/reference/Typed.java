package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationSettings;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.numerics.Sorted;

/** Builds a problem from text. An observable is named by its formula, with "∫" before an integral and "≥0" after a passage. */
public final class Typed {
    private final double duration;
    private final List<String> variables = new ArrayList<>(List.of("t"));
    private final List<StateVariable> states = new ArrayList<>();
    private final List<String> motions = new ArrayList<>();
    private final List<Observable> observables = new ArrayList<>();
    private EquationProblem.Calculus calculus = EquationProblem.Calculus.ITO;
    private double correlation;

    public Typed(double duration, String... names) {
        this.duration = duration;
        variables.addAll(List.of(names));
    }

    public static Typed one(double duration, String drift, String noise, double start) {
        return new Typed(duration, "x").state(drift, start, noise);
    }

    /** @param noise by motion */
    public Typed state(String drift, double start, String... noise) {
        List<StateVariable.NoiseTerm> terms = new ArrayList<>();
        for (int motion = 0; motion < noise.length; motion++) {
            if (motion == motions.size()) {
                motions.add("w" + motion);
            }
            if (!noise[motion].equals("0")) {
                terms.add(new StateVariable.NoiseTerm(motion, parse(noise[motion])));
            }
        }
        states.add(
                new StateVariable(variables.get(states.size() + 1), parse(drift), terms, start, 0, Optional.empty()));
        return this;
    }

    public Typed spread(double spread) {
        StateVariable last = states.remove(states.size() - 1);
        states.add(new StateVariable(last.name(), last.drift(), last.noise(), last.start(), spread, last.walls()));
        return this;
    }

    public Typed walls(double min, double max, StateVariable.Wall kind) {
        StateVariable last = states.remove(states.size() - 1);
        Optional<StateVariable.Walls> walls = Optional.of(new StateVariable.Walls(min, max, kind));
        states.add(new StateVariable(last.name(), last.drift(), last.noise(), last.start(), last.spread(), walls));
        return this;
    }

    public Typed stratonovich() {
        calculus = EquationProblem.Calculus.STRATONOVICH;
        return this;
    }

    /** Between every two motions. */
    public Typed correlation(double value) {
        correlation = value;
        return this;
    }

    public Typed value(String formula) {
        return observe(formula, Observable.Kind.VALUE, formula, false);
    }

    public Typed integral(String formula) {
        return observe("∫" + formula, Observable.Kind.INTEGRAL, formula, false);
    }

    public Typed passage(String formula) {
        return observe(formula + "≥0", Observable.Kind.PASSAGE, formula, false);
    }

    public Typed stop(String formula) {
        return observe(formula + "≥0", Observable.Kind.PASSAGE, formula, true);
    }

    public double[] times() {
        return Sorted.even(0, duration, 100);
    }

    public EquationProblem problem() {
        double[][] matrix = new double[motions.size()][motions.size()];
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(matrix[i], correlation);
            matrix[i][i] = 1;
        }
        return new EquationProblem(
                duration, calculus, states, motions, matrix, new double[0], observables, EquationSettings.DEFAULT);
    }

    public ReferenceSolution density() {
        return FokkerPlanck.solve(problem(), times());
    }

    public ReferenceSolution moments() {
        return MomentEquations.solve(problem(), times());
    }

    private Typed observe(String name, Observable.Kind kind, String formula, boolean stops) {
        observables.add(new Observable(
                name,
                kind,
                parse(formula),
                stops,
                Optional.empty(),
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty()));
        return this;
    }

    private Formula parse(String text) {
        return new FormulaParser(text, variables, "formula").parse();
    }
}
