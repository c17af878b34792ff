package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.check.JointArrival;
import org.nelsonsim.internal.check.RefinementHint;
import org.nelsonsim.internal.plan.AxisResults;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.AxisRoute;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** Two or three axes that do not act on each other. Each is a model of its own, with an equal share of the false-alarm rate. */
final class AxesModel implements Model {
    private final SystemScenario scenario;
    private final List<Model> axes;

    AxesModel(SystemScenario scenario, Function<AxisScenario, Model> modelOf) {
        this.scenario = scenario;
        axes = IntStream.range(0, scenario.axes().size())
                .mapToObj(axis -> modelOf.apply(share(axis)))
                .toList();
    }

    /** The first axis has the scenario's seed, and each other one a seed that is drawn from it. */
    private AxisScenario share(int axis) {
        AxisScenario whole = scenario.axes().get(axis);
        EnsembleSettings ensemble = whole.settings().ensemble();
        ValidationSettings validation = whole.settings().validation();
        SplittableRandom seeds = new SplittableRandom(ensemble.seed());
        long seed = ensemble.seed();
        for (int earlier = 0; earlier < axis; earlier++) {
            seed = seeds.nextLong() >>> 12;
        }
        return whole.with(whole.settings()
                .with(new EnsembleSettings(
                        ensemble.trajectories(), seed, ensemble.scheme(), ensemble.dt(), ensemble.startVariance()))
                .with(new ValidationSettings(
                        validation.falseAlarmRate() / scenario.axes().size(),
                        validation.resolution(),
                        validation.minFidelity(),
                        validation.varianceTolerance(),
                        validation.routes(),
                        validation.require())));
    }

    private <T> List<T> ofEachAxis(BiFunction<Integer, Model, Stream<T>> items) {
        return IntStream.range(0, axes.size())
                .boxed()
                .flatMap(index -> items.apply(index + 1, axes.get(index)))
                .toList();
    }

    @Override
    public List<Object> givens() {
        return TrapModel.joined(
                List.of(scenario), ofEachAxis((number, axis) -> Stream.of(new AxisResults(number, new Results(axis)))));
    }

    @Override
    public Timeline timeline() {
        return axes.get(0).timeline();
    }

    @Override
    public List<RoutePlan> routes() {
        return ofEachAxis((number, axis) -> axis.routes().stream().map(route -> new AxisRoute(number, route)));
    }

    @Override
    public List<Study> studies() {
        return List.of(whole -> {
            List<Arrival> arrivals = ofEachAxis((number, axis) -> {
                Results results = AxisResults.of(number, whole);
                axis.studies().forEach(study -> study.of(results).ifPresent(results::add));
                return results.one(Arrival.class).stream();
            });
            return arrivals.stream()
                    .reduce((one, other) ->
                            new Arrival(one.fidelity() * other.fidelity(), one.excitation() + other.excitation()))
                    .filter(joint -> arrivals.size() == axes.size());
        });
    }

    @Override
    public List<Criterion> criteria() {
        return TrapModel.joined(
                ofEachAxis((number, axis) -> Stream.of(new AxisChecks(number, axis, axes.size()))),
                List.of(new RefinementHint(new JointArrival())));
    }

    @Override
    public Set<Group> required(List<Check> checks) {
        return Set.copyOf(ofEachAxis((number, axis) -> axis.required(checks).stream()));
    }

    @Override
    public List<Integer> fingerprints() {
        return ofEachAxis((number, axis) -> axis.fingerprints().stream());
    }

    /** Gives an axis its own verdict, and the whole run its checks under the axis's name. */
    private record AxisChecks(int number, Model axis, int axes) implements Criterion {
        @Override
        public List<Check> judge(Results whole) {
            Results results = AxisResults.of(number, whole);
            List<Check> checks = axis.criteria().stream()
                    .flatMap(criterion -> criterion.judge(results).stream())
                    .toList();
            Verdict verdict = new Verdict(checks, axis.required(checks));
            results.add(verdict);
            // Another axis's checks must not pass a group for which this one has none.
            Stream<Check> missing = verdict.required().stream()
                    .filter(group -> verdict.of(group).isEmpty())
                    .map(group -> Check.exact(
                            group.toString(),
                            group,
                            Outcome.INCONCLUSIVE,
                            Double.NaN,
                            Double.NaN,
                            Double.NaN,
                            "Too few routes ran to judge " + group + ". Add some to validation.routes."));
            return Stream.concat(checks.stream(), missing)
                    .map(check -> new Check(
                            AxisResults.name(number) + "." + check.name(),
                            check.group(),
                            check.outcome(),
                            check.statistic(),
                            check.threshold(),
                            check.pValue(),
                            check.time(),
                            "Axis " + number + ": " + check.message()))
                    .toList();
        }

        @Override
        public double alarmShare() {
            return axis.criteria().stream().mapToDouble(Criterion::alarmShare).reduce(0, Double::sum) / axes;
        }
    }
}
