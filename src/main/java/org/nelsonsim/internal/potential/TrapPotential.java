package org.nelsonsim.internal.potential;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.internal.formula.Formula;

/**
 * The external potential. The well and the quartic term move with the centre; gravity and the typed term stay in the
 * laboratory's frame.
 *
 * @param waist of a Gaussian well; empty for a harmonic one
 * @param weight mg, which pulls toward −x
 * @param typed a formula in x, t and then the controls
 * @param controls their names
 */
public record TrapPotential(OptionalDouble waist, double weight, Optional<Formula> typed, List<String> controls) {
    public static final TrapPotential HARMONIC =
            new TrapPotential(OptionalDouble.empty(), 0, Optional.empty(), List.of());

    /** Here a Gaussian well has 1% of its depth left. */
    private static final double WINDOW_IN_WAISTS = 1.5;

    /** The distance from a finite well's centre within which moments are taken; empty for any other trap. */
    public OptionalDouble window() {
        return waist.stream().map(size -> WINDOW_IN_WAISTS * size).findAny();
    }

    public double at(double position, TrapSetting setting) {
        return moving(position - setting.position(), setting) + weight * position + typedAt(position, setting);
    }

    /** The terms that move with the centre, at a distance from it. They are 0 at the centre. */
    public double moving(double distance, TrapSetting setting) {
        double square = distance * distance;
        double well = square / 2;
        if (waist.isPresent()) {
            double waistSquared = waist.getAsDouble() * waist.getAsDouble();
            well = -waistSquared / 4 * StrictMath.expm1(-2 * square / waistSquared);
        }
        return setting.stiffness() * well + setting.interactions().quartic() * square * square;
    }

    /** The typed term; 0 if there is none. */
    public double typedAt(double position, TrapSetting setting) {
        if (typed.isEmpty()) {
            return 0;
        }
        double[] variables = new double[2 + controls.size()];
        variables[0] = position;
        variables[1] = setting.clock();
        System.arraycopy(setting.controls(), 0, variables, 2, controls.size());
        return typed.get().value(variables);
    }

    /** Where a harmonic trap of this setting has its minimum, which gravity shifts. */
    public double minimum(TrapSetting setting) {
        return setting.position() - weight / setting.stiffness();
    }
}
