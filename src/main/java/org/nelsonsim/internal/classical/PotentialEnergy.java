package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.Formulas;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.formula.Regularity;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;

/** A trap's whole potential as one formula, so that it has exact slopes, bounds over a cell, and values on whole blocks. */
final class PotentialEnergy {
    private static final int POSITION = 1;

    private final int controls;
    private final boolean timed;
    private final Formula value;
    private final Formula slope;
    private final Formula typed;
    /** The derivatives by the stiffness, the centre and the quartic coefficient. */
    private final List<Formula> rates;

    private final Regularity.Smoothness smoothness;
    private final BlockFormulas values;
    private final BlockFormulas slopes;
    private final BlockFormulas typedValues;
    private final BlockFormulas responses;

    /** The variables are the clock, the position, the controls, the stiffness, the centre and the quartic coefficient. */
    PotentialEnergy(TrapPotential potential) {
        controls = potential.controls().size();
        Formula position = new Formula.Variable(POSITION);
        Formula distance = combine(Formula.Operator.MINUS, position, new Formula.Variable(controls + 3));
        Formula square = combine(Formula.Operator.POWER, distance, new Formula.Constant(2));
        Formula well = times(0.5, square);
        if (potential.waist().isPresent()) {
            double waistSquared =
                    potential.waist().getAsDouble() * potential.waist().getAsDouble();
            well = times(
                    waistSquared / 4,
                    combine(
                            Formula.Operator.MINUS,
                            new Formula.Constant(1),
                            Formulas.exponential(times(-2 / waistSquared, square))));
        }
        Formula moving = combine(
                Formula.Operator.PLUS,
                combine(Formula.Operator.TIMES, new Formula.Variable(controls + 2), well),
                combine(
                        Formula.Operator.TIMES,
                        new Formula.Variable(controls + 4),
                        combine(Formula.Operator.TIMES, square, square)));
        typed = Formulas.substituted(
                potential.typed().orElse(new Formula.Constant(0)),
                index -> new Formula.Variable(index < 2 ? 1 - index : index));
        value = combine(
                Formula.Operator.PLUS,
                combine(Formula.Operator.PLUS, moving, times(potential.weight(), position)),
                typed);
        slope = value.derivative(POSITION);
        timed = typed.uses(0);
        smoothness =
                Regularity.of(typed, BitSet.valueOf(new long[] {1 << POSITION})).smoothness();
        values = BlockFormulas.of(List.of(value));
        slopes = BlockFormulas.of(List.of(slope));
        typedValues = BlockFormulas.of(List.of(typed));
        rates = IntStream.range(controls + 2, controls + 5)
                .mapToObj(moving::derivative)
                .toList();
        responses = BlockFormulas.of(rates);
    }

    private static Formula combine(Formula.Operator operator, Formula left, Formula right) {
        return new Formula.Operation(operator, left, right);
    }

    private static Formula times(double factor, Formula formula) {
        return combine(Formula.Operator.TIMES, new Formula.Constant(factor), formula);
    }

    boolean isTimed() {
        return timed;
    }

    Regularity.Smoothness smoothness() {
        return smoothness;
    }

    double at(double position, TrapSetting setting) {
        return value.value(variables(position, setting));
    }

    double slope(double position, TrapSetting setting) {
        return slope.value(variables(position, setting));
    }

    Interval range(Interval cell, TrapSetting setting) {
        return value.range(bounds(cell, setting));
    }

    Interval slopeRange(Interval cell, TrapSetting setting) {
        return slope.range(bounds(cell, setting));
    }

    /** A bound on how much the slope varies where a typed term may hide something; infinite if that term is not smooth. */
    double slopeSpread(Interval cell, TrapSetting setting) {
        return switch (smoothness) {
            case CONSTANT -> 0;
            case SMOOTH -> slopeRange(cell, setting).length();
            default -> Double.POSITIVE_INFINITY;
        };
    }

    /** Over a stretch of the clock, with all else held. */
    Interval range(double position, TrapSetting setting, Interval clock) {
        Interval[] bounds = bounds(new Interval(position, position), setting);
        bounds[0] = clock;
        return value.range(bounds);
    }

    private double[] variables(double position, TrapSetting setting) {
        double[] variables = new double[controls + 5];
        variables[0] = setting.clock();
        variables[POSITION] = position;
        System.arraycopy(setting.controls(), 0, variables, 2, controls);
        variables[controls + 2] = setting.stiffness();
        variables[controls + 3] = setting.position();
        variables[controls + 4] = setting.interactions().quartic();
        return variables;
    }

    private Interval[] bounds(Interval cell, TrapSetting setting) {
        double[] variables = variables(0, setting);
        Interval[] bounds = new Interval[variables.length];
        Arrays.setAll(bounds, i -> i == POSITION ? cell : new Interval(variables[i], variables[i]));
        return bounds;
    }

    double[] at(double[] positions, TrapSetting setting) {
        return evaluate(values, 1, positions, setting)[0];
    }

    double[] slopes(double[] positions, TrapSetting setting) {
        return evaluate(slopes, 1, positions, setting)[0];
    }

    /** The work of a jump on a particle at each position. */
    double[] jump(double[] positions, TrapSetting from, TrapSetting to) {
        double[] before = at(positions, from);
        double[] work = at(positions, to);
        Arrays.setAll(work, i -> work[i] - before[i]);
        return work;
    }

    /**
     * The work of a small change, at the rate that it has in one setting. The mean of this over a step's two ends is right
     * to second order, even where the centre moves by many widths in the step.
     */
    double[] work(double[] positions, TrapSetting from, TrapSetting to, TrapSetting setting) {
        double stiffness = to.stiffness() - from.stiffness();
        double centre = to.position() - from.position();
        double quartic = to.interactions().quartic() - from.interactions().quartic();
        double[] work = new double[positions.length];
        if (stiffness != 0 || centre != 0 || quartic != 0) {
            double[][] each = evaluate(responses, 3, positions, setting);
            for (int i = 0; i < work.length; i++) {
                work[i] = stiffness * each[0][i] + centre * each[1][i] + quartic * each[2][i];
            }
        }
        if (typedChanges(from, to)) {
            double[] before = evaluate(typedValues, 1, positions, from)[0];
            double[] after = evaluate(typedValues, 1, positions, to)[0];
            for (int i = 0; i < work.length; i++) {
                work[i] += after[i] - before[i];
            }
        }
        return work;
    }

    private boolean typedChanges(TrapSetting from, TrapSetting to) {
        return (timed && from.clock() != to.clock()) || !Arrays.equals(from.controls(), to.controls());
    }

    /** The slope in one setting, as a formula in the position alone. Compiling it pays where many blocks take it. */
    Formula slopeIn(TrapSetting setting) {
        return fixed(slope, setting);
    }

    /** The same for {@link #work}. */
    Formula workIn(TrapSetting from, TrapSetting to, TrapSetting setting) {
        double[] before = variables(0, from);
        double[] after = variables(0, to);
        Formula work = typedChanges(from, to)
                ? combine(Formula.Operator.MINUS, fixed(typed, to), fixed(typed, from))
                : new Formula.Constant(0);
        for (int k = 0; k < rates.size(); k++) {
            work = combine(
                    Formula.Operator.PLUS,
                    work,
                    times(after[controls + 2 + k] - before[controls + 2 + k], rates.get(k)));
        }
        return fixed(work, setting);
    }

    private Formula fixed(Formula formula, TrapSetting setting) {
        double[] variables = variables(0, setting);
        return Formulas.substituted(
                formula,
                index -> index == POSITION ? new Formula.Variable(POSITION) : new Formula.Constant(variables[index]));
    }

    private double[][] evaluate(BlockFormulas formulas, int count, double[] positions, TrapSetting setting) {
        double[] variables = variables(0, setting);
        double[][] states = new double[variables.length - 1][];
        states[0] = positions;
        for (int state = 1; state < states.length; state++) {
            states[state] = new double[positions.length];
            Arrays.fill(states[state], variables[state + 1]);
        }
        double[][] out = new double[count][positions.length];
        formulas.evaluate(setting.clock(), states, positions.length, out);
        return out;
    }

    /**
     * How far the potential may be from a straight line over a cell, as an energy. It is a bound, so no feature is too narrow
     * for it. Kinks and suspected jumps count for more, since a grid converges slowly on them.
     *
     * @param width of the density, against which a kink is weighed
     * @throws InputException if the potential jumps
     */
    double roughness(Interval cell, TrapSetting setting, double thermalEnergy, double width) {
        Interval slopes = slopeRange(cell, setting);
        double bend = slopes.length() * cell.length();
        if (smoothness.isSmooth()) {
            return bend;
        }
        double explained = cell.length() * Math.max(-slopes.low(), slopes.high());
        double change = Math.abs(at(cell.high(), setting) - at(cell.low(), setting));
        if (change > 1.01 * explained + 1e-6 * thermalEnergy) {
            throw new InputException(
                    "system.potential",
                    "it jumps between x = " + Digits.brief(cell.low(), 4) + " and " + Digits.brief(cell.high(), 4)
                            + ", where a classical path has no force to follow. Smooth the jump, with tanh for example.");
        }
        double half = Math.max(
                slopeRange(new Interval(cell.low(), cell.middle()), setting).length(),
                slopeRange(new Interval(cell.middle(), cell.high()), setting).length());
        double rough = half > 0.9 * slopes.length() ? bend * Math.max(1, 1e4 * cell.length() / width) : bend;
        return smoothness == Regularity.Smoothness.JUMPING
                ? Math.max(rough, 100 * (range(cell, setting).length() - 4 * explained))
                : rough;
    }
}
