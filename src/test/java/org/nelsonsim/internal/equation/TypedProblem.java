package org.nelsonsim.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationProblem.Calculus;
import org.nelsonsim.internal.equation.StateVariable.NoiseTerm;
import org.nelsonsim.internal.equation.StateVariable.Wall;
import org.nelsonsim.internal.equation.StateVariable.Walls;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.FormulaParser;

/** Builds an equation of duration 1 in the states x, y and z. */
public final class TypedProblem {
    private static final List<String> VARIABLES = List.of("t", "x", "y", "z");

    private final List<StateVariable> states = new ArrayList<>();
    private int motions;
    private double correlation;
    private Calculus calculus = Calculus.ITO;
    private double[] breaks = {};

    public static Formula formula(String text) {
        return new FormulaParser(text, VARIABLES, "test").parse();
    }

    /** The first state, with its noise on each motion. */
    public static TypedProblem of(double start, String drift, String... noise) {
        return new TypedProblem().and(start, drift, noise);
    }

    public TypedProblem and(double start, String drift, String... noise) {
        motions = Math.max(motions, noise.length);
        List<NoiseTerm> terms = IntStream.range(0, noise.length)
                .mapToObj(motion -> new NoiseTerm(motion, formula(noise[motion])))
                .filter(term -> !term.amplitude().isZero())
                .toList();
        states.add(
                new StateVariable(VARIABLES.get(states.size() + 1), formula(drift), terms, start, 0, Optional.empty()));
        return this;
    }

    /** Gives the last state a wall below. */
    public TypedProblem above(double min, Wall kind) {
        StateVariable last = states.remove(states.size() - 1);
        Optional<Walls> walls = Optional.of(new Walls(min, Double.POSITIVE_INFINITY, kind));
        states.add(new StateVariable(last.name(), last.drift(), last.noise(), last.start(), 0, walls));
        return this;
    }

    /** Between every two motions. */
    public TypedProblem correlated(double value) {
        correlation = value;
        return this;
    }

    public TypedProblem stratonovich() {
        calculus = Calculus.STRATONOVICH;
        return this;
    }

    public TypedProblem breakingAt(double... times) {
        breaks = times;
        return this;
    }

    public EquationProblem by(String scheme) {
        double[][] matrix = new double[motions][motions];
        for (int motion = 0; motion < motions; motion++) {
            Arrays.fill(matrix[motion], correlation);
            matrix[motion][motion] = 1;
        }
        List<String> names =
                IntStream.range(0, motions).mapToObj(motion -> "w" + motion).toList();
        EquationSettings settings = new EquationSettings(
                OptionalLong.empty(),
                1,
                Optional.of(scheme),
                OptionalDouble.empty(),
                OptionalLong.empty(),
                0,
                1e-3,
                0.1);
        return new EquationProblem(1, calculus, List.copyOf(states), names, matrix, breaks, List.of(), settings);
    }
}
