package org.nelsonsim.internal.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.AxisResults;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** Asks whether the product of the axes' fidelities is high enough. Each axis may arrive, and the whole still not. */
public record JointArrival() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        List<Results> axes = results.all(AxisResults.class).stream()
                .map(AxisResults::results)
                .toList();
        return Stream.of("fidelity.end", "fidelity.hold")
                .flatMap(name -> check(name, axes).stream())
                .toList();
    }

    /** The product is taken at the end, or where it is lowest in the hold. */
    private static Optional<Check> check(String name, List<Results> axes) {
        List<Check> own = axes.stream()
                .flatMap(axis -> axis.one(Verdict.class).orElseThrow().checks().stream())
                .filter(check -> check.name().equals(name))
                .toList();
        if (own.size() < axes.size()) {
            return Optional.empty();
        }
        Timeline timeline = axes.get(0).timeline();
        boolean atEnd = name.endsWith("end");
        int record = atEnd
                ? timeline.end()
                : IntStream.range(timeline.end() + 1, timeline.size())
                        .boxed()
                        .min(Comparator.comparingDouble(later -> product(axes, later, 0)))
                        .orElseThrow();
        double fidelity = product(axes, record, 0);
        double least = axes.get(0).scenario().validation().minFidelity();
        Check check = Check.exact(
                name,
                Group.ARRIVAL,
                fidelity >= least ? Outcome.PASS : Outcome.FAIL,
                fidelity,
                least,
                timeline.times()[record],
                "The product of the axes' fidelities is " + Digits.nearOne(fidelity)
                        + (atEnd ? " at the end" : " at its lowest in the hold")
                        + (fidelity >= least ? "." : ", under the " + Digits.nearOne(least) + " required."));
        if (own.stream().anyMatch(one -> one.outcome() == Outcome.FAIL)) {
            return Optional.of(check);
        }
        return Optional.of(own.stream()
                .filter(one -> one.outcome() == Outcome.INCONCLUSIVE)
                .map(Check::message)
                .findFirst()
                .or(() -> Optional.of(
                                "The product of the axes' fidelities is too close to validation.min_fidelity to tell. Move that limit.")
                        .filter(doubt -> product(axes, record, -1) < least && product(axes, record, 1) >= least))
                .map(check::undecided)
                .orElse(check));
    }

    /** With each fidelity moved by a multiple of its own error. */
    private static double product(List<Results> axes, int record, int errors) {
        double product = 1;
        for (Results axis : axes) {
            RouteResult route = axis.lastGiving(Series.FIDELITY).orElseThrow();
            product *= route.get(Series.FIDELITY).orElseThrow()[record]
                    + errors
                            * route.get(Series.FIDELITY_ERROR)
                                    .map(bounds -> bounds[record])
                                    .orElse(0.0);
        }
        return product;
    }
}
