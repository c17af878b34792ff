package org.nelsonsim.internal.study;

import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Trap;

/** How one kind of particle moves in a harmonic trap, in closed form, and how its arrival is measured. */
public interface Dynamics {
    /** A particle that is driven step by step. It is quick, for a study tries it a hundred times. */
    interface Response {
        void kick(double strength);

        /** One fourth-order step, from the stiffness at its start, middle and end. */
        void step(double dt, double start, double middle, double end);

        /** How far it is from the target: the fidelity lost, or the relative error of the variance. */
        double miss();
    }

    /** At rest in the initial trap. */
    Response start();

    /** The miss of a particle at rest at this angular frequency, from the stationary state of a trap. */
    double restingMiss(double angularFrequency, Trap trap);

    /** The time, in units of 1/ω, within which a constant trap shows its largest miss. */
    double recurrence();

    /** The state after a stiffness that is linear in time, to round-off. */
    GaussianState advanced(GaussianState start, double span, double first, double last);

    /** A bound on how far two states of one variance can differ later. */
    double distance(GaussianState one, GaussianState other);

    ArrivalMeasure measure();
}
