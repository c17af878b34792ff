package org.nelsonsim.scenario;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.physics.Transition;

/**
 * The {@code [record]} table.
 *
 * @param points times over the protocol, both ends included
 * @param holdPoints further times over the hold
 * @param hold how long the final trap is held
 * @param paths how many paths of each ensemble to keep
 */
public record RecordSettings(long points, long holdPoints, double hold, long paths) {
    private static final long MOST_TIMES = 100_000;
    private static final long MOST_KEPT_VALUES = 10_000_000;

    public RecordSettings {
        Require.count("record.points", points, 2, MOST_TIMES);
        Require.notNegative("record.hold", hold);
        Require.count("record.hold_points", holdPoints, hold > 0 ? 1 : 0, MOST_TIMES);
        Require.count("record.paths", paths, 0, MOST_KEPT_VALUES);
        long times = points + (hold > 0 ? holdPoints : 0);
        if (times > MOST_TIMES) {
            throw new InputException(
                    points > holdPoints ? "record.points" : "record.hold_points",
                    "points and hold_points make " + Digits.count(times) + " recorded times, past the limit of "
                            + Digits.count(MOST_TIMES) + ". Record fewer.");
        }
        if (paths * times > MOST_KEPT_VALUES) {
            throw new InputException(
                    "record.paths",
                    Digits.count(paths) + " paths at " + Digits.count(times) + " times are past the limit of "
                            + Digits.count(MOST_KEPT_VALUES) + " kept values. Keep at most " + MOST_KEPT_VALUES / times
                            + " paths.");
        }
    }

    /** The hold lasts half the final trap's period, in which any excitation shows in full; a classical one, three relaxation times. */
    public static RecordSettings defaultFor(Transition transition) {
        return new RecordSettings(
                101,
                50,
                (transition.particle().quantum() ? Math.PI : 3)
                        / transition.target().angularFrequency(),
                32);
    }
}
