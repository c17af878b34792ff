package org.nelsonsim.internal.equation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.equation.StateVariable.NoiseTerm;
import org.nelsonsim.internal.equation.StateVariable.Wall;
import org.nelsonsim.internal.formula.Algebra;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Regularity;
import org.nelsonsim.internal.scheme.Coefficients;
import org.nelsonsim.internal.scheme.Equation;

/**
 * A typed equation as the schemes need it: in Itô's form, on independent Brownian motions, with its states clipped. A
 * scheme's trial state may lie beyond a wall that reflects or absorbs, where a formula need not be defined, so the drift
 * and the noise have there the values that they have at the wall.
 */
public final class TypedEquation implements Equation {
    private final EquationProblem problem;
    private final List<NoiseEntry> entries;
    private final List<Formula> amplitudes;
    private final List<Formula> itoDrift;
    private final BlockFormulas drift;
    private final BlockFormulas noise;
    private final Coefficients coefficients;
    private final boolean additive;

    private TypedEquation(EquationProblem problem, List<NoiseEntry> entries, List<Formula> typed) {
        this.problem = problem;
        this.entries = List.copyOf(entries);
        amplitudes = typed.stream().map(this::clipped).toList();
        List<Formula> drifts = new ArrayList<>();
        problem.states().forEach(state -> drifts.add(clipped(state.drift())));
        if (problem.calculus() == EquationProblem.Calculus.STRATONOVICH) {
            new ItoCorrection(problem, entries, typed, this::clipped).addTo(drifts);
        }
        itoDrift = List.copyOf(drifts);
        drift = BlockFormulas.of(itoDrift.stream().map(this::confined).toList());
        noise = BlockFormulas.of(amplitudes.stream().map(this::confined).toList());
        coefficients = factored(Stream.concat(itoDrift.stream(), typed.stream()).toList());
        additive = amplitudes.stream()
                .allMatch(amplitude -> Regularity.variablesOf(amplitude).length() <= 1);
    }

    /** Refuses impossible correlations, and a Stratonovich noise that may jump. */
    public static TypedEquation of(EquationProblem problem) {
        double[][] factor = CorrelationFactor.of(problem.correlation(), problem.motions());
        List<NoiseEntry> entries = new ArrayList<>();
        List<Formula> amplitudes = new ArrayList<>();
        for (int k = 0; k < problem.states().size(); k++) {
            Map<Integer, Formula> row = new TreeMap<>();
            for (NoiseTerm term : problem.states().get(k).noise()) {
                for (int motion = 0; motion <= term.motion(); motion++) {
                    Formula share = Algebra.product(factor[term.motion()][motion], term.amplitude());
                    if (!share.isZero()) {
                        row.merge(motion, share, Algebra::sum);
                    }
                }
            }
            for (Map.Entry<Integer, Formula> entry : row.entrySet()) {
                entries.add(new NoiseEntry(k, entry.getKey()));
                amplitudes.add(entry.getValue());
            }
        }
        return new TypedEquation(problem, entries, amplitudes);
    }

    /** Formulas that see the clipped states. */
    public BlockFormulas compile(List<Formula> formulas) {
        return BlockFormulas.of(formulas.stream().map(this::clipped).toList());
    }

    /** The drift of each state in Itô's form, with the clipping written into it. */
    public List<Formula> itoDrift() {
        return itoDrift;
    }

    /** The noise in the order of {@link #noiseEntries()}, with the clipping written into it. */
    public List<Formula> amplitudes() {
        return amplitudes;
    }

    /** The variance that a function f of the states gains in a unit of time: Σⱼ (Σₖ bₖⱼ ∂f/∂xₖ)². */
    public Formula varianceRate(Formula function) {
        Formula seen = clipped(function);
        BitSet used = Regularity.variablesOf(seen);
        Map<Integer, Formula> slopes = new TreeMap<>();
        Map<Integer, Formula> columns = new TreeMap<>();
        for (int entry = 0; entry < entries.size(); entry++) {
            int variable = entries.get(entry).component() + 1;
            if (used.get(variable)) {
                Formula slope = slopes.computeIfAbsent(variable, seen::derivative);
                Formula term = Algebra.product(slope, confined(amplitudes.get(entry)));
                columns.merge(entries.get(entry).motion(), term, Algebra::sum);
            }
        }
        return columns.values().stream().map(Algebra::square).reduce(Algebra.ZERO, Algebra::sum);
    }

    /** Whether the noise is the same at every state. */
    public boolean hasAdditiveNoise() {
        return additive;
    }

    @Override
    public int components() {
        return problem.states().size();
    }

    @Override
    public int motions() {
        return problem.motions().size();
    }

    @Override
    public List<NoiseEntry> noiseEntries() {
        return entries;
    }

    @Override
    public void drift(double time, State state, double[][] out) {
        drift.evaluate(time, state.values(), state.paths(), out);
    }

    @Override
    public void noise(double time, State state, double[][] out) {
        noise.evaluate(time, state.values(), state.paths(), out);
    }

    @Override
    public Coefficients coefficients() {
        return coefficients;
    }

    /** The drifts come first and are clipped already. The shares of one noise are the same object but for their factors. */
    private Coefficients factored(List<Formula> formulas) {
        double[] factors = new double[formulas.size()];
        int[] arrays = new int[factors.length];
        IdentityHashMap<Formula, Integer> places = new IdentityHashMap<>();
        List<Formula> distinct = new ArrayList<>();
        for (int i = 0; i < factors.length; i++) {
            Formula rest = formulas.get(i);
            factors[i] = 1;
            while (rest instanceof Formula.Operation product
                    && product.operator() == Formula.Operator.TIMES
                    && product.left() instanceof Formula.Constant factor) {
                factors[i] *= factor.number();
                rest = product.right();
            }
            if (places.putIfAbsent(rest, distinct.size()) == null) {
                distinct.add(confined(i < itoDrift.size() ? rest : clipped(rest)));
            }
            arrays[i] = places.getOrDefault(rest, 0);
        }
        BlockFormulas block = BlockFormulas.of(distinct);
        return new Coefficients(factors, arrays, (time, state, noise) -> {
            double[][] values = noise.scratch(1, distinct.size());
            block.evaluate(time, state.values(), state.paths(), values);
            return values;
        });
    }

    @Override
    public Optional<double[]> additiveNoise(double time) {
        if (!additive) {
            return Optional.empty();
        }
        double[] variables = {time};
        double[] values = new double[amplitudes.size()];
        for (int entry = 0; entry < values.length; entry++) {
            values[entry] = amplitudes.get(entry).value(variables);
        }
        return Optional.of(values);
    }

    private Formula clipped(Formula formula) {
        return cut(formula, kind -> kind == Wall.CLIP);
    }

    private Formula confined(Formula formula) {
        return cut(formula, kind -> kind != Wall.CLIP);
    }

    private Formula cut(Formula formula, Predicate<Wall> cuts) {
        return Algebra.substituted(formula, index -> {
            Formula variable = new Formula.Variable(index);
            return index == EquationProblem.TIME
                    ? variable
                    : problem.states()
                            .get(index - 1)
                            .walls()
                            .filter(walls -> cuts.test(walls.kind()))
                            .map(walls -> Algebra.clipped(variable, walls.min(), walls.max()))
                            .orElse(variable);
        });
    }
}
