package org.nelsonsim.internal.comoving;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.wave.WignerCells;

/**
 * A pass on the planned grid, and another on a different grid at half the step.
 *
 * @param rule of the first one's steps
 * @param doubt why even their agreement would prove nothing
 * @param remedy for a disagreement
 */
public record TravellingSolution(
        GridProblem problem,
        Timeline timeline,
        StepRule rule,
        Trial first,
        Trial second,
        Optional<String> doubt,
        String remedy) {
    /** The record at which the two differ most. */
    public int worst() {
        return IntStream.range(0, timeline.size())
                .boxed()
                .max(Comparator.comparingDouble(record -> first.gap(second, record)))
                .orElseThrow();
    }

    public double gap() {
        return first.gap(second, worst());
    }

    /** Empty if the first pass can be trusted. */
    public Optional<DiscretisationError> error() {
        double gap = gap();
        return doubt.map(cause -> new DiscretisationError(
                        Double.POSITIVE_INFINITY, "The wave's grid cannot be trusted: " + cause))
                .or(() -> Optional.of(new DiscretisationError(
                                gap,
                                "The wave's grid cannot be trusted: on a second one, at half the step, the variance, mean or fidelity changes by "
                                        + Digits.brief(gap, 2) + ". " + remedy))
                        .filter(error -> gap > RouteResult.TOLERANCE));
    }

    /** A bound on the error of a probability at each record. Where both passes may be blind, there is none. */
    public double[] errorOf(ToDoubleFunction<Trial.Seen> probability) {
        double[] one = first.series(probability);
        double[] other = second.series(probability);
        return IntStream.range(0, one.length)
                .mapToDouble(record -> doubt.isPresent() ? 1 : 2 * Math.abs(one[record] - other[record]))
                .toArray();
    }

    /** The Wigner function at some records, in rising order, from a new pass on the first one's grid. */
    public List<WignerCells> wigner(int[] records) {
        Drive drive = problem.system().drive();
        GridPass pass = new GridPass(problem.start(first.space(), first.kernel()), drive, first.steps());
        List<WignerCells> functions = new ArrayList<>();
        for (int record : records) {
            double time = timeline.times()[record];
            pass.approach(time);
            pass.passKick();
            double centre = drive.after(time).position();
            functions.add(
                    WignerCells.of(pass.state().samples(), new Interval(centre, centre).widened(problem.window())));
        }
        return functions;
    }
}
