package org.nelsonsim.internal.route;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.SolvedRoute;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.VarianceEquation;
import org.nelsonsim.scenario.Route;

/** An ordinary differential equation of a Gaussian. It is solved while the run is planned, for it guides the choice of steps. */
public final class EquationRoute implements SolvedRoute {
    private final Route route;
    private final Timeline timeline;
    private final Evolution evolution;
    private final Function<Evolution, Map<Series, DoubleUnaryOperator>> quantities;
    private final double seconds;

    private EquationRoute(
            Route route,
            Timeline timeline,
            Supplier<Evolution> solver,
            Function<Evolution, Map<Series, DoubleUnaryOperator>> quantities) {
        this.route = route;
        this.timeline = timeline;
        this.quantities = quantities;
        long start = System.nanoTime();
        evolution = solver.get();
        seconds = (double) (System.nanoTime() - start) * 1e-9;
    }

    /** The variance equation, which reads κ̄(t) alone. */
    public static EquationRoute variance(Protocol protocol, Timeline timeline) {
        return new EquationRoute(
                Route.VARIANCE,
                timeline,
                () -> VarianceEquation.solve(
                        protocol.particle(),
                        protocol.transition().initial().variance(),
                        protocol.classicalStiffness(),
                        timeline.last()),
                solved -> Map.of(Series.VARIANCE, solved.variance()::after));
    }

    /**
     * The Ermakov equation, which reads κ(t) and the kicks alone.
     *
     * @param scale the state's variance and energy over the ground state's
     * @param fidelity the state's fidelity, from the ground state's
     */
    public static EquationRoute ermakov(
            Protocol protocol, Timeline timeline, double scale, DoubleUnaryOperator fidelity) {
        Particle particle = protocol.particle();
        GaussianState target = protocol.transition().target().groundState();
        return new EquationRoute(
                Route.ERMAKOV,
                timeline,
                () -> ErmakovEquation.solve(
                        particle, protocol.transition().initial().variance(), protocol.drive(), timeline.last()),
                packet -> Map.of(
                        Series.VARIANCE, time -> scale * packet.variance().after(time),
                        Series.CHIRP, time -> packet.after(time).chirp(particle),
                        Series.ENERGY,
                                time -> scale
                                        * packet.after(time)
                                                .energy(
                                                        particle,
                                                        protocol.stiffness().after(time)),
                        Series.FIDELITY,
                                time -> fidelity.applyAsDouble(
                                        packet.after(time).fidelity(particle, target)),
                        Series.EXCITATION, time -> scale * packet.after(time).excitation(particle, target)));
    }

    public Evolution evolution() {
        return evolution;
    }

    @Override
    public RouteResult result() {
        Map<Series, double[]> series = new EnumMap<>(Series.class);
        quantities.apply(evolution).forEach((quantity, value) -> series.put(quantity, timeline.sample(value)));
        return new RouteResult(name(), series);
    }

    @Override
    public RouteName name() {
        return RouteName.of(route);
    }

    @Override
    public void run(RunContext context, Results into) {
        into.add(result());
    }

    @Override
    public double planningSeconds() {
        return seconds;
    }
}
