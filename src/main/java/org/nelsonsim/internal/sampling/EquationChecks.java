package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/**
 * The checks of a typed equation: the ensemble against each route and each expected value, and each route against each
 * expected value. The ensemble's comparisons share the false-alarm rate evenly, and each shares its part among its times.
 * A check is named {@code OBSERVABLE.ONE-vs-OTHER}, with {@code .time} after the observable for a mean time.
 */
public final class EquationChecks {
    /** A route must meet an expected value to this share of its largest value. */
    private static final double TOLERANCE = 1e-3;

    /** A route's error is itself an estimate, so a tolerance that rests on it takes it this many times. */
    private static final double ROUTE_ERRORS = 3;

    private final double[] times;
    private final Optional<EnsembleEstimates> ensemble;
    private final List<ReferenceSolution> references;
    private final List<Comparison> comparisons = new ArrayList<>();
    private final List<Check> exact = new ArrayList<>();

    /** A route's values of one quantity, and their errors, by slot. */
    private record Solved(String route, IntToDoubleFunction value, IntToDoubleFunction error) {}

    private EquationChecks(double[] times, Optional<EnsembleEstimates> ensemble, List<ReferenceSolution> references) {
        this.times = times;
        this.ensemble = ensemble;
        this.references = references;
    }

    /** Empty when there is nothing to compare. The ensemble and the references must have these times. */
    public static List<Check> judge(
            EquationProblem problem,
            double[] times,
            Optional<EnsembleEstimates> ensemble,
            List<ReferenceSolution> references) {
        EquationChecks checks = new EquationChecks(times, ensemble, references);
        for (int i = 0; i < problem.observables().size(); i++) {
            checks.add(Quantity.curve(problem, i, times.length));
        }
        List<Check> all = new ArrayList<>();
        for (Comparison comparison : checks.comparisons) {
            Family family = new Family(
                    problem.settings().falseAlarmRate(), 1.0 / checks.comparisons.size(), comparison.slots().length);
            all.add(comparison.judge(family, times, ensemble.orElseThrow()));
        }
        all.addAll(checks.exact);
        return List.copyOf(all);
    }

    private void add(Quantity curve) {
        List<Solved> curves = new ArrayList<>();
        List<Solved> meanTimes = new ArrayList<>();
        for (ReferenceSolution reference : references) {
            ReferenceSolution.Curve solved =
                    reference.curves().get(curve.observable().name());
            if (solved != null) {
                curves.add(new Solved(reference.route(), slot -> solved.mean()[slot], slot -> solved.error()[slot]));
                solved.meanTime()
                        .ifPresent(time -> meanTimes.add(
                                new Solved(reference.route(), slot -> time.value(), slot -> time.error())));
            }
        }
        add(
                curve,
                ensemble.map(found -> found.curve(curve.index())),
                curves,
                curve.observable().expected());
        if (curve.isShare()) {
            add(
                    curve.meanTime(),
                    ensemble.flatMap(found -> found.meanTime(curve.index())),
                    meanTimes,
                    curve.observable().expectedTime());
        }
    }

    private void add(
            Quantity quantity,
            Optional<SampleEstimate> estimated,
            List<Solved> routes,
            Optional<Observable.Expected> expected) {
        String prefix = quantity.observable().name() + (quantity.isTime() ? ".time." : ".");
        for (Solved route : routes) {
            estimated.ifPresent(found -> comparisons.add(new Comparison(
                    prefix + "ensemble-vs-" + route.route(),
                    "the route " + route.route(),
                    found,
                    quantity.slots().toArray(),
                    route.value(),
                    route.error(),
                    false)));
        }
        if (expected.isEmpty()) {
            return;
        }
        Observable.Expected typed = expected.get();
        IntToDoubleFunction value = slot -> typed.at(time(slot));
        // A formula such as sin(t)/t has no value at the start, where there is nothing to learn.
        int[] slots = quantity.slots()
                .filter(slot -> slot == quantity.end() || typed.atEveryTime())
                .filter(slot -> slot > 0 || Double.isFinite(value.applyAsDouble(slot)))
                .toArray();
        if (estimated.isPresent()) {
            // Few digits, as in 0.5, are usually meant exactly, so they excuse only a small difference.
            double rounding = Math.min(typed.rounding(), estimated.get().resolution() / 10);
            comparisons.add(new Comparison(
                    prefix + "ensemble-vs-expect",
                    key(quantity),
                    estimated.get(),
                    slots,
                    value,
                    slot -> Math.min(rounding, TOLERANCE * Math.abs(value.applyAsDouble(slot))),
                    true));
        } else if (ensemble.isPresent() || routes.isEmpty()) {
            String reason = ensemble.map(found -> found.cutOff(quantity))
                    .orElse("No route of this run gives " + EnsembleEstimates.name(quantity) + ", so " + key(quantity)
                            + " is not checked. Add the route ensemble.");
            exact.add(Check.exact(
                    prefix + "ensemble-vs-expect",
                    Group.AGREEMENT,
                    Outcome.INCONCLUSIVE,
                    Double.NaN,
                    Double.NaN,
                    time(quantity.end()),
                    reason));
        }
        for (Solved route : routes) {
            double tolerance = Math.max(typed.rounding(), tolerance(quantity, route, slots, value));
            if (Arrays.stream(slots).allMatch(slot -> value.applyAsDouble(slot) == 0)) {
                // A mean that is 0 by symmetry has no size to take a share of.
                tolerance = Math.max(
                        tolerance,
                        estimated
                                .map(found -> TOLERANCE / 10 * found.largestDeviation())
                                .orElse(2 * quantity.largest(route.error())));
            }
            exact.add(againstExpected(prefix + route.route() + "-vs-expect", quantity, route, slots, value, tolerance));
        }
    }

    /**
     * A share of the route's largest value. Where the expected values are far smaller than that, as at the end of a
     * decay, it is a share of those, as far as the route's error allows. A given resolution limits it too.
     */
    private static double tolerance(Quantity quantity, Solved route, int[] slots, IntToDoubleFunction expected) {
        double largest = quantity.largest(slot -> Math.abs(route.value().applyAsDouble(slot)));
        double compared =
                Arrays.stream(slots).mapToDouble(expected).map(Math::abs).max().orElseThrow();
        double error = Arrays.stream(slots).mapToDouble(route.error()).max().orElseThrow();
        double tolerance = TOLERANCE * largest;
        if (compared > Quantity.ROUNDING * largest) {
            tolerance = Math.min(tolerance, TOLERANCE * compared + ROUTE_ERRORS * error + Quantity.ROUNDING * largest);
        }
        return quantity.isTime()
                ? tolerance
                : Math.min(tolerance, quantity.observable().resolution().orElse(tolerance));
    }

    private Check againstExpected(
            String name, Quantity quantity, Solved route, int[] slots, IntToDoubleFunction expected, double tolerance) {
        IntToDoubleFunction gap = slot -> Math.abs(route.value().applyAsDouble(slot) - expected.applyAsDouble(slot));
        IntFunction<Outcome> outcome = slot -> {
            double error = route.error().applyAsDouble(slot);
            return gap.applyAsDouble(slot) <= tolerance && error <= tolerance
                    ? Outcome.PASS
                    : gap.applyAsDouble(slot) > tolerance + error ? Outcome.FAIL : Outcome.INCONCLUSIVE;
        };
        int worst = Arrays.stream(slots)
                .boxed()
                .max(Comparator.<Integer, Outcome>comparing(outcome::apply).thenComparingDouble(gap::applyAsDouble))
                .orElseThrow();
        String subject = EnsembleEstimates.name(quantity);
        String found = "The route " + route.route() + " gives " + subject + " as "
                + Digits.brief(route.value().applyAsDouble(worst))
                + (quantity.isTime() ? "" : " at t = " + Digits.brief(time(worst), 4)) + ", and " + key(quantity) + " "
                + Digits.brief(expected.applyAsDouble(worst)) + ". They may differ by " + Digits.brief(tolerance, 2);
        String message = switch (outcome.apply(worst)) {
            case PASS ->
                "The route " + route.route() + " agrees with " + key(quantity) + " on " + subject + " to "
                        + Digits.brief(gap.applyAsDouble(worst), 2) + ", where " + Digits.brief(tolerance, 2)
                        + " is allowed.";
            case FAIL -> found + ".";
            case INCONCLUSIVE ->
                found + ", and the route's own error is up to "
                        + Digits.brief(route.error().applyAsDouble(worst), 2) + ".";
        };
        return Check.exact(
                name, Group.AGREEMENT, outcome.apply(worst), gap.applyAsDouble(worst), tolerance, time(worst), message);
    }

    private static String key(Quantity quantity) {
        return quantity.isTime() ? "expect_time" : "expect";
    }

    private double time(int slot) {
        return times[Math.min(slot, times.length - 1)];
    }
}
