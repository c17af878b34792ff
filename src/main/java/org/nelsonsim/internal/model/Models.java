package org.nelsonsim.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.measured.DataRequest;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.refine.RefinedAxis;
import org.nelsonsim.internal.refine.Refiner;
import org.nelsonsim.internal.route.GuidingWave;
import org.nelsonsim.internal.study.Convergence;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RefineSettings;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Kernel;

/** Chooses the model of a scenario. */
public final class Models {
    private Models() {}

    /**
     * Plans some of the scenario's routes.
     *
     * @throws InputException if the run would break a limit
     */
    public static Model of(Scenario scenario, Set<Route> routes) {
        return of(new Request(scenario, routes));
    }

    public static Model of(EquationScenario scenario) {
        return new EquationModel(scenario);
    }

    /** With {@code ensembles} false, it plans the deterministic routes only. */
    public static Model of(SystemScenario scenario, boolean ensembles) {
        Function<AxisScenario, Model> ofAxis = axis -> of(new AxisRequest(axis, ensembles));
        return scenario.axes().size() == 1 ? ofAxis.apply(scenario.axes().get(0)) : new AxesModel(scenario, ofAxis);
    }

    static AxisModel of(AxisRequest request) {
        if (request.system().isGaussian()) {
            return request.system().body() instanceof Body.Quantum body
                    ? new HarmonicModel(request, body)
                    : new ClassicalHarmonicModel(request);
        }
        return request.system().body() instanceof Body.Quantum
                ? new GridModel(request)
                : new ClassicalPotentialModel(request);
    }

    /** The refinement of a scenario's protocol, against its models' deterministic routes. */
    static Refiner refinement(SystemScenario scenario, RefineSettings settings) {
        return new Refiner(
                scenario.axes().stream()
                        .<RefinedAxis>map(axis -> new ModelAxis(axis, driven -> of(new AxisRequest(driven, false))))
                        .toList(),
                settings);
    }

    private static TrapModel of(Request request) {
        Departure departure = request.scenario().departure();
        if (!request.protocol().particle().quantum()) {
            return new BeadModel(request);
        }
        if (departure.isGaussian()) {
            return new GaussianModel(request, DriftField::drift);
        }
        return departure.isHarmonic() ? new LevelModel(request) : new AnharmonicModel(request);
    }

    /** Plans some routes at the times of measured tracks, which take the ensembles' place. */
    public static Model checking(Scenario scenario, Set<Route> routes, DataRequest data, Units units) {
        return new DataModel(checkable(scenario), data, units, timeline -> of(new Request(scenario, routes, timeline)));
    }

    /** The same for a trap that moves or is warm, with its deterministic routes. */
    public static Model checking(SystemScenario scenario, DataRequest data, Units units) {
        AxisScenario axis = checkable(scenario);
        return new DataModel(axis, data, units, timeline -> of(new AxisRequest(axis, timeline, false)));
    }

    /** Returns the scenario as one axis, unless tracks cannot be checked against it. */
    public static AxisScenario checkable(Scenario scenario) {
        if (!scenario.departure().isGaussian()
                || scenario.ensemble().startVariance().isPresent()) {
            throw notHarmonic();
        }
        Particle particle = scenario.protocol().particle();
        Drive drive = Drive.of(scenario.protocol(), scenario.departure());
        RestingState state =
                particle.quantum() ? RestingState.GROUND : new RestingState.Thermal(particle.thermalEnergy());
        return AxisScenario.of(
                scenario,
                new TrapSystem(
                        particle.quantum()
                                ? new Body.Quantum(particle, Bath.NONE, OptionalDouble.empty(), false)
                                : new Body.Bead(particle.drag(), particle.diffusion()),
                        TrapPotential.HARMONIC,
                        drive,
                        drive.held()
                                .withStiffness(scenario.protocol()
                                        .transition()
                                        .target()
                                        .stiffness()),
                        state,
                        state));
    }

    /** Returns the scenario's one axis, unless tracks cannot be checked against it. */
    public static AxisScenario checkable(SystemScenario scenario) {
        if (scenario.refine().isPresent()) {
            throw new InputException(
                    "refine",
                    "tracks are checked against the protocol that was played. Run design, and take its protocol.csv as a table in place of [refine].");
        }
        if (scenario.axes().size() > 1) {
            throw new InputException(
                    "system", "tracks are checked one axis at a time. Write a scenario for that axis.");
        }
        AxisScenario axis = scenario.axes().get(0);
        if (!axis.system().isGaussian()
                || axis.settings().ensemble().startVariance().isPresent()) {
            throw notHarmonic();
        }
        return axis;
    }

    private static InputException notHarmonic() {
        return new InputException(
                "system",
                "tracks are checked against a Gaussian state in a harmonic trap only. Remove the level, the start_variance, or the terms beyond the harmonic one.");
    }

    /** Plans the measurement of the schemes' orders, and refuses one that has nothing to measure. */
    public static Convergence convergence(Scenario scenario) {
        Set<Route> routes = scenario.validation().routes();
        if (!scenario.departure().isGaussian()) {
            throw new InputException(
                    "system",
                    "the orders are measured on the ground state of the harmonic trap. Remove the level, or the terms beyond the harmonic one.");
        }
        if (Stream.of(Route.LANGEVIN, Route.NELSON, Route.WAVE).noneMatch(routes::contains)) {
            throw new InputException(
                    "validation.routes", "none of these routes has a step to measure. Add langevin, nelson or wave.");
        }
        Request request = new Request(
                scenario, routes.contains(Route.WAVE) || routes.contains(Route.NELSON) ? Set.of(Route.WAVE) : Set.of());
        return scenario.protocol().particle().quantum()
                ? new GaussianModel(request, DriftField::drift).convergence()
                : new BeadModel(request).convergence();
    }

    /** Evolves the wave of a harmonic trap alone, and takes an observation of it at each of some times, in increasing order. */
    public static <T> List<T> observeWave(Scenario scenario, double[] times, Function<Wavefunction, T> observation) {
        GuidingWave pass = of(new Request(scenario, Set.of(Route.WAVE)))
                .wave()
                .orElseThrow()
                .start(Kernel.fastest());
        List<T> observations = new ArrayList<>();
        for (double time : times) {
            pass.advance(time);
            observations.add(observation.apply((Wavefunction) pass.wave()));
        }
        return observations;
    }
}
