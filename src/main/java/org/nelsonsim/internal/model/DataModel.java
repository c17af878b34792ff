package org.nelsonsim.internal.model;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.check.BestExplanation;
import org.nelsonsim.internal.check.TrackAgreement;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.measured.CycleTimes;
import org.nelsonsim.internal.measured.DataFacts;
import org.nelsonsim.internal.measured.DataRequest;
import org.nelsonsim.internal.measured.DataRoute;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;

/** A trap's deterministic routes at the times of measured tracks, which take the ensembles' place. */
final class DataModel implements Model {
    private final DataRequest request;
    private final FilmedSystem filmed;
    private final CycleTimes times;
    private final Model trap;
    private final boolean freeEnd;
    private final Units units;

    /** {@code planner} makes the trap's own model for some recorded times. */
    DataModel(AxisScenario scenario, DataRequest request, Units units, Function<Timeline, Model> planner) {
        this.request = request;
        this.units = units;
        freeEnd = scenario.freeEnd();
        filmed = new FilmedSystem(scenario.system(), request.frames());
        refuseImpossible();
        times = CycleTimes.of(request.frames());
        trap = planner.apply(Timeline.around(
                times.recorded(filmed), scenario.system().drive().knots()));
    }

    private void refuseImpossible() {
        if (filmed.reset() < filmed.duration() * (1 - 1e-9)) {
            throw new InputException("the trap is reset at " + units.prefixed(filmed.reset(), "s")
                    + ", before the protocol's end at " + units.prefixed(filmed.duration(), "s")
                    + ". Give a later --reset, which is half the period by default, or check --period.");
        }
        double exposure = request.stated().value(Parameter.EXPOSURE);
        if (exposure > 1.02 * request.frames().interval().orElse(exposure)) {
            throw new InputException("--exposure is " + units.prefixed(exposure, "s") + ", but the frames are only "
                    + units.prefixed(filmed.interval(), "s") + " apart. Check it, and the unit of the file's times.");
        }
        if (request.asked().contains(Parameter.DRAG) && !filmed.isClassical()) {
            throw new InputException(
                    "Nelson's paths have D = ħ/2m whatever the drag, so it cannot be fitted. Take drag out of --fit.");
        }
    }

    @Override
    public List<Object> givens() {
        return trap.givens();
    }

    @Override
    public Timeline timeline() {
        return trap.timeline();
    }

    @Override
    public List<RoutePlan> routes() {
        return TrapModel.joined(trap.routes(), List.of(new DataRoute(request, filmed, times)));
    }

    @Override
    public List<Study> studies() {
        return TrapModel.joined(
                trap.studies(),
                List.of(
                        results -> results.one(DataRun.class).map(DataFacts::new),
                        results -> BestExplanation.of(results, units)));
    }

    /** The trap's statistical checks are those of ensembles, and there are none. */
    @Override
    public List<Criterion> criteria() {
        return TrapModel.joined(
                List.of(new TrackAgreement(!freeEnd, units)),
                trap.criteria().stream()
                        .filter(criterion -> criterion.alarmShare() == 0)
                        .toList());
    }

    /** A design may have no agreement to ask for, but tracks always have. */
    @Override
    public Set<Group> required(List<Check> checks) {
        Set<Group> required = EnumSet.noneOf(Group.class);
        required.addAll(trap.required(checks));
        if (new Results(trap).scenario().validation().require().contains(Group.AGREEMENT)) {
            required.add(Group.AGREEMENT);
        }
        return required;
    }

    @Override
    public List<Integer> fingerprints() {
        return trap.fingerprints();
    }
}
