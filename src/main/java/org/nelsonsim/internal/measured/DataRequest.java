package org.nelsonsim.internal.measured;

import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.frames.Frames;

/**
 * What is asked of some tracks.
 *
 * @param stated the camera as the user describes it
 * @param asked the parameters to fit
 */
public record DataRequest(Frames frames, Calibration stated, List<Parameter> asked) {
    /** Fewer frames for each fitted parameter leave nothing to test. */
    private static final int LEAST_FRAMES = 10;

    public boolean allowsFit() {
        return frames.size() >= (long) LEAST_FRAMES * asked.size();
    }

    /** Those asked for, if the frames allow a fit, and the centre unless it is given. */
    public List<Parameter> fitted() {
        return Stream.concat(
                        allowsFit() ? asked.stream() : Stream.empty(),
                        frames.centerGiven() ? Stream.empty() : Stream.of(Parameter.CENTER))
                .distinct()
                .sorted()
                .toList();
    }
}
