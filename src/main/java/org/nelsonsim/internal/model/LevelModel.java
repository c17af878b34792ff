package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FaithfulTable;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.GridAgreement;
import org.nelsonsim.internal.check.RouteAgreement;
import org.nelsonsim.internal.check.WaveformArrival;
import org.nelsonsim.internal.grid.HarmonicWavePlan;
import org.nelsonsim.internal.grid.StateShape;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.EquationRoute;
import org.nelsonsim.internal.route.NelsonRoute;
import org.nelsonsim.internal.route.WaveReader;
import org.nelsonsim.internal.route.WaveRoute;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.Dynamics;
import org.nelsonsim.internal.study.HarmonicEnds;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;

/** An excited level of a harmonic trap. It follows the ground state's scale factor, but has no classical analogue. */
final class LevelModel extends TrapModel {
    /** The drift near nodes is computed path by path. */
    private static final double NANOSECONDS = 15;

    private final Departure departure;
    private final EquationRoute quantum;
    private final Optional<EnsemblePlan> ensembles;
    private final Optional<WaveRoute> wave;
    private final Optional<Waveform> waveform;
    private final Dynamics dynamics;

    LevelModel(Request request) {
        super(request);
        departure = request.scenario().departure();
        quantum =
                EquationRoute.ermakov(request.protocol(), request.timeline(), departure.breadth(), departure::fidelity);
        ensembles = request.ensembles(Map.of(Route.NELSON, quantum.evolution()), StateShape.ofLevel(departure.level()));
        wave = request.needsWave()
                ? Optional.of(request.wave(
                        new HarmonicWavePlan(
                                request.scenario(), request.timeline(), quantum.evolution(), departure.level()),
                        WaveReader.withNodes(),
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

    @Override
    public List<RoutePlan> routes() {
        return present(List.of(
                request.ifAsked(Route.ERMAKOV, () -> quantum),
                wave,
                ensembles.map(plan -> new NelsonRoute(plan, wave.orElseThrow(), NANOSECONDS))));
    }

    @Override
    public List<Study> studies() {
        Transition transition = request.protocol().transition();
        double scale = departure.breadth();
        List<Study> own = List.of(
                results -> Optional.of(new HarmonicEnds(
                        scale * transition.initial().variance(),
                        scale * transition.target().variance())),
                results -> Optional.of(new ProtocolCosts(request.protocol(), costs())),
                Arrival::of);
        return joined(own, request.hardware(waveform, dynamics, quantum.evolution()));
    }

    /** The work and the roughness are those of the classical analogue, so they do not apply. */
    private Costs costs() {
        Protocol protocol = request.protocol();
        Costs ground =
                Costs.of(protocol, EquationRoute.variance(protocol, timeline()).evolution(), quantum.evolution());
        return new Costs(
                departure.breadth() * ground.energy(),
                ground.phase(),
                Double.NaN,
                Double.NaN,
                ground.stiffnessMin(),
                ground.stiffnessMax(),
                ground.transitionTime());
    }

    @Override
    public List<Criterion> criteria() {
        return List.of(
                new RouteAgreement(),
                new GridAgreement(),
                new EnsembleAgreement(),
                new FidelityArrival(Optional.of(quantum)),
                new WaveformArrival(dynamics.measure()),
                new FaithfulTable());
    }

    @Override
    Appearance appearance() {
        return new Appearance(
                List.of(new Appearance.Curve("Quantum trap", false)),
                "The stiffness κ(t) of the trap. This state has no classical analogue.",
                Optional.of(variance -> departure.breadth() * variance),
                Optional.empty(),
                "|ψ|²",
                2);
    }
}
