package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.SurvivalArrival;
import org.nelsonsim.internal.check.VarianceArrival;
import org.nelsonsim.internal.check.WorkAgreement;
import org.nelsonsim.internal.classical.ClassicalTrap;
import org.nelsonsim.internal.classical.DensityRoute;
import org.nelsonsim.internal.classical.PathRoute;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Remark;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.scenario.Route;

/** A classical particle beyond the harmonic trap: a bead, or one with inertia. */
final class ClassicalPotentialModel extends AxisModel {
    private static final String LANGEVIN = Route.LANGEVIN.toString();

    private final ClassicalTrap trap;
    private final DensityRoute density;
    private final Optional<PathRoute> paths;

    ClassicalPotentialModel(AxisRequest request) {
        super(request);
        List<String> asked = request.routes(List.of(AxisScenario.FOKKER_PLANCK, LANGEVIN));
        if (!asked.contains(AxisScenario.FOKKER_PLANCK)) {
            throw new InputException(
                    "validation.routes",
                    "beyond the harmonic trap, the paths and the arrival are judged by fokker-planck. Add it.");
        }
        trap = new ClassicalTrap(request.system());
        density = new DensityRoute(trap, request.timeline());
        paths = asked.contains(LANGEVIN) ? Optional.of(new PathRoute(density, request.scenario())) : Optional.empty();
    }

    @Override
    public List<RoutePlan> routes() {
        return Stream.<RoutePlan>concat(Stream.of(density), paths.stream()).toList();
    }

    @Override
    List<Object> ownGivens() {
        return List.of(trap.target());
    }

    @Override
    DriveResponse response() {
        return density.response();
    }

    @Override
    List<Study> ownStudies() {
        return List.of(results -> Optional.of(costs()), Arrival::of, results -> window(), results -> shape());
    }

    private ProtocolCosts costs() {
        Interval stiffness = request.system().drive().range(TrapSetting::stiffness, 4096);
        return new ProtocolCosts(
                request.settings().protocol(),
                new Costs(
                        Double.NaN,
                        Double.NaN,
                        density.work(),
                        Double.NaN,
                        stiffness.low(),
                        stiffness.high(),
                        Double.NaN));
    }

    private Optional<Remark> window() {
        return trap.window().stream()
                .mapToObj(half -> new Remark(
                        "A finite well has no Gibbs state. The start, the target and all moments are those within "
                                + Digits.brief(half, 4) + " of the centre; what lies beyond counts as lost."))
                .findFirst();
    }

    /** Where hopping between wells is slow, a bead may have the right mean and variance and yet be far from rest. */
    private Optional<Remark> shape() {
        double distance = density.distanceFromTarget();
        return Optional.of(new Remark(
                        "A bead's arrival is judged by its mean and variance alone. Its cumulative distribution ends up to "
                                + Digits.brief(distance, 2) + " from the target's."))
                .filter(remark -> !trap.hasInertia()
                        && !request.scenario().freeEnd()
                        && distance > request.settings().validation().varianceTolerance());
    }

    @Override
    List<Criterion> ownCriteria() {
        return List.of(
                new EnsembleAgreement(),
                new WorkAgreement(),
                trap.hasInertia() ? new FidelityArrival(Optional.empty()) : new VarianceArrival(),
                new SurvivalArrival(request.scenario().minSurvival()));
    }

    @Override
    List<Integer> ownFingerprints() {
        return List.of(density.fingerprint(), paths.map(PathRoute::fingerprint).orElse(0));
    }

    @Override
    Appearance appearance() {
        return Appearance.CLASSICAL;
    }
}
