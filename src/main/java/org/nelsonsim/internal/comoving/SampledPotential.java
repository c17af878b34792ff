package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Algebra;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.physics.Particle;

/** The external potential at the points of a travelling grid. It belongs to one state. */
final class SampledPotential {
    private static final BlockFormulas BELL =
            BlockFormulas.of(List.of(new FormulaParser("exp(-x^2)", List.of("t", "x"), "system.waist").parse()));

    private final TrapPotential potential;
    private final double[] offsets;
    private final Optional<BlockFormulas> typed;

    /** A value of the typed term that no wave on the grid can climb. A higher wall is cut to it. */
    private final double highest;

    private final double[] values;
    private final double[] slopes;
    private final double[][] variables;
    private final double[][] results;
    private double force;

    SampledPotential(TrapPotential potential, Grid grid, Particle particle) {
        this.potential = potential;
        double kinetic = particle.hbar() * particle.diffusion() * grid.largestWavenumber() * grid.largestWavenumber();
        highest = 1e9 * kinetic;
        offsets = IntStream.range(0, grid.points()).mapToDouble(grid::position).toArray();
        values = new double[grid.points()];
        slopes = new double[grid.points()];
        variables = new double[1 + potential.controls().size()][grid.points()];
        results = new double[2][grid.points()];
        // A block of formulas takes the time first.
        typed = potential
                .typed()
                .map(formula ->
                        Algebra.substituted(formula, index -> new Formula.Variable(index < 2 ? 1 - index : index)))
                .map(formula -> BlockFormulas.of(List.of(formula, formula.derivative(1))));
    }

    /**
     * The potential about a place, less a constant, in an array that the next call overwrites. Far from the trap's centre
     * that constant would take all the digits.
     *
     * @param probability at each point, for {@link #force}
     */
    double[] about(double position, TrapSetting setting, double[] probability) {
        double distance = position - setting.position();
        double weight = potential.weight();
        double stiffness = potential.waist().isPresent() ? 0 : setting.stiffness();
        double quartic = setting.interactions().quartic();
        double linear = weight + distance * (stiffness + 4 * quartic * distance * distance);
        double square = stiffness / 2 + 6 * quartic * distance * distance;
        double cube = 4 * quartic * distance;
        double slope = 0;
        for (int j = 0; j < values.length; j++) {
            double y = offsets[j];
            values[j] = y * (linear + y * (square + y * (cube + y * quartic)));
            slopes[j] = linear + y * (2 * square + y * (3 * cube + 4 * quartic * y));
            slope += probability[j] * slopes[j];
        }
        if (potential.waist().isPresent()) {
            slope += addWell(distance, setting.stiffness(), probability);
        }
        if (typed.isPresent()) {
            slope += addTyped(position, setting, probability);
        }
        force = -slope;
        return values;
    }

    /** V′ at the points of the last call. */
    double[] slopes() {
        return slopes;
    }

    /** The mean force of the last call, times the total probability. */
    double force() {
        return force;
    }

    private double addWell(double distance, double stiffness, double[] probability) {
        double waist = potential.waist().orElseThrow();
        double scale = Math.sqrt(2) / waist;
        double[] scaled = variables[0];
        for (int j = 0; j < values.length; j++) {
            scaled[j] = scale * (distance + offsets[j]);
        }
        BELL.evaluate(0, variables, values.length, results);
        double[] bell = results[0];
        double depth = stiffness * waist * waist / 4;
        double slope = 0;
        for (int j = 0; j < values.length; j++) {
            values[j] += depth * (1 - bell[j]);
            slopes[j] += 2 * depth * scale * scaled[j] * bell[j];
            slope += probability[j] * scaled[j] * bell[j];
        }
        return 2 * depth * scale * slope;
    }

    private double addTyped(double position, TrapSetting setting, double[] probability) {
        for (int j = 0; j < values.length; j++) {
            variables[0][j] = position + offsets[j];
        }
        for (int control = 1; control < variables.length; control++) {
            Arrays.fill(variables[control], setting.controls()[control - 1]);
        }
        typed.orElseThrow().evaluate(setting.clock(), variables, values.length, results);
        double slope = 0;
        for (int j = 0; j < values.length; j++) {
            double value = results[0][j];
            if (Double.isNaN(value)) {
                throw new InputException(
                        "system.potential",
                        "system.potential is NaN at x = " + Digits.brief(variables[0][j]) + " and t = "
                                + Digits.brief(setting.clock()) + ". Define it everywhere.");
            }
            boolean cut = Math.abs(value) > highest;
            values[j] += cut ? Math.copySign(highest, value) : value;
            // The force only steers the grid, so a point with none that is finite may be passed over.
            double own = cut || !Double.isFinite(results[1][j]) ? 0 : results[1][j];
            slopes[j] += own;
            slope += probability[j] * own;
        }
        return slope;
    }
}
