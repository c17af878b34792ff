package org.nelsonsim.internal.frames;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.units.Dimension;

/**
 * Which columns of a file hold what.
 *
 * @param time empty where the rows are evenly spaced frames, or are tracks
 * @param track present in a long file, which has a row for each track and time; a wide one has a column for each track
 * @param leftOut the columns of a wide file that were not taken for tracks, unasked
 * @param timeRow whether the tracks are in rows, and the first row has the times
 */
record Layout(
        Optional<Heading> time,
        Optional<Heading> track,
        Optional<Heading> trigger,
        List<Heading> positions,
        List<Heading> leftOut,
        boolean timeRow) {
    /** Whether rows may come in any order, which needs a time that is beyond doubt. */
    boolean anyOrder() {
        return track.isPresent()
                || time.filter(column -> column.is(Heading.TIME)
                                || column.is(Heading.FRAME)
                                || column.column().measures(Dimension.TIME))
                        .isPresent();
    }
}
