package org.nelsonsim.internal.grid;

import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.potential.PotentialScan;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;

/** Plans a split operator by trial: the grid grows until its edges stay empty, and the step is halved until it settles. */
final class EvenGridPlanner {
    /** The most probability that may come into the outer quarter of the grid, in position or in momentum. */
    private static final double SPILL = 1e-10;

    private static final int MOST_POINTS = 8192;
    private static final double MOST_WORK = 4e8;

    /** A potential that needs more points than this is served better by elements. */
    private static final int MOST_POINTS_FOR_FEATURES = 512;

    /** And so is one that needs more split steps than this in each cell, as a deep well does. */
    private static final int MOST_PARTS_FOR_FEATURES = 128;

    private final WaveProblem problem;
    private final Hamiltonian hamiltonian;
    private final WaveSettings settings;
    private final boolean fixed;
    private Grid grid;
    private PotentialScan scan;
    private double[] cells = {};
    private long parts = 4;

    private record Attempt(WaveSetup setup, WaveTrial trial, double positionSpill, double momentumSpill) {}

    EvenGridPlanner(WaveProblem problem, WaveSettings settings) {
        this.problem = problem;
        this.settings = settings;
        hamiltonian = problem.hamiltonian();
        fixed = settings.points().isPresent() || settings.extent().isPresent();
        grid = firstGrid();
        scan = PotentialScan.of(hamiltonian, grid.span());
    }

    /** About the trap's centre if that holds both states with few points, and otherwise just around them. */
    private Grid firstGrid() {
        Grid centred = withPoints(new Grid(256, settings.extent().orElse(12 * hamiltonian.width())));
        Interval support = problem.support(SPILL / 2);
        if (settings.extent().isPresent()
                || (Math.max(-support.low(), support.high()) < 0.75 * centred.extent()
                        && (centred.points() <= 1024 || settings.points().isPresent()))) {
            return centred;
        }
        support = problem.support(SPILL / 100);
        return withPoints(new Grid(128, 0.75 * support.length(), support.middle()));
    }

    private Grid withPoints(Grid least) {
        Grid tried = new Grid((int) settings.points().orElse(least.points()), least.extent(), least.centre());
        while (settings.points().isEmpty() && tried.points() < MOST_POINTS && !resolvesStates(tried)) {
            tried = new Grid(2 * tried.points(), tried.extent(), tried.centre());
        }
        return tried;
    }

    private boolean resolvesStates(Grid tried) {
        return Stream.of(problem.first(), problem.last())
                .allMatch(state -> state.wavenumber() * tried.spacing() < 1
                        && new WaveSetup.Even(tried)
                                        .wave(hamiltonian, state, Kernel.SCALAR)
                                        .momentumSpill()
                                <= SPILL);
    }

    /** Whether an even grid suits the potential. This may raise the number of points. */
    boolean suits() {
        if (hamiltonian.departure().potential().isEmpty()) {
            return true;
        }
        while (!fixed && grid.points() < MOST_POINTS_FOR_FEATURES && !scan.isResolvedBy(grid.spacing())) {
            grid = new Grid(2 * grid.points(), grid.extent(), grid.centre());
        }
        return scan.isResolvedBy(grid.spacing())
                && (fixed || grid.points() <= MOST_POINTS_FOR_FEATURES || hamiltonian.hasMeanField(0));
    }

    /** The grid that the user fixed as it is, with no second grid, for a potential that it does not suit. */
    WaveProblem.Solution asGiven(TimeGrid steps) {
        WaveSetup setup = new WaveSetup(new WaveSetup.Even(grid), problem.first(), problem.last(), steps);
        return new WaveProblem.Solution(setup, problem.trial(setup), Optional.empty(), Optional.empty());
    }

    /** Empty if the wave reaches features that the grid does not resolve, or that elements serve better. */
    Optional<WaveProblem.Solution> solve() {
        cells = problem.cells(scan);
        Attempt coarse = first();
        for (int doubts = 0; ; ) {
            if (parts >= MOST_PARTS_FOR_FEATURES
                    && !fixed
                    && hamiltonian.departure().potential().isPresent()
                    && !hamiltonian.hasMeanField(0)) {
                return Optional.empty();
            }
            Attempt fine = attempt(2 * parts);
            // Aliased momenta soon reach the ends of the grid too.
            boolean wide = fine.positionSpill() > SPILL
                    && !(fine.momentumSpill() > 1e-2 * fine.positionSpill()
                            && (grid.largestWavenumber() * hamiltonian.width() < 8 || fine.momentumSpill() > 1e-4));
            boolean fast = fine.momentumSpill() > SPILL;
            // Too long a step scatters the wave as well, so the grid is blamed only for a spill that stays.
            boolean stays = wide
                    ? fine.positionSpill() > coarse.positionSpill() / 4
                    : fast && fine.momentumSpill() > coarse.momentumSpill() / 4 && isStable(parts);
            if (stays
                    && (settings.points().isPresent()
                            || (wide && settings.extent().isPresent()))) {
                return Optional.of(atEdge(fine, wide));
            }
            if (stays) {
                grow(wide);
                if (!scan.isResolvedBy(grid.spacing())) {
                    return Optional.empty();
                }
                coarse = first();
                continue;
            }
            parts *= 2;
            if (!wide && !fast && isSettled(coarse.trial(), fine.trial())) {
                WaveProblem.Solution found = new WaveProblem.Solution(
                        fine.setup(),
                        fine.trial(),
                        Optional.of(problem.secondGrid(
                                new WaveSetup.Even(grid.finerAndShifted()),
                                fine.setup().steps())),
                        Optional.empty());
                if (found.isConfirmed() || ++doubts == 2 || 4 * fine.setup().work() > MOST_WORK) {
                    return Optional.of(found);
                }
            }
            coarse = fine;
        }
    }

    private static boolean isSettled(WaveTrial coarse, WaveTrial fine) {
        return coarse.varianceGap(fine) / 3 <= WaveProblem.STEP_ERROR
                && coarse.gap(fine) / 3 <= 2 * WaveProblem.STEP_ERROR;
    }

    private WaveProblem.Solution atEdge(Attempt attempt, boolean wide) {
        return new WaveProblem.Solution(
                attempt.setup(),
                attempt.trial(),
                Optional.empty(),
                Optional.of(new DiscretisationError(
                        Double.POSITIVE_INFINITY,
                        "The wave reaches the edge of the grid in " + (wide ? "position" : "momentum")
                                + ". Leave wave.points and wave.extent automatic, or raise "
                                + (wide ? "both." : "wave.points."))));
    }

    /** An unstable step would fill the whole grid, and have it grow for nothing. */
    private Attempt first() {
        while (hamiltonian.departure().at(0).coupling() != 0 && !isStable(parts)) {
            parts *= 2;
        }
        return attempt(parts);
    }

    /** Whether no mode of the grid turns by half a cycle in a step, beyond which a mean field makes the split unstable. */
    private boolean isStable(long count) {
        return hamiltonian.particle().diffusion()
                        * grid.largestWavenumber()
                        * grid.largestWavenumber()
                        * problem.setup(new WaveSetup.Even(grid), cells, count)
                                .steps()
                                .largestStep()
                < Math.PI;
    }

    private void grow(boolean wide) {
        if (grid.points() >= MOST_POINTS) {
            throw new InputException(
                    "system",
                    "the wave reaches the edge of the grid in " + (wide ? "position" : "momentum")
                            + " even at the limit of " + Digits.count(MOST_POINTS)
                            + " automatic points. Check that the potential confines and is smooth, or make the protocol gentler.");
        }
        grid = new Grid(2 * grid.points(), grid.extent() * (wide ? 1.6 : 1), grid.centre());
        if (wide) {
            scan = PotentialScan.of(hamiltonian, grid.span());
            cells = problem.cells(scan);
        }
    }

    private Attempt attempt(long count) {
        WaveSetup.Even space = new WaveSetup.Even(grid);
        WaveSetup setup = problem.setup(space, cells, count);
        if (setup.work() > MOST_WORK) {
            throw new InputException(
                    "system",
                    "the wave cannot be resolved within the limit of " + Digits.brief(MOST_WORK)
                            + " points times steps: it reaches the edge of its grid, or never settles."
                            + " Check that the potential confines and is smooth, or make the protocol gentler or shorter.");
        }
        Wavefunction wave = space.wave(hamiltonian, problem.first(), Kernel.SCALAR);
        // A state that lies off the grid spills too.
        Interval support = problem.support(SPILL);
        double outside = grid.span().contains(support.low()) && grid.span().contains(support.high()) ? 0 : 1;
        double[] spills = {outside, 0};
        WaveTrial trial = problem.trial(setup, wave, () -> {
            spills[0] = Math.max(spills[0], wave.positionSpill());
            spills[1] = Math.max(spills[1], outside > 0 ? 0 : wave.momentumSpill());
        });
        return new Attempt(setup, trial, spills[0], spills[1]);
    }
}
