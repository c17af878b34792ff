package org.nelsonsim.internal.filter;

import org.nelsonsim.internal.moments.AffineStep;
import org.nelsonsim.internal.moments.LinearEquation;

/** One repeat of an experiment: the trap at rest, the protocol from time 0, its hold, and the reset to the initial trap. */
final class Cycle {
    private final PathLaw law;
    private final StepMesh mesh;
    private final LinearEquation.Coefficients held;
    private final double reset;

    /** {@code reset} is infinite if there is none. */
    Cycle(PathLaw law, double reset) {
        this.law = law;
        this.reset = law.repeatable() ? reset : Double.POSITIVE_INFINITY;
        mesh = new StepMesh(law);
        held = law.equation().after(law.horizon());
    }

    PathLaw law() {
        return law;
    }

    /**
     * Names the stretch of constant coefficients that holds both times: 1 for the hold, 2 for the time after the reset, and 0
     * for none. Within one, a transition depends on its duration alone.
     */
    int constantStretch(double from, double to, double length) {
        if (to > length || from <= law.horizon()) {
            return 0;
        }
        if (from >= reset) {
            return 2;
        }
        return to <= reset ? 1 : 0;
    }

    /** Times past the repeat's {@code length} lie in the next one. */
    IntegratedStep between(double from, double to, double length) {
        if (to > length && law.repeatable()) {
            return between(Math.min(from, length), length).then(between(Math.max(0, from - length), to - length));
        }
        return between(from, to);
    }

    private IntegratedStep between(double from, double to) {
        IntegratedStep step = IntegratedStep.NONE;
        double horizon = Math.min(law.horizon(), reset);
        if (from < 0) {
            step = IntegratedStep.over(Math.min(to, 0) - from, law.resting());
        }
        if (from < horizon && to > 0) {
            step = step.then(mesh.between(Math.max(from, 0), Math.min(to, horizon)));
        }
        if (from <= horizon && to > horizon) {
            step = step.then(mesh.kick(law.horizon()));
        }
        if (from < reset && to > horizon) {
            step = step.then(IntegratedStep.over(Math.min(to, reset) - Math.max(from, horizon), held));
        }
        if (to > reset) {
            step = step.then(IntegratedStep.over(to - Math.max(from, reset), law.resting()));
        }
        return step;
    }

    /** So many whole repeats, each from the time {@code from}, which is not above 0. */
    AffineStep repeated(double from, double length, long count) {
        AffineStep result = AffineStep.IDENTITY;
        AffineStep power = between(from, from + length).state();
        for (long left = count; left > 0; left /= 2) {
            if (left % 2 == 1) {
                result = result.then(power);
            }
            power = power.then(power);
        }
        return result;
    }
}
