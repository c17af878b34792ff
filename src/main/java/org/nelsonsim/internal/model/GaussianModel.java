package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FaithfulTable;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.Independence;
import org.nelsonsim.internal.check.RouteAgreement;
import org.nelsonsim.internal.check.WaveformArrival;
import org.nelsonsim.internal.grid.HarmonicWavePlan;
import org.nelsonsim.internal.grid.StateShape;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.ProtocolStudy;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.EquationRoute;
import org.nelsonsim.internal.route.GaussianNelsonRoute;
import org.nelsonsim.internal.route.LangevinRoute;
import org.nelsonsim.internal.route.WaveReader;
import org.nelsonsim.internal.route.WaveRoute;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.Convergence;
import org.nelsonsim.internal.study.CostBounds;
import org.nelsonsim.internal.study.Dynamics;
import org.nelsonsim.internal.study.HarmonicEnds;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;

/** The ground state of a harmonic trap, for which the whole analogy holds and all five routes are exact. */
final class GaussianModel extends TrapModel {
    private final EquationRoute classical;
    private final EquationRoute quantum;
    private final Optional<EnsemblePlan> ensembles;
    private final Optional<WaveRoute> wave;
    private final Optional<Waveform> waveform;
    private final Dynamics dynamics;

    /** {@code drift} takes Nelson's drift from the grid. */
    GaussianModel(Request request, Function<DriftField, Drift> drift) {
        super(request);
        classical = EquationRoute.variance(request.protocol(), request.timeline());
        quantum = EquationRoute.ermakov(request.protocol(), request.timeline(), 1, fidelity -> fidelity);
        // The wave is the slower to plan, so too many steps of the ensembles are refused before it.
        ensembles = request.ensembles(
                Map.of(Route.LANGEVIN, classical.evolution(), Route.NELSON, quantum.evolution()), StateShape.GAUSSIAN);
        wave = request.needsWave()
                ? Optional.of(request.wave(
                        new HarmonicWavePlan(request.scenario(), request.timeline(), quantum.evolution(), 0),
                        WaveReader.ofGaussian(drift),
                        ensembles))
                : Optional.empty();
        waveform = request.waveform();
        dynamics = QuantumDynamics.of(request.scenario());
    }

    @Override
    Optional<EnsemblePlan> ensembles() {
        return ensembles;
    }

    @Override
    Optional<WaveRoute> wave() {
        return wave;
    }

    Convergence convergence() {
        return new Convergence(
                request.scenario(), request.timeline(), classical.evolution(), quantum.evolution(), wave);
    }

    @Override
    public List<RoutePlan> routes() {
        return present(List.of(
                request.ifAsked(Route.VARIANCE, () -> classical),
                request.ifAsked(Route.LANGEVIN, () -> new LangevinRoute(ensembles.orElseThrow(), Optional.empty())),
                request.ifAsked(Route.ERMAKOV, () -> quantum),
                wave,
                request.ifAsked(
                        Route.NELSON, () -> new GaussianNelsonRoute(ensembles.orElseThrow(), wave.orElseThrow()))));
    }

    @Override
    public List<Study> studies() {
        Protocol protocol = request.protocol();
        Transition transition = protocol.transition();
        double duration = protocol.duration();
        List<Study> own = List.of(
                results -> Optional.of(new HarmonicEnds(
                        transition.initial().variance(), transition.target().variance())),
                results -> Optional.of(
                        new ProtocolCosts(protocol, Costs.of(protocol, classical.evolution(), quantum.evolution()))),
                new ProtocolStudy(() -> Optional.of(new CostBounds(
                        OptionalDouble.of(transition.energyBound(duration)),
                        OptionalDouble.of(transition.phaseBound(duration)),
                        transition.workBound(duration)))),
                Arrival::of);
        return joined(own, request.hardware(waveform, dynamics, quantum.evolution()));
    }

    @Override
    public List<Criterion> criteria() {
        return List.of(
                new RouteAgreement(),
                new EnsembleAgreement(),
                new Independence(),
                new FidelityArrival(Optional.of(quantum)),
                new WaveformArrival(dynamics.measure()),
                new FaithfulTable());
    }

    @Override
    Appearance appearance() {
        return new Appearance(
                List.of(new Appearance.Curve("Quantum trap", false), new Appearance.Curve("Classical analogue", true)),
                "The stiffness κ(t) of the quantum trap, and κ̄(t) of its classical analogue, from just before the start to just after the end.",
                Optional.of(variance -> variance),
                Optional.of(request.protocol().variance()),
                "|ψ|²",
                4);
    }
}
