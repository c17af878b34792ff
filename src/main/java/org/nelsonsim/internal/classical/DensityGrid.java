package org.nelsonsim.internal.classical;

import java.util.Optional;
import org.nelsonsim.internal.potential.TrapSetting;

/** A grid that a pilot has fitted to one protocol. Each level has a smaller error than the one before. */
interface DensityGrid {
    GridDensity start(int level);

    /** The grid level of the second pass of a pair, whose steps are halved. The pair's errors of second order cancel. */
    int partner(int level);

    /** All the points of a level. */
    int points(int level);

    double extent();

    String scheme();

    /** Collects what a pilot on level 0 shows. */
    Survey survey();

    /** What the grid lacks. */
    interface Survey {
        void see(GridDensity density, TrapSetting setting);

        /** Empty if the grid will do, or may grow no further. */
        Optional<DensityGrid> improved();

        /** Whether the density reached an edge, or the potential has a feature between the points. */
        boolean isBlind();
    }
}
