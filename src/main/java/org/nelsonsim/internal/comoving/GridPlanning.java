package org.nelsonsim.internal.comoving;

import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.scenario.WaveSettings;

/** Chooses the points, the extent and the steps by trial, and keeps those that the scenario gives. */
public final class GridPlanning {
    /** The most points of a mixed state. */
    public static final int MOST_MIXED_POINTS = 1024;

    private static final int MOST_POINTS = 1 << 16;
    private static final int MOST_ROUNDS = 30;
    /** A grid of so many standard deviations has less than {@link Trial#SPILL} of a Gaussian in its outer quarter. */
    private static final double WIDTHS = 8.3;

    /** In {@link GridProblem#seconds}: nothing is refined beyond this, or beyond eight times the first guess. */
    private static final double AFFORDABLE = 6;

    /** A first guess beyond this is refused; sooner where the moments can stand in for the grid. */
    private static final double LONGEST = 600;

    /** What a trial is asked to hold. The points are rounded up, and both bounds share what that adds. */
    private record Candidate(double extent, double wavenumber, boolean absorbing, StepRule rule) {
        Candidate grown(double wider, double finer) {
            return new Candidate(wider * extent, finer * wavenumber, absorbing, rule);
        }

        Candidate with(StepRule other) {
            return new Candidate(extent, wavenumber, absorbing, other);
        }
    }

    private final GridProblem problem;
    private final Timeline timeline;
    private final WaveSettings given;
    private final double tolerance;
    private final double budget;
    private Candidate candidate;
    private int enlargements;
    private Optional<String> doubt = Optional.empty();

    /** The gap that a finer step should leave, if the step is the cause. */
    private double expectedGap = Double.POSITIVE_INFINITY;

    private GridPlanning(GridProblem problem, Timeline timeline, WaveSettings given, double tolerance) {
        this.problem = problem;
        this.timeline = timeline;
        this.given = given;
        this.tolerance = tolerance;
        Mixture start = problem.first();
        double extent = 1.34
                * Math.max(
                        start.reach().high() - start.mean(),
                        start.mean() - start.reach().low());
        double wavenumber =
                Math.max(1.34 * start.largestWavenumber(), problem.target().largestWavenumber());
        double step = 0.4 / problem.angularFrequency();
        candidate = confined(new Candidate(extent, wavenumber, false, new StepRule(step, 0.5, new double[0])));
        if (space(candidate).grid().points() > mostPoints() && given.points().isEmpty()) {
            throw new InputException(
                    "wave",
                    problem.isMixed()
                            ? "the state is too hot for a grid: it needs more than the "
                                    + Digits.count(MOST_MIXED_POINTS)
                                    + " points that a mixed state may have. Lower the temperature"
                                    + (problem.bath().damping() > 0
                                            ? ", or the damping: a strong one widens the state too."
                                            : ".")
                            : "the start and the target need more than " + Digits.count(MOST_POINTS)
                                    + " points on one grid. Bring their widths closer, or narrow wave.extent.");
        }
        if (problem.isOpen() && space(candidate).grid().points() > MOST_MIXED_POINTS) {
            throw new InputException(
                    "wave.points",
                    "a density matrix has at most " + Digits.count(MOST_MIXED_POINTS) + " points. Take fewer.");
        }
        if (seconds(candidate)
                > (problem.system().isGaussian() && given.equals(WaveSettings.DEFAULT) ? 3 * AFFORDABLE : LONGEST)) {
            throw new InputException(
                    given.dt().isPresent() ? "wave.dt" : "wave",
                    "the wave would take " + Digits.count(steps(candidate).steps()) + " steps on "
                            + Digits.count(space(candidate).grid().points())
                            + " points, which is past the limit for this state. "
                            + (given.equals(WaveSettings.DEFAULT)
                                    ? "Shorten the protocol or the hold."
                                    : "Leave wave.points and wave.dt automatic."));
        }
        budget = Math.max(AFFORDABLE * (problem.isOpen() ? 3 : 1), 8 * seconds(candidate));
    }

    /**
     * Refines until two passes agree within a tolerance, or until that is out of reach.
     *
     * @throws InputException if even the first guess is past a limit
     */
    public static TravellingSolution solve(
            GridProblem problem, Timeline timeline, WaveSettings given, double tolerance) {
        return new GridPlanning(problem, timeline, given, tolerance).solve();
    }

    /**
     * The same for a Gaussian state whose largest standard deviations are known, of the position and of the wavenumber.
     * They only size the first trial. Trials alone would grow both bounds, and may end on twice the points.
     */
    public static TravellingSolution solve(
            GridProblem problem, Timeline timeline, WaveSettings given, double width, double wavenumberWidth) {
        GridPlanning planning = new GridPlanning(problem, timeline, given, problem.tolerance());
        Candidate first = planning.candidate;
        planning.adopt(first.grown(
                Math.max(1, WIDTHS * width / first.extent()),
                Math.max(1, WIDTHS * wavenumberWidth / first.wavenumber())));
        return planning.solve();
    }

    private TravellingSolution solve() {
        for (int round = 1; ; round++) {
            boolean last = round >= MOST_ROUNDS;
            doubt = Optional.empty();
            // A wall at the start makes the first guess dear, and shows within a few steps.
            boolean probed = round == 1 && seconds(candidate) > AFFORDABLE && !problem.isMixed();
            Trial first = trial(probed ? Trial.Purpose.PROBE : Trial.Purpose.TRY);
            if (mendSpace(first, last) || (probed && doubt.isEmpty())) {
                continue;
            }
            if (!first.isComplete()) {
                coarsenIfLostEarly(first);
                first = trial(Trial.Purpose.FINISH);
            }
            Trial second =
                    new Trial(problem, other(first.space()), first.steps().halved(), timeline, Trial.Purpose.CHECK);
            TravellingSolution solution =
                    new TravellingSolution(problem, timeline, rule(candidate), first, second, doubt, remedy());
            if (solution.gap() <= tolerance || doubt.isPresent() || last || !mendGap(solution.gap(), first)) {
                return solution;
            }
        }
    }

    private Trial trial(Trial.Purpose purpose) {
        return new Trial(problem, space(candidate), steps(candidate), timeline, purpose);
    }

    /** A wave that is in doubt from its start stays so, and is not worth minutes on the finest grid. */
    private void coarsenIfLostEarly(Trial stopped) {
        double reached = stopped.track().get(stopped.track().size() - 1).time();
        if (doubt.isEmpty() || problem.isMixed() || given.points().isPresent() || reached > timeline.last() / 10) {
            return;
        }
        while (seconds(candidate) > AFFORDABLE / 20 && space(candidate).grid().points() > 256) {
            candidate = candidate.grown(1, 0.5);
        }
    }

    /** Changes the candidate for what a trial shows by itself. What cannot be mended becomes the doubt. */
    private boolean mendSpace(Trial trial, boolean last) {
        FeatureSearch.Found found = FeatureSearch.along(problem, trial);
        Grid grid = trial.space().grid();
        if (found.narrow().isPresent()) {
            FeatureSearch.Narrow narrow = found.narrow().get();
            doubt = Optional.of("the potential has a wall, a kink or a feature near x = "
                    + Digits.brief(narrow.position(), 4) + ", at t = " + Digits.brief(narrow.time(), 4)
                    + ", that is too narrow for points " + Digits.brief(grid.spacing(), 2) + " apart. "
                    + (given.equals(WaveSettings.DEFAULT) ? "Smooth or widen it." : remedy()));
            return !last && narrow.spacing() > 0 && adopt(held(trial).grown(1, grid.spacing() / narrow.spacing()));
        }
        if (found.landings().length > 0) {
            doubt = Optional.of("near t = " + Digits.brief(found.landings()[0], 4)
                    + " the potential changes within one step. " + remedy());
            StepRule rule = candidate.rule();
            return !last
                    && adopt(candidate.with(new StepRule(
                            rule.longest(), rule.perPiece(), Sorted.union(rule.added(), found.landings()))));
        }
        double outside = trial.positionSpill();
        double beyond = trial.momentumSpill();
        double worst = Math.max(outside, beyond);
        if (worst <= Trial.SPILL) {
            return false;
        }
        // The lesser spill may be no more than the greater one's aliasing.
        Candidate grown = held(trial)
                .grown(
                        outside > Math.max(Trial.SPILL, beyond / 100) ? 1.41 : 1,
                        beyond > Math.max(Trial.SPILL, outside / 100) ? 1.41 : 1);
        if (!last && (adopt(grown) || adopt(traded(trial, outside > beyond)))) {
            return true;
        }
        if (worst > 1e-6) {
            doubt = Optional.of(
                    (outside > beyond ? "the state reaches the edge of " : "the state is too fine or too fast for ")
                            + Digits.count(grid.points()) + " points. " + remedy());
        }
        return false;
    }

    /** The candidate that the trial's grid just meets, but no more than a fifth above the present one in either bound. */
    private Candidate held(Trial trial) {
        Grid grid = trial.space().grid();
        return new Candidate(
                Math.min(1.2 * candidate.extent(), grid.extent()),
                Math.max(
                        Math.min(1.2 * candidate.wavenumber(), grid.largestWavenumber()),
                        grid.largestWavenumber() / 1.2),
                candidate.absorbing(),
                candidate.rule());
    }

    /** At the limit of the points, one bound may have room to give to the other. */
    private Candidate traded(Trial trial, boolean wider) {
        Grid grid = trial.space().grid();
        boolean room = Math.min(trial.positionSpill(), trial.momentumSpill()) < 1e-3 * Trial.SPILL;
        double factor = wider ? 1.15 : 1 / 1.15;
        return room
                ? new Candidate(
                        0.999 * factor * grid.extent(),
                        grid.largestWavenumber() / factor,
                        candidate.absorbing(),
                        candidate.rule())
                : candidate;
    }

    /** The step is suspected first, and the grid if a finer step did not help. */
    private boolean mendGap(double gap, Trial first) {
        if (gap <= expectedGap) {
            StepRule rule = rule(candidate).within(first.steps().largestStep());
            for (double factor = Math.max(1.5, Math.min(8, 1.2 * StrictMath.pow(gap / tolerance, 0.25)));
                    factor >= 1.5;
                    factor /= 1.5) {
                if (adopt(candidate.with(rule.finer(factor)))) {
                    expectedGap = gap / (factor * factor);
                    return true;
                }
            }
        }
        expectedGap = Double.POSITIVE_INFINITY;
        Grid grid = first.space().grid();
        // A given step that is too long is not mended by any grid.
        return ++enlargements <= (given.dt().isPresent() ? 2 : 6)
                && adopt(new Candidate(
                        1.41 * grid.extent(),
                        1.41 * grid.largestWavenumber(),
                        candidate.absorbing(),
                        candidate.rule()));
    }

    /** Takes a candidate up, if it is within the limits and changes anything. */
    private boolean adopt(Candidate wanted) {
        Candidate next = confined(wanted);
        boolean same = space(next).equals(space(candidate))
                && steps(next).fingerprint() == steps(candidate).fingerprint();
        if (same
                || (given.points().isEmpty() && space(next).grid().points() > mostPoints())
                || seconds(next) > budget) {
            return false;
        }
        candidate = next;
        return true;
    }

    /** A state that outgrows the window of a finite well is escaping, so the grid absorbs from then on. */
    private Candidate confined(Candidate wanted) {
        double window = problem.window();
        if (wanted.absorbing()
                || !problem.mayEscape()
                || given.extent().orElse(wanted.extent()) < (given.extent().isPresent() ? 2 : 1.34) * window) {
            return wanted;
        }
        return new Candidate(2.6 * window, wanted.wavenumber(), true, wanted.rule());
    }

    private int mostPoints() {
        return problem.isMixed() ? MOST_MIXED_POINTS : MOST_POINTS;
    }

    private Space space(Candidate wanted) {
        double needed = 2 * given.extent().orElse(wanted.extent()) * wanted.wavenumber() / Math.PI;
        int points = (int) given.points()
                .orElse(Long.highestOneBit(2 * (long) Math.ceil(Math.max(32, Math.min(Grid.MOST_POINTS, needed))) - 1));
        return new Space(
                new Grid(points, given.extent().orElse(wanted.extent() * Math.sqrt(points / needed))),
                wanted.absorbing());
    }

    /** Beyond the harmonic trap, waves whose phase turns by whole circles in a step are driven by the steps themselves. */
    private StepRule rule(Candidate wanted) {
        if (given.dt().isPresent()) {
            return new StepRule(given.dt().getAsDouble(), 0.5, new double[0]);
        }
        double wavenumber = space(wanted).grid().largestWavenumber();
        double circle = 2 * Math.PI / (problem.particle().diffusion() * wavenumber * wavenumber);
        return problem.system().isHarmonic()
                ? wanted.rule()
                : wanted.rule().within((problem.hasMeanField() ? 0.45 : 1.5) * circle);
    }

    private TimeGrid steps(Candidate wanted) {
        return rule(wanted).over(problem.system().drive().knots(), timeline.times());
    }

    private double seconds(Candidate wanted) {
        return problem.seconds(space(wanted).grid().points(), steps(wanted));
    }

    /** A large mixed state has no room for more points, so it has as many at another spacing. */
    private Space other(Space space) {
        Grid grid = space.grid();
        boolean room = problem.isOpen() ? grid.points() <= 64 : grid.points() < Grid.MOST_POINTS;
        double wider = room ? Math.sqrt(2) : 1.06;
        return new Space(
                new Grid(
                        room ? 2 * grid.points() : grid.points(),
                        wider * grid.extent(),
                        problem.isOpen() ? 0 : grid.spacing() / Math.E),
                space.absorbing());
    }

    private String remedy() {
        return given.equals(WaveSettings.DEFAULT)
                ? "Smooth the potential, make the protocol gentler, or shorten record.hold."
                : "Leave wave.points, wave.extent and wave.dt automatic.";
    }
}
