package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.comoving.TravellingSolution;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.moments.GaussianMoments;
import org.nelsonsim.internal.moments.Medium;
import org.nelsonsim.internal.route.GuidingWave;
import org.nelsonsim.internal.route.WaveRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.wave.Density;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.internal.wave.WignerCells;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Route;

/**
 * The state that a trap's deterministic routes found, at the frames of an animation and in the laboratory's frame.
 *
 * @param densities one for each frame, or none if no such route ran
 * @param patches likewise; none also where the momentum is not known
 * @param source where the patches come from, as a title
 */
record StateFrames(List<Shape> densities, List<PhaseSpace.Patch> patches, String source) {
    private static final String FROM_GRID = "The Wigner function, from the grid";
    private static final String FROM_MOMENTS = "The Wigner function, from the moments";
    private static final int DENSITY_POINTS = 801;

    /** A probability density, and the positions that hold nearly all of it. */
    record Shape(Window window, DoubleUnaryOperator density) {}

    /** A state that is no Gaussian is evolved again, because a checkpoint holds only the latest wave. */
    static StateFrames of(FinishedRun result, int[] records) {
        if (result.system().isPresent()) {
            return ofSystem(result, records);
        }
        return result.appearance()
                .gaussian()
                .map(variance -> ofGaussian(result, records, variance))
                .or(() -> result.found(WaveRun.class)
                        .map(run -> ofWave(result, records, run.again().get())))
                .orElse(new StateFrames(List.of(), List.of(), ""));
    }

    private static StateFrames ofGaussian(FinishedRun result, int[] records, Schedule designed) {
        double[] variances = result.wave()
                .map(history -> history.series(Observables::variance))
                .or(() -> result.variance(Route.ERMAKOV))
                .orElseGet(() -> result.results().timeline().sample(designed::after));
        double hbar = result.scenario().protocol().particle().hbar();
        return new StateFrames(
                Arrays.stream(records)
                        .mapToObj(record -> new Shape(
                                new Window(-4 * Math.sqrt(variances[record]), 4 * Math.sqrt(variances[record])),
                                new GaussianState(variances[record], 0)::density))
                        .toList(),
                result.chirp().stream()
                        .flatMap(chirps -> Arrays.stream(records)
                                .mapToObj(record -> PhaseSpace.Patch.ofGaussian(
                                        0,
                                        variances[record],
                                        0,
                                        2 * hbar * chirps[record],
                                        hbar / (2 * Math.sqrt(variances[record])))))
                        .toList(),
                FROM_MOMENTS);
    }

    private static StateFrames ofWave(FinishedRun result, int[] records, GuidingWave pass) {
        double[] times = result.times();
        Interval everywhere = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        List<Shape> densities = new ArrayList<>();
        List<PhaseSpace.Patch> patches = new ArrayList<>();
        for (int record : records) {
            pass.advance(times[record]);
            Wave wave = pass.wave();
            densities.add(shape(wave.density(Double.POSITIVE_INFINITY)));
            patches.add(PhaseSpace.Patch.of(
                    WignerCells.of(wave.samples(), everywhere), wave.particle().hbar()));
        }
        return new StateFrames(densities, patches, FROM_GRID);
    }

    /** On fewer points than a large grid has, for all frames are kept. */
    private static Shape shape(Density density) {
        Window window = new Window(density.quantile(5e-5), density.quantile(1 - 5e-5));
        double[] points = window.widened(0.1).points(DENSITY_POINTS);
        double[] values = Arrays.stream(points).map(density::at).toArray();
        return new Shape(window, x -> Animation.interpolated(points, values, x));
    }

    private static StateFrames ofSystem(FinishedRun result, int[] records) {
        CloudView laboratory = new CloudView(CloudView.of(result).history(), false);
        List<Shape> densities = laboratory.history().stream()
                .flatMap(history -> Arrays.stream(records)
                        .mapToObj(record -> new Shape(laboratory.window(record), x -> history.density(record, x))))
                .toList();
        Optional<GaussianMoments> moments = result.found(GaussianMoments.class);
        if (moments.isPresent()) {
            return ofMoments(result, records, densities, moments.get());
        }
        return new StateFrames(
                densities,
                result.found(TravellingSolution.class).stream()
                        .flatMap(solution -> solution.wigner(records).stream()
                                .map(wigner -> PhaseSpace.Patch.of(
                                        wigner, solution.problem().particle().hbar())))
                        .toList(),
                FROM_GRID);
    }

    private static StateFrames ofMoments(
            FinishedRun result, int[] records, List<Shape> densities, GaussianMoments moments) {
        if (!(moments.system().medium() instanceof Medium.Inertial particle)) {
            return new StateFrames(densities, List.of(), "");
        }
        double[] times = result.times();
        return new StateFrames(
                densities,
                Arrays.stream(records)
                        .mapToObj(record -> moments.after(times[record]))
                        .map(state -> PhaseSpace.Patch.ofGaussian(
                                state.mean(),
                                state.variance(),
                                state.momentum(),
                                state.covariance() / state.variance(),
                                Math.sqrt((state.mixedness() + particle.hbar() * particle.hbar() / 4)
                                        / state.variance())))
                        .toList(),
                particle.hbar() > 0 ? FROM_MOMENTS : "The density in phase space, from the moments");
    }
}
