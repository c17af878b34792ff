package org.nelsonsim.internal.plan;

import org.nelsonsim.validate.Verdict;

/**
 * The results of one of several axes. Once it is judged, they hold its {@link Verdict} too.
 *
 * @param number counted from 1
 */
public record AxisResults(int number, Results results) {
    /** The name of its folder, and the start of the names of its checks. */
    public static String name(int number) {
        return "axis-" + number;
    }

    public static Results of(int number, Results whole) {
        return whole.all(AxisResults.class).get(number - 1).results();
    }
}
