package org.nelsonsim.internal.refine;

import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;

/**
 * What a refinement found. A loss is the fidelity lost, or a bead's squared relative miss. It is that of all axes
 * together, and for a robust protocol the worst over its errors.
 *
 * @param coefficients of each group of axes; {@link Refiner#commands} makes the protocol from them
 * @param before the first guess's loss, once it is cut to the limits
 * @param after the result's, on a finer route than it was optimised on
 * @param measure the name of the loss
 * @param allowed the largest that arrives
 * @param passes through a protocol
 * @param terms the most of any control's series
 * @param histories for each group, the loss at the start and after each iteration
 * @param changesToGuess what the limits did to the first guess, in sentences
 */
public record RefinementResult(
        List<double[]> coefficients,
        double before,
        double after,
        String measure,
        double goal,
        double allowed,
        long passes,
        int terms,
        List<double[]> histories,
        List<String> changesToGuess)
        implements StudyResult {
    @Override
    public List<Fact> facts(Units units) {
        return List.of(new Fact(
                "refinement",
                measure + " from " + Digits.brief(before, 3) + " to " + Digits.brief(after, 2) + ", with " + terms
                        + (terms == 1 ? " term in " : " terms in ") + Digits.count(passes) + " runs"));
    }

    @Override
    public List<String> notes(Units units) {
        return Stream.concat(changesToGuess.stream(), shortfall().stream()).toList();
    }

    private List<String> shortfall() {
        return after <= goal
                ? List.of()
                : List.of("The refinement did not reach its goal of " + Digits.brief(goal)
                        + ". The best protocol that it found is written and judged."
                        + (after <= allowed
                                ? ""
                                : " More time, wider limits, another control or another first guess may help."));
    }
}
