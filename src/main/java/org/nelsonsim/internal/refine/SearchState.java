package org.nelsonsim.internal.refine;

import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** How far the refinement of some axes has come. The rest of it follows from this alone, so it can be resumed. */
final class SearchState implements Stored {
    /** Empty before the start. */
    double[] coefficients = {};

    /** Those with the least loss since the route was last planned. */
    double[] best = {};

    /** Those for whose drive the route was planned. */
    double[] plannedFor = {};

    /** How many times that route was made finer. */
    int fineness;

    /** How many errors of each kind a robust protocol is optimised at. */
    int errors = 3;

    /** How many times the result has been judged on a finer route. */
    int round;

    double damping = LevenbergMarquardt.FIRST_DAMPING;

    /** The residual's squares after each iteration since the series or the route last changed. */
    double[] recent = {};

    /** How many stalls in a row have not halved the residual's squares. */
    int fruitless;

    /** How many other starts were tried. */
    int starts;

    /** The residual's squares when the search last stalled. */
    double stalledAt = Double.POSITIVE_INFINITY;

    /** The loss at the start, and after each iteration. */
    double[] history = {};

    long passes;

    /** The seconds that the passes are reckoned to have taken. */
    double cost;

    double before;

    /** On the finer route, and the worst over all errors; NaN until the search has ended. */
    double after = Double.NaN;

    boolean isFinished() {
        return !Double.isNaN(after);
    }

    void copy(SearchState other) {
        coefficients = other.coefficients;
        best = other.best;
        plannedFor = other.plannedFor;
        fineness = other.fineness;
        errors = other.errors;
        round = other.round;
        damping = other.damping;
        recent = other.recent;
        fruitless = other.fruitless;
        starts = other.starts;
        stalledAt = other.stalledAt;
        history = other.history;
        passes = other.passes;
        cost = other.cost;
        before = other.before;
        after = other.after;
    }

    @Override
    public void exchange(Archive archive) {
        coefficients = archive.numbers(coefficients);
        best = archive.numbers(best);
        plannedFor = archive.numbers(plannedFor);
        fineness = archive.count(fineness);
        errors = archive.count(errors);
        round = archive.count(round);
        damping = archive.number(damping);
        recent = archive.numbers(recent);
        fruitless = archive.count(fruitless);
        starts = archive.count(starts);
        stalledAt = archive.number(stalledAt);
        history = archive.numbers(history);
        passes = archive.whole(passes);
        cost = archive.number(cost);
        before = archive.number(before);
        after = archive.number(after);
    }
}
