package org.nelsonsim.internal.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.Fit;
import org.nelsonsim.internal.moments.GaussianMoments;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Another protocol that the frames must be able to tell from the scenario's. By Markov's inequality, frames made under one of
 * the two are K times likelier under the other with a chance of at most 1/K.
 *
 * @param description as in "the data cannot tell the protocol from …"
 * @param support the logarithm of how much likelier the frames are under the scenario, each with its own fit
 */
public record Rival(String description, double support) {
    /** Evidence in the first frames beyond this settles it, and spares the rest. */
    private static final double OVERWHELMING = 60;

    /** The variance and mean of a trap at rest differ from these by round-off alone. */
    private static final double AT_REST = 1e-6;

    /** Whether the scenario leaves the particle as it is. */
    public static boolean rests(FilmedSystem filmed) {
        return !differ(filmed, filmed.neverMoved(), AT_REST);
    }

    /** A protocol that stays within a tenth of the resolution of a quench is one, as far as any check is asked to see. */
    static List<Rival> of(FilmedSystem filmed, Fit fit, double resolution) {
        List<Rival> rivals = new ArrayList<>();
        if (!rests(filmed)) {
            rivals.add(of("a trap that never moved", filmed, filmed.neverMoved(), fit));
            boolean returns = rests(filmed.quenched());
            if (!returns && differ(filmed, filmed.quenched(), resolution / 10)) {
                rivals.add(of("a sudden jump to the final trap", filmed, filmed.quenched(), fit));
            }
        }
        return rivals;
    }

    private static Rival of(String description, FilmedSystem filmed, FilmedSystem other, Fit fit) {
        double support = support(filmed, other, fit, Fit.FIRST_FRAMES);
        boolean settled = Math.abs(support) > OVERWHELMING || filmed.frames().size() <= Fit.FIRST_FRAMES;
        return new Rival(description, settled ? support : support(filmed, other, fit, Long.MAX_VALUE));
    }

    private static double support(FilmedSystem filmed, FilmedSystem other, Fit fit, long most) {
        Fit own = filmed.frames().size() <= most ? fit : Fit.of(filmed, fit.calibration(), fit.parameters(), most);
        return own.logLikelihood()
                - Fit.of(other, fit.calibration(), fit.parameters(), most).logLikelihood();
    }

    private static boolean differ(FilmedSystem first, FilmedSystem second, double tolerance) {
        double end = first.duration() + first.responseTime();
        Calibration stated = Calibration.ofCamera(0, 0);
        GaussianMoments one = new GaussianMoments(first.system(stated), end);
        GaussianMoments other = new GaussianMoments(second.system(stated), end);
        return Arrays.stream(Sorted.union(one.mesh(), other.mesh(), Sorted.even(0, end, 200)))
                .anyMatch(time -> one.after(time).distanceFrom(other.after(time)) > tolerance);
    }
}
