package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.internal.check.EnsembleAgreement;
import org.nelsonsim.internal.check.FaithfulTable;
import org.nelsonsim.internal.check.FidelityArrival;
import org.nelsonsim.internal.check.GridAgreement;
import org.nelsonsim.internal.check.MeanFieldRange;
import org.nelsonsim.internal.check.WaveformArrival;
import org.nelsonsim.internal.grid.AnharmonicWavePlan;
import org.nelsonsim.internal.grid.WaveCosts;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.ProtocolStudy;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.EquationRoute;
import org.nelsonsim.internal.route.NelsonRoute;
import org.nelsonsim.internal.route.WaveReader;
import org.nelsonsim.internal.route.WaveRoute;
import org.nelsonsim.internal.study.Approximation;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.Dynamics;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.study.StationaryStates;
import org.nelsonsim.internal.study.TableReplay;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.protocol.Ansatz;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;

/** The lowest state under terms beyond the harmonic one. No formula gives its motion; the Gaussian ansatz only guides the planning. */
final class AnharmonicModel extends TrapModel {
    /** The drift is read from a table. */
    private static final double NANOSECONDS = 5;

    private final Evolution ansatz;
    private final Optional<AnharmonicWavePlan> grid;
    private final Optional<EnsemblePlan> ensembles;
    private final Optional<WaveRoute> wave;
    private final Optional<Waveform> waveform;
    private final Dynamics harmonic;

    AnharmonicModel(Request request) {
        super(request);
        Scenario scenario = request.scenario();
        ansatz = Ansatz.evolve(
                request.protocol(), scenario.departure(), request.timeline().last());
        grid = request.needsWave()
                ? Optional.of(new AnharmonicWavePlan(scenario, request.timeline(), ansatz))
                : Optional.empty();
        Optional<EnsemblePlan> planned =
                grid.flatMap(plan -> request.ensembles(Map.of(Route.NELSON, ansatz), plan.shape()));
        ensembles = planned;
        wave = grid.map(plan -> request.wave(plan, WaveReader.withoutNodes(), planned));
        waveform = request.waveform();
        harmonic = QuantumDynamics.of(scenario);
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
        return present(List.of(wave, ensembles.map(plan -> new NelsonRoute(plan, wave.orElseThrow(), NANOSECONDS))));
    }

    @Override
    public List<Study> studies() {
        Protocol protocol = request.protocol();
        Drive drive = Drive.of(protocol, scenario().departure());
        return List.of(
                results -> grid.map(plan ->
                        new StationaryStates(plan.states().get(0), plan.states().get(1))),
                results -> Optional.of(new ProtocolCosts(protocol, costs())),
                Arrival::of,
                results -> Optional.of(new Approximation(timeline().sample(ansatz.variance()::after))),
                new ProtocolStudy(
                        () -> grid.map(plan -> Robustness.of(drive, plan.response(), harmonic.measure(), seconds()))),
                new ProtocolStudy(() -> waveform),
                results -> grid.flatMap(plan -> waveform.map(samples -> Playback.of(
                        samples,
                        harmonicPart(drive),
                        plan.response().finer(),
                        harmonic.measure(),
                        scenario().record()))),
                // The table holds the stiffness, so it is replayed on a Gaussian in the harmonic trap alone.
                new ProtocolStudy(() -> Optional.of(new TableReplay(
                        protocol,
                        harmonic,
                        ErmakovEquation.solve(
                                protocol.particle(),
                                protocol.transition().initial().variance(),
                                protocol.drive(),
                                protocol.duration())))));
    }

    /** Playback takes the mass and the two traps from this; the wave has the rest. */
    private TrapSystem harmonicPart(Drive drive) {
        Body body = new Body.Quantum(request.protocol().particle(), Bath.NONE, OptionalDouble.empty(), false);
        return new TrapSystem(
                body, TrapPotential.HARMONIC, drive, drive.held(), RestingState.GROUND, RestingState.GROUND);
    }

    private double seconds() {
        return HardwareStudies.secondsOf(this);
    }

    /** The work and the roughness are those of the classical analogue, so they do not apply. */
    private Costs costs() {
        Protocol protocol = request.protocol();
        Costs gaussian =
                Costs.of(protocol, EquationRoute.variance(protocol, timeline()).evolution(), ansatz);
        WaveCosts integrals = grid.map(AnharmonicWavePlan::costs).orElse(new WaveCosts(Double.NaN, Double.NaN));
        return new Costs(
                integrals.energy(),
                integrals.phase(),
                Double.NaN,
                Double.NaN,
                gaussian.stiffnessMin(),
                gaussian.stiffnessMax(),
                Double.NaN);
    }

    @Override
    public List<Criterion> criteria() {
        Departure departure = scenario().departure();
        boolean cigar =
                departure.transverseQuantum().isPresent() && departure.at(0).coupling() != 0;
        return joined(
                present(List.of(
                        Optional.of(new GridAgreement()),
                        grid.filter(plan -> cigar).map(plan -> new MeanFieldRange(plan::fromCrossover)))),
                List.of(
                        new EnsembleAgreement(),
                        new FidelityArrival(Optional.empty()),
                        new WaveformArrival(harmonic.measure()),
                        new FaithfulTable()));
    }

    @Override
    Appearance appearance() {
        return new Appearance(
                List.of(new Appearance.Curve("Quantum trap", false)),
                "The stiffness κ(t) of the trap's harmonic part. This state has no classical analogue.",
                Optional.empty(),
                Optional.empty(),
                "|ψ|²",
                4);
    }
}
