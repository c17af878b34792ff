package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.check.RobustArrival;
import org.nelsonsim.internal.design.DrivenAxis;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.refine.Refiner;
import org.nelsonsim.internal.study.Converter;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RefineSettings;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;

/** A scenario whose protocol is refined before its routes are planned. */
public final class RefinedPlan {
    private final SystemScenario scenario;
    private final RefineSettings settings;
    private final boolean ensembles;
    private final Refiner refinement;

    /** With {@code ensembles} false, its models have the deterministic routes only. */
    public RefinedPlan(SystemScenario scenario, boolean ensembles) {
        this.scenario = scenario;
        this.ensembles = ensembles;
        settings = scenario.refine().orElseThrow();
        refinement = Models.refinement(scenario, settings);
    }

    public Refiner refinement() {
        return refinement;
    }

    /** The model of the first guess within its limits. It finds what a run would refuse, and tells about its size. */
    public Model firstModel() {
        List<Drive> commands = refinement.commands(refinement.noCorrection());
        return model(axis -> scenario.axes()
                .get(axis)
                .with(scenario.axes().get(axis).system().driven(commands.get(axis))));
    }

    /** The model of a corrected protocol, as the converter plays it if there is one. */
    public Model model(List<double[]> coefficients) {
        List<Drive> commands = refinement.commands(coefficients);
        return model(axis -> {
            AxisScenario own = scenario.axes().get(axis);
            Drive command = commands.get(axis);
            return DrivenAxis.of(
                    own,
                    command,
                    Converter.of(own)
                            .map(converter -> converter.played(command, Converter.Output.QUANTISED))
                            .orElse(command));
        });
    }

    private Model model(IntFunction<AxisScenario> axes) {
        return Models.of(
                new SystemScenario(
                        scenario.title(),
                        IntStream.range(0, scenario.axes().size())
                                .mapToObj(axes)
                                .toList(),
                        Optional.empty()),
                ensembles);
    }

    /** The model of a result, which also reports and judges the refinement. */
    public Model judging(RefinementResult result) {
        return new Judging(model(result.coefficients()), result, settings);
    }

    private record Judging(Model model, RefinementResult result, RefineSettings settings) implements Model {
        @Override
        public List<Object> givens() {
            return model.givens();
        }

        @Override
        public Timeline timeline() {
            return model.timeline();
        }

        @Override
        public List<RoutePlan> routes() {
            return model.routes();
        }

        @Override
        public List<Study> studies() {
            return TrapModel.joined(model.studies(), List.of(results -> Optional.of(result)));
        }

        @Override
        public List<Criterion> criteria() {
            return TrapModel.joined(
                    model.criteria(), settings.isRobust() ? List.of(new RobustArrival(settings)) : List.of());
        }

        @Override
        public Set<Group> required(List<Check> checks) {
            return model.required(checks);
        }

        @Override
        public List<Integer> fingerprints() {
            return model.fingerprints();
        }
    }
}
