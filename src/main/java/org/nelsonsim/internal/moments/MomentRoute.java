package org.nelsonsim.internal.moments;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.SolvedRoute;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.GaussianHistory;
import org.nelsonsim.scenario.Route;

/** A deterministic route of a Gaussian state. It is solved while the run is planned, for it guides the choice of steps. */
public record MomentRoute(RouteResult result) implements SolvedRoute {
    /** Every series that the system has. */
    public static MomentRoute of(RouteName name, GaussianMoments solved, Timeline timeline) {
        HarmonicSystem system = solved.system();
        List<PhaseGaussian> states =
                Arrays.stream(timeline.times()).mapToObj(solved::after).toList();
        Function<ToDoubleFunction<PhaseGaussian>, double[]> each =
                quantity -> states.stream().mapToDouble(quantity).toArray();
        Map<Series, double[]> series = new EnumMap<>(Series.class);
        series.put(Series.MEAN, each.apply(PhaseGaussian::mean));
        series.put(Series.VARIANCE, each.apply(PhaseGaussian::variance));
        if (system.medium() instanceof Medium.Inertial particle) {
            double hbar = particle.hbar();
            series.put(
                    Series.ENERGY,
                    timeline.sample(time ->
                            system.energy(solved.after(time), system.drive().after(time))));
            series.put(
                    Series.FIDELITY,
                    each.apply(state -> Overlap.of(state, system.target(), hbar).fidelity()));
            // A classical particle has no quanta to gain.
            series.put(
                    Series.EXCITATION,
                    each.apply(state -> hbar == 0
                            ? Double.NaN
                            : particle.quantaGained(
                                    state,
                                    system.minimum(system.last()),
                                    system.last().stiffness(),
                                    system.start(),
                                    system.drive().initial().stiffness())));
            if (hbar > 0) {
                series.put(Series.CHIRP, each.apply(state -> state.slope() / (2 * hbar)));
            }
        }
        return new MomentRoute(new RouteResult(name, series));
    }

    /** The analogue's variance equation. */
    public static MomentRoute of(Analogue analogue, Timeline timeline) {
        return new MomentRoute(new RouteResult(
                RouteName.of(Route.VARIANCE),
                Map.of(
                        Series.MEAN,
                        timeline.sample(analogue::mean),
                        Series.VARIANCE,
                        timeline.sample(analogue::variance))));
    }

    @Override
    public RouteName name() {
        return result.name();
    }

    public GaussianHistory history() {
        return new GaussianHistory(
                name(),
                result.get(Series.MEAN).orElseThrow(),
                result.get(Series.VARIANCE).orElseThrow());
    }

    @Override
    public void run(RunContext context, Results into) {
        into.add(result);
        into.add(history());
    }
}
