package org.nelsonsim.internal.grid;

import java.util.Optional;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.sde.Kernel;

/** The grid, the steps and the two end states of the wave route. */
public sealed interface WavePlan permits HarmonicWavePlan, AnharmonicWavePlan {
    /** Points times steps from which a wave takes noticeable time. */
    double COSTLY = 2e7;

    WaveSize size();

    TimeGrid steps();

    /** The initial stationary state. */
    Wave start(Kernel kernel);

    /** The final stationary state. */
    Wave target();

    /** The stretch that holds nearly all of |ψ|² at a record. */
    Interval reach(int record);

    /** Empty for a Gaussian, which two equations confirm, and for a grid that is known to be too coarse. */
    Optional<SecondGrid> secondGrid(Kernel kernel);

    /** What is wrong with a grid or step that the user has fixed, if anything, when the wave also lands on these steps. */
    Optional<DiscretisationError> error(Iterable<TimeGrid.Span> stops);

    /** Both kernels give the same bits, and a small wave is done before the vector loops would be compiled. */
    default Kernel kernel(Kernel wanted) {
        return (double) steps().steps() * size().points() < COSTLY ? Kernel.SCALAR : wanted;
    }
}
