package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.route.MeasuredEnsemble;
import org.nelsonsim.internal.scheme.InertialPair;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Kernel;

/** Langevin's ensemble in any potential, compared with the density. */
public final class PathRoute implements RoutePlan {
    /** The first grid follows a sharp feature with no more steps than this. */
    private static final double MOST_FIRST_STEPS = 50_000;

    private final DensityRoute density;
    private final Integrator scheme;
    private final MeasuredEnsemble ensemble;

    /** @throws InputException if a setting does not apply */
    public PathRoute(DensityRoute density, AxisScenario scenario) {
        this.density = density;
        if (scenario.settings().ensemble().startVariance().isPresent()) {
            throw new InputException(
                    "ensemble.start_variance",
                    "beyond the harmonic trap a classical particle starts from Gibbs's density. Remove it.");
        }
        scheme = scheme(density.trap, scenario);
        ensemble = new MeasuredEnsemble(
                name(), RandomStream.LANGEVIN, scenario, density.timeline, 1, Optional.of(firstGrid()));
    }

    private static Integrator scheme(ClassicalTrap trap, AxisScenario scenario) {
        if (scenario.automaticScheme()) {
            return trap.hasInertia()
                    ? Integrator.baoab(List.of(new InertialPair(0, 1, 1, trap.drag / trap.mass)))
                    : Integrator.heun();
        }
        return switch (scenario.settings().ensemble().scheme()) {
            case EULER_MARUYAMA -> Integrator.eulerMaruyama();
            case HEUN -> Integrator.heun();
            case EXACT ->
                throw new InputException("ensemble.scheme", "only a harmonic trap has exact steps. Choose \"auto\".");
        };
    }

    /** The density's steps, cut where the potential's curvature needs it. */
    private TimeGrid firstGrid() {
        double[] edges = density.plan.steps().edges();
        double[] counts = new double[edges.length - 1];
        Arrays.setAll(
                counts,
                cell -> 2
                        * (edges[cell + 1] - edges[cell])
                        / ClassicalPaths.longestStep(density.trap, density.plan.stiffness()[cell]));
        double share = Math.min(1, MOST_FIRST_STEPS / Arrays.stream(counts).reduce(0, Double::sum));
        return new TimeGrid(
                edges,
                Arrays.stream(counts)
                        .mapToLong(count -> Math.max(1, (long) Math.ceil(share * count)))
                        .toArray());
    }

    @Override
    public RouteName name() {
        return RouteName.of(Route.LANGEVIN);
    }

    private ClassicalPaths paths(WorkForecast forecast) {
        double spread = Math.sqrt(forecast.variance());
        double thermal = density.trap.thermalEnergy;
        return new ClassicalPaths(
                density, scheme, spread > 1e-5 * thermal && spread < 1e12 * thermal ? spread : thermal);
    }

    @Override
    public void run(RunContext context, Results into) {
        WorkForecast forecast = new WorkForecast(density);
        ClassicalPaths paths = paths(forecast);
        MeasuredEnsemble.Measured measured = ensemble.run(context, paths);
        measured.run().addTo(into);
        into.add(new PathThermodynamics(density, forecast, measured, paths.freeEnergyChange()));
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return ensemble.ensemble(part, kernel, () -> paths(new WorkForecast(density)));
    }

    @Override
    public double pathSteps() {
        return ensemble.pathSteps();
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return 2e-8 * pathSteps() / cores;
    }

    /** The same for equal plans, in every JVM. */
    public int fingerprint() {
        return ensemble.fingerprint();
    }
}
