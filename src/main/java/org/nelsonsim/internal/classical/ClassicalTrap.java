package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.TargetState;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;

/** A classical particle in any potential, with its start and its target. */
public final class ClassicalTrap {

    final PotentialEnergy potential;
    final Drive drive;
    /** 0 for a bead. */
    final double mass;

    final double drag;
    final double diffusion;
    final double thermalEnergy;
    final OptionalDouble window;
    final Gibbs start;
    final Gibbs target;

    /** @throws InputException if an end has no Gibbs state */
    public ClassicalTrap(TrapSystem system) {
        Body.Classical body = (Body.Classical) system.body();
        mass = body.mass();
        drag = body.drag();
        diffusion = body.diffusion();
        thermalEnergy = body.thermalEnergy();
        potential = new PotentialEnergy(system.potential());
        drive = system.drive();
        if (!drive.kicks().isEmpty()) {
            throw new InputException(
                    "protocol",
                    "a classical particle beyond the harmonic trap takes no delta kicks. Choose a protocol without them.");
        }
        window = system.potential().window().stream()
                .map(widest -> Math.min(
                        reach(system.potential(), drive.initial(), widest),
                        reach(system.potential(), system.last(), widest)))
                .findFirst();
        start = new Gibbs(potential, drive.initial(), temperature(system.start(), "initial"), window, "initial");
        target = new Gibbs(potential, system.last(), temperature(system.target(), "final"), window, "final");
    }

    private double temperature(RestingState state, String key) {
        if (state instanceof RestingState.Occupation || RestingState.isExcitedLevel(state)) {
            throw new InputException(key, "a classical particle has no levels. Remove the level or the occupation.");
        }
        return state instanceof RestingState.Thermal thermal ? thermal.thermalEnergy() : thermalEnergy;
    }

    /** The window ends sooner where gravity, or a quartic term, lets the well's rim fall again. */
    private static double reach(TrapPotential potential, TrapSetting setting, double widest) {
        double reach = Arrays.stream(Sorted.even(0, widest, 1500))
                .boxed()
                .max(Comparator.comparingDouble(
                        distance -> potential.moving(distance, setting) - Math.abs(potential.weight()) * distance))
                .orElseThrow();
        if (reach == 0) {
            throw new InputException(
                    "system.shape",
                    "this well holds no particle: it is inverted, or too weak for gravity. Raise its stiffness or its waist.");
        }
        return reach;
    }

    public boolean hasInertia() {
        return mass > 0;
    }

    public TargetState target() {
        return new TargetState(target.mean(), target.variance());
    }

    /** In a finite well, the distance from the centre within which the particle counts. */
    public OptionalDouble window() {
        return window;
    }

    /** The smaller standard deviation of the two ends. */
    double width() {
        return Math.sqrt(Math.min(start.variance(), target.variance()));
    }

    /** The part of a profile that counts in a setting. */
    Profile counted(Profile profile, TrapSetting setting) {
        return window.isEmpty()
                ? profile
                : profile.within(new Interval(
                        setting.position() - window.getAsDouble(), setting.position() + window.getAsDouble()));
    }
}
