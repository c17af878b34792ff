package org.nelsonsim.internal.sampling;

import java.util.Locale;
import java.util.SplittableRandom;
import org.nelsonsim.internal.numerics.Digits;

/**
 * One ensemble of a run. Its name holds all that is needed to build it again, and is a stored format.
 *
 * @param stable whether it takes the scheme for equations on which the first choice diverges
 * @param level how often the coarsest steps are halved; for a pair, those of its coarser paths
 * @param round tells apart the parts of one purpose and level, which must be independent
 * @param from the lower end of the histograms. There are none unless {@code to} is larger
 */
record SubEnsemble(Purpose purpose, boolean stable, int level, int round, long paths, double from, double to) {
    enum Purpose {
        /** Pairs of paths, at a step and at half of it, from which the steps and the sizes are chosen. */
        PILOT,
        /** The paths that are judged, or the coarsest level of them. */
        PATHS,
        /** Pairs whose differences are added to a coarser level. */
        CORRECTION,
        /** A few paths at the finest of several levels, for the figures and for the times that coarser levels skip. */
        FIGURES
    }

    SubEnsemble(Purpose purpose, boolean stable, int level, int round, long paths) {
        this(purpose, stable, level, round, paths, 0, 0);
    }

    static SubEnsemble named(String name) {
        String[] words = name.split("_", -1);
        return new SubEnsemble(
                Purpose.valueOf(words[0].toUpperCase(Locale.ROOT)),
                words[1].equals("stable"),
                Integer.parseInt(words[2]),
                Integer.parseInt(words[3]),
                Long.parseLong(words[4]),
                Double.parseDouble(words[5]),
                Double.parseDouble(words[6]));
    }

    String name() {
        return String.join(
                "_",
                purpose.name().toLowerCase(Locale.ROOT),
                stable ? "stable" : "first",
                Integer.toString(level),
                Integer.toString(round),
                Long.toString(paths),
                Digits.exact(from),
                Digits.exact(to));
    }

    boolean paired() {
        return purpose == Purpose.PILOT || purpose == Purpose.CORRECTION;
    }

    /** A seed of its own. The judged paths keep the run's seed, so that a sweep compares like with like. */
    long seed(long seed) {
        if (purpose == Purpose.PATHS) {
            return seed;
        }
        long number = ((long) round << 16)
                + ((long) level << 8)
                + switch (purpose) {
                    case PILOT -> 0;
                    case PATHS -> 1;
                    case CORRECTION -> 2;
                    case FIGURES -> 3;
                };
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + number).nextLong();
    }
}
