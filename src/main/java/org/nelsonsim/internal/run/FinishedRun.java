package org.nelsonsim.internal.run;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Verdict;

/** What a run found: the verdict, and the numbers behind it. Each series has one value for each recorded time. */
public final class FinishedRun {
    private final Evidence evidence;
    private final Plan plan;
    private final TableReplay table;
    private final Verdict verdict;
    private final Costs costs;
    private final Robustness robustness;
    private final Map<Route, Double> seconds;

    /** The size of the ensembles; {@code dt} is the largest step, and {@code resolution} the coarser of the two. */
    public record EnsembleSize(long trajectories, long steps, double dt, double resolution) {}

    FinishedRun(Evidence evidence, Map<Route, Double> seconds) {
        this.evidence = evidence;
        this.seconds = seconds;
        plan = evidence.plan();
        table = new TableReplay(plan);
        verdict = table.amend(evidence.judge());
        Costs harmonic = Costs.of(plan.scenario().protocol(), plan.classical(), plan.quantum());
        // These integrals are over a Gaussian, or a level of the same trap. For any other state they would be wrong.
        double exact = departure().isHarmonic() ? 1 : Double.NaN;
        double analogue = departure().isGaussian() ? 1 : Double.NaN;
        costs = new Costs(
                exact * departure().breadth() * harmonic.energy(),
                exact * harmonic.phase(),
                analogue * harmonic.work(),
                analogue * harmonic.roughness(),
                harmonic.stiffnessMin(),
                harmonic.stiffnessMax(),
                exact * harmonic.transitionTime());
        robustness = new Robustness(plan);
    }

    public Scenario scenario() {
        return plan.scenario();
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The rows of {@code protocol.csv}, and whether they may be written. */
    public TableReplay table() {
        return table;
    }

    public Costs costs() {
        return costs;
    }

    public Robustness robustness() {
        return robustness;
    }

    /** What a converter would play, if the scenario has an export. */
    public Optional<Waveform> waveform() {
        return plan.waveform();
    }

    /** Work and heat along the paths of a classical system. */
    public Optional<Thermodynamics> thermodynamics() {
        return evidence.thermodynamics();
    }

    /** The tracks that were checked, if any were. */
    public Optional<DataRun> data() {
        return evidence.data();
    }

    /** The routes that ran. */
    public Set<Route> routes() {
        return Collections.unmodifiableSet(plan.routes());
    }

    public double[] times() {
        return plan.timeline().times().clone();
    }

    /** The index of the protocol's end among the times. */
    public int end() {
        return plan.timeline().end();
    }

    /** Empty if the route did not run. */
    public Optional<double[]> variance(Route route) {
        return evidence.variance(route);
    }

    /** The dynamical phase α. */
    public Optional<double[]> chirp() {
        return quantumSeries(time -> plan.quantum().after(time).chirp(protocol().particle()), Observables::chirp);
    }

    public Optional<double[]> energy() {
        return quantumSeries(
                time -> departure().breadth()
                        * plan.quantum()
                                .after(time)
                                .energy(
                                        protocol().particle(),
                                        protocol().stiffness().after(time)),
                Observables::energy);
    }

    /** The overlap probability with the final ground state at the end; NaN if no quantum route ran. */
    public double fidelity() {
        return ArrivalChecks.fidelities(evidence)
                .map(fidelities -> fidelities[end()])
                .orElse(Double.NaN);
    }

    /** The mean number of quanta gained; NaN if no quantum route ran. */
    public double excitation() {
        if (routes().contains(Route.WAVE)) {
            return wave().orElseThrow().excitation();
        }
        return routes().contains(Route.ERMAKOV)
                ? departure().breadth()
                        * plan.quantum()
                                .after(protocol().duration())
                                .excitation(
                                        protocol().particle(),
                                        protocol().transition().target().groundState())
                : Double.NaN;
    }

    public List<EnsembleRun> ensembles() {
        return List.copyOf(evidence.ensembles().values());
    }

    public Optional<EnsembleRun> ensemble(Route route) {
        return Optional.ofNullable(evidence.ensembles().get(route));
    }

    public Optional<EnsembleSize> ensembleSize() {
        return plan.ensembles()
                .map(ensembles -> new EnsembleSize(
                        ensembles.trajectories(),
                        ensembles.grid().steps(),
                        ensembles.grid().largestStep(),
                        ensembles().stream()
                                .mapToDouble(EnsembleRun::resolution)
                                .max()
                                .orElseThrow()));
    }

    public Optional<WaveHistory> wave() {
        return evidence.wave().map(WaveRun::history);
    }

    public Optional<WaveSize> waveSize() {
        return plan.wave().map(WavePlan::size);
    }

    /** The stationary states at the start and at the end, where they had to be searched for. */
    public List<GroundState> stationaryStates() {
        return plan.wave().orElse(null) instanceof AnharmonicWavePlan planned ? planned.states() : List.of();
    }

    /** The time that each route took, which unlike all else here varies from run to run. */
    public Map<Route, Double> seconds() {
        return Collections.unmodifiableMap(seconds);
    }

    /** The variance by the Gaussian ansatz, for a trap that is not harmonic. It is an approximation, and no check reads it. */
    public Optional<double[]> approximation() {
        return departure().isHarmonic()
                ? Optional.empty()
                : Optional.of(plan.timeline().sample(plan.quantum().variance()::after));
    }

    private Departure departure() {
        return plan.scenario().departure();
    }

    private Protocol protocol() {
        return plan.scenario().protocol();
    }

    private Optional<double[]> quantumSeries(DoubleUnaryOperator ofErmakov, ToDoubleFunction<Observables> ofWave) {
        return routes().contains(Route.ERMAKOV)
                ? Optional.of(plan.timeline().sample(ofErmakov))
                : wave().map(history -> history.series(ofWave));
    }
}
