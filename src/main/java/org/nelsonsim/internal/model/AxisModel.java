package org.nelsonsim.internal.model;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.nelsonsim.internal.check.FaithfulTable;
import org.nelsonsim.internal.check.MeanFieldRange;
import org.nelsonsim.internal.check.RefinementHint;
import org.nelsonsim.internal.check.WaveformArrival;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.study.FinalState;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;

/** What the models of one axis of a {@link SystemScenario} have in common. */
abstract class AxisModel implements Model {
    final AxisRequest request;
    private final HardwareStudies hardware;

    AxisModel(AxisRequest request) {
        this.request = request;
        hardware = new HardwareStudies(request.scenario());
    }

    abstract Appearance appearance();

    abstract DriveResponse response();

    final ArrivalMeasure measure() {
        ValidationSettings validation = request.settings().validation();
        return request.system().body() instanceof Body.Bead
                ? new ArrivalMeasure.VarianceError(validation.varianceTolerance())
                : new ArrivalMeasure.Fidelity(validation.minFidelity());
    }

    /** The studies of this kind of system, which come first in the summary. */
    abstract List<Study> ownStudies();

    /** Its checks of agreement and of arrival. */
    abstract List<Criterion> ownCriteria();

    /** Hashes of the sizes and steps that it chose. */
    abstract List<Integer> ownFingerprints();

    /** What else its results hold from the start. */
    List<Object> ownGivens() {
        return List.of();
    }

    @Override
    public final List<Object> givens() {
        return TrapModel.joined(List.of(request.settings(), request.scenario(), appearance()), ownGivens());
    }

    @Override
    public final Timeline timeline() {
        return request.timeline();
    }

    @Override
    public final List<Study> studies() {
        return TrapModel.joined(TrapModel.joined(ownStudies(), List.of(FinalState::of)), hardware.of(this));
    }

    @Override
    public final List<Criterion> criteria() {
        List<Criterion> own = ownCriteria().stream()
                .map(criterion -> request.scenario().freeEnd()
                                || request.scenario().refined().isPresent()
                        ? criterion
                        : new RefinementHint(criterion))
                .toList();
        return TrapModel.joined(
                own,
                TrapModel.present(List.of(
                        CrossoverComparison.of(this).map(comparison -> new MeanFieldRange(comparison::deviation)),
                        Optional.of(new WaveformArrival(measure())),
                        Optional.of(new FaithfulTable()))));
    }

    /** A design with one deterministic route has no agreement to ask for, and a free end no arrival. */
    @Override
    public final Set<Group> required(List<Check> checks) {
        Set<Group> required = EnumSet.copyOf(request.settings().validation().require());
        if (!request.ensembles()
                && request.scenario().routes().isEmpty()
                && checks.stream().noneMatch(check -> check.group() == Group.AGREEMENT)) {
            required.remove(Group.AGREEMENT);
        }
        if (request.scenario().freeEnd()) {
            required.remove(Group.ARRIVAL);
        }
        return required;
    }

    @Override
    public final List<Integer> fingerprints() {
        Drive drive = request.system().drive();
        return TrapModel.joined(
                List.of(
                        Arrays.hashCode(timeline().times()),
                        Arrays.hashCode(
                                timeline().sample(time -> drive.after(time).stiffness())),
                        Arrays.hashCode(
                                timeline().sample(time -> drive.after(time).position()))),
                ownFingerprints());
    }
}
