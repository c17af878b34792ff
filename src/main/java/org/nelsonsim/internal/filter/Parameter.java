package org.nelsonsim.internal.filter;

import java.util.List;
import java.util.Locale;

/** What may be wrong in the description of an experiment. A fit works on each one's coordinate, in which it is nearly linear. */
public enum Parameter {
    /** Multiplies the stiffness at all times. Its coordinate is the logarithm, as for the next two. */
    GAIN,
    /** Multiplies the drag, at the stated temperature. */
    DRAG,
    /** Multiplies the noise's strength D, at the stated drag. */
    DIFFUSION,
    /** The standard deviation of the camera's error. Its coordinate is the variance. */
    LOCALISATION_ERROR,
    EXPOSURE,
    /** Where x = 0 lies among the frames' positions. */
    CENTER,
    /** How much later than stated the protocol starts. */
    START;

    /** Those that {@code --fit} takes. */
    public static final List<Parameter> OFFERED = List.of(GAIN, DRAG, LOCALISATION_ERROR, EXPOSURE, CENTER);

    boolean isFactor() {
        return this == GAIN || this == DRAG || this == DIFFUSION;
    }

    /** Whether it changes the transitions between frames, other than by a factor of their noise. */
    boolean changesSteps() {
        return this != DIFFUSION && this != LOCALISATION_ERROR && this != CENTER;
    }

    double valueAt(double coordinate) {
        if (isFactor()) {
            return StrictMath.exp(coordinate);
        }
        return this == LOCALISATION_ERROR ? Math.sqrt(coordinate) : coordinate;
    }

    /** As {@code --fit} spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
