package org.nelsonsim.internal.wave;

import java.util.function.DoubleFunction;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.physics.Particle;

/** ψ at some points, with a method that evolves it. It changes as it evolves, and belongs to one thread. */
public interface Wave extends Evolving, Stored {
    Particle particle();

    /** The averages of the state, and its energy in a trap of this stiffness at this time. */
    Observables observe(double stiffness, double time);

    /** The overlap probability with a real state on the same points. */
    double fidelity(Wave target);

    /** The part of ψ that is orthogonal to a real state, in the phase of their overlap. Its square is the fidelity lost. */
    double[] residual(Wave target);

    /** |ψ|² on even points. They come as close as this spacing, where that costs little. */
    Density density(double spacing);

    /** ψ on even points, in arrays that may change as it evolves. */
    WaveSamples samples();

    /** Nelson's drift as a table, for a state with no nodes and for steps of any length. */
    DoubleFunction<Drift> driftTable();
}
