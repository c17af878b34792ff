package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FaithfulTable;
import org.nelsonsim.internal.check.VarianceArrival;
import org.nelsonsim.internal.check.WaveformArrival;
import org.nelsonsim.internal.check.WorkAgreement;
import org.nelsonsim.internal.grid.StateShape;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.ProtocolStudy;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.EquationRoute;
import org.nelsonsim.internal.route.LangevinRoute;
import org.nelsonsim.internal.route.PathWork;
import org.nelsonsim.internal.route.WaveRoute;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.study.Convergence;
import org.nelsonsim.internal.study.CostBounds;
import org.nelsonsim.internal.study.Dynamics;
import org.nelsonsim.internal.study.HarmonicEnds;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.study.Thermodynamics;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Group;

/** A classical, overdamped particle in a harmonic trap. */
final class BeadModel extends TrapModel {
    private final EquationRoute equation;
    private final Optional<EnsemblePlan> ensembles;
    private final Optional<PathWork> work;
    private final Optional<Waveform> waveform;
    private final Dynamics dynamics;

    BeadModel(Request request) {
        super(request);
        Scenario scenario = request.scenario();
        equation = EquationRoute.variance(request.protocol(), request.timeline());
        ensembles = request.ensembles(Map.of(Route.LANGEVIN, equation.evolution()), StateShape.GAUSSIAN);
        // Jarzynski's equality is about a start in equilibrium.
        work = ensembles
                .filter(plan -> scenario.ensemble().startVariance().isEmpty())
                .map(plan -> new PathWork(request.protocol(), plan));
        waveform = request.waveform();
        dynamics = new OverdampedDynamics(
                request.protocol().transition(),
                new ArrivalMeasure.VarianceError(scenario.validation().varianceTolerance()));
    }

    @Override
    Optional<EnsemblePlan> ensembles() {
        return ensembles;
    }

    @Override
    Optional<WaveRoute> wave() {
        return Optional.empty();
    }

    Convergence convergence() {
        return new Convergence(request.scenario(), request.timeline(), evolution(), evolution(), Optional.empty());
    }

    private Evolution evolution() {
        return equation.evolution();
    }

    @Override
    public List<RoutePlan> routes() {
        return present(List.of(
                request.ifAsked(Route.VARIANCE, () -> equation), ensembles.map(plan -> new LangevinRoute(plan, work))));
    }

    @Override
    public List<Study> studies() {
        Protocol protocol = request.protocol();
        Transition transition = protocol.transition();
        List<Study> own = List.of(
                results -> Optional.of(new HarmonicEnds(
                        transition.initial().variance(), transition.target().variance())),
                results -> Optional.of(new ProtocolCosts(protocol, Costs.of(protocol, evolution(), evolution()))),
                new ProtocolStudy(() -> Optional.of(new CostBounds(
                        OptionalDouble.empty(), OptionalDouble.empty(), transition.workBound(protocol.duration())))));
        Study thermodynamics = results -> work.map(paths -> new Thermodynamics(
                protocol,
                paths,
                results.one(EnsembleRun.class).orElseThrow(),
                results.one(ProtocolCosts.class).orElseThrow().costs().work()));
        return joined(joined(own, request.hardware(waveform, dynamics, evolution())), List.of(thermodynamics));
    }

    @Override
    public List<Criterion> criteria() {
        return List.of(
                new EnsembleAgreement(),
                new WorkAgreement(),
                new VarianceArrival(),
                new WaveformArrival(dynamics.measure()),
                new FaithfulTable());
    }

    /** There is only one deterministic route, so a design has no agreement to ask for. */
    @Override
    Set<Group> waived() {
        boolean design = ensembles.isEmpty() && scenario().validation().routes().contains(Route.LANGEVIN);

        return design ? Set.of(Group.AGREEMENT) : Set.of();
    }

    @Override
    Appearance appearance() {
        return new Appearance(
                List.of(new Appearance.Curve("", true)),
                "The stiffness of the trap, from just before the start to just after the end.",
                Optional.of(variance -> variance),
                Optional.of(request.protocol().variance()),
                "density",
                4);
    }
}
