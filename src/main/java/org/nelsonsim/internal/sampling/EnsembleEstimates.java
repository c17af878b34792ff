package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.equation.ObservableEstimate;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;

/** What the ensemble of a typed equation found. */
public final class EnsembleEstimates {
    /** The paths still running may move a mean time by this share of its error. */
    private static final double CUT_OFF = 0.2;

    private final PathModel model;
    private final TimeGrid grid;
    private final double[] times;
    private final StepError step;
    private final List<PathStatistics> levels;
    private final PathStatistics figures;
    private final Optional<String> skippedFeature;
    private final List<String> warnings;
    private final List<SampleEstimate> curves = new ArrayList<>();
    private final List<Optional<SampleEstimate>> meanTimes = new ArrayList<>();
    private final List<ObservableEstimate> observables = new ArrayList<>();

    EnsembleEstimates(
            PathModel model,
            StepSchedule schedule,
            StepError step,
            List<PathStatistics> levels,
            PathStatistics figures) {
        this.model = model;
        this.step = step;
        this.levels = levels;
        this.figures = figures;
        grid = schedule.grid(step.level());
        times = schedule.times();
        skippedFeature = SkippedFeature.find(model.problem, figures.keptPaths(), times, grid.largestStep());
        warnings = Stream.of(
                        model.scheme.warnings(),
                        schedule.warnings(),
                        skippedFeature.stream().toList())
                .flatMap(List::stream)
                .toList();
        for (int i = 0; i < model.places.length; i++) {
            SampleEstimate curve = estimated(Quantity.curve(model.problem, i, times.length));
            curves.add(curve);
            meanTimes.add(meanTime(curve));
            observables.add(describe(curve, meanTimes.get(i)));
        }
    }

    private SampleEstimate estimated(Quantity quantity) {
        return new SampleEstimate(model.problem, quantity, levels, figures, step, grid.largestStep());
    }

    /** Of the paths that passed. */
    private Optional<SampleEstimate> meanTime(SampleEstimate curve) {
        Quantity quantity = curve.quantity;
        if (!quantity.isShare() || curve.events(quantity.end()) < 2) {
            return Optional.empty();
        }
        SampleEstimate time = estimated(quantity.meanTime());
        return time.cutOff() <= CUT_OFF * time.standardError(time.quantity.end())
                ? Optional.of(time)
                : Optional.empty();
    }

    private ObservableEstimate describe(SampleEstimate curve, Optional<SampleEstimate> meanTime) {
        double[] errors = series(curve::error);
        if (model.problem.states().stream().allMatch(state -> state.spread() == 0)) {
            errors[0] = 0;
        }
        List<String> warnings = new ArrayList<>(samplingWarnings(curve));
        if (curve.quantity.isShare() && meanTime.isEmpty() && curve.events(times.length - 1) > 0) {
            warnings.add(cutOff(curve.quantity));
        }
        meanTime.ifPresent(time -> warnings.addAll(samplingWarnings(time)));
        Stream.concat(Stream.of(curve), meanTime.stream())
                .forEach(one -> stepWarning(one).ifPresent(warnings::add));
        int end = times.length - 1;
        double reached = StrictMath.hypot(errors[end], curve.stepError(end));
        if (reached > 1.25 * curve.quantity.observable().precision().orElse(Double.POSITIVE_INFINITY)) {
            warnings.add("The error of " + name(curve.quantity) + " is " + Digits.brief(reached, 2)
                    + ", which misses its precision.");
        }
        return new ObservableEstimate(
                curve.quantity.observable(),
                series(curve::mean),
                errors,
                series(curve::stepError),
                series(curve::variance),
                meanTime.map(time -> new ObservableEstimate.MeanTime(
                        time.mean(times.length), time.error(times.length), time.stepError(times.length))),
                List.copyOf(warnings));
    }

    private double[] series(IntToDoubleFunction atRecord) {
        return IntStream.range(0, times.length).mapToDouble(atRecord).toArray();
    }

    static String name(Quantity quantity) {
        return (quantity.isTime() ? "the mean time of " : "")
                + quantity.observable().name();
    }

    private List<String> samplingWarnings(SampleEstimate estimated) {
        Quantity quantity = estimated.quantity;
        String paths = Digits.count(estimated.paths);
        String bound = Digits.brief(SampleEstimate.UNSEEN_EVENTS / (double) estimated.paths, 2);
        if (estimated.certain) {
            return List.of();
        }
        if (quantity.isShare() && estimated.events(quantity.end()) == 0) {
            return List.of(
                    "None of the " + paths + " paths made the passage " + name(quantity) + ": its share is under "
                            + bound + ", with 95% confidence. More trajectories or a longer duration may show one.");
        }
        if (!quantity.isShare() && estimated.standardError(quantity.end()) == 0) {
            return List.of("All " + paths + " paths end with the same value of " + name(quantity)
                    + ". Another value has" + " a chance under " + bound
                    + ", with 95% confidence, and the error bar only guesses at its size.");
        }
        return estimated.firstRuledByRarePaths().stream()
                .mapToObj(slot -> rarePaths(estimated, slot) + ", so its error bar cannot be trusted. Take more"
                        + (quantity.isShare() || quantity.isTime()
                                ? " trajectories."
                                : " trajectories, or observe something with a shorter tail, such as a logarithm."))
                .toList();
    }

    String rarePaths(SampleEstimate estimated, int slot) {
        return "Rare paths rule " + name(estimated.quantity) + ": about "
                + Math.round(1 / estimated.concentration(slot))
                + " of " + Digits.count(estimated.paths) + " make up its variance"
                + (estimated.quantity.isTime() ? "" : " at t = " + Digits.brief(times[slot], 4));
    }

    String cutOff(Quantity quantity) {
        long running = Math.round(levels.get(0).unfinished(quantity.index())
                * (double) levels.get(0).paths());
        return running == 0
                ? "Too few paths made the passage " + quantity.observable().name()
                        + " to give a mean time. Take more trajectories."
                : "The mean time of " + quantity.observable().name() + " is cut off by the duration: "
                        + Digits.count(running) + " of "
                        + Digits.count(levels.get(0).paths())
                        + " paths have yet to pass, so none is given. To get it, take a longer duration.";
    }

    private Optional<String> stepWarning(SampleEstimate estimated) {
        Quantity quantity = estimated.quantity;
        int end = quantity.end();
        boolean given = model.problem.settings().dt().isPresent();
        double limit = estimated.certain ? estimated.resolution() / 4 : estimated.error(end);
        if ((!given && step.settled()) || quantity.share(step.pairs()) == 0 || !(step.least(quantity, end) > limit)) {
            return Optional.empty();
        }
        return Optional.of(
                "The step error of " + name(quantity) + ", about " + Digits.brief(estimated.stepError(end), 2)
                        + ", is larger than its error bar. "
                        + (given
                                ? "Remove ensemble.dt, or make it smaller."
                                : "The automatic step is at its limit: give an ensemble.dt under "
                                        + Digits.brief(dt(), 2) + "."));
    }

    /** Why the steps may have jumped over something that no pilot showed. */
    Optional<String> skippedFeature() {
        return skippedFeature;
    }

    SampleEstimate curve(int observable) {
        return curves.get(observable);
    }

    Optional<SampleEstimate> meanTime(int observable) {
        return meanTimes.get(observable);
    }

    /** In the order of the problem's. Where no path differs from the others, an error is an upper bound. */
    public List<ObservableEstimate> observables() {
        return List.copyOf(observables);
    }

    /** The name of the scheme that was taken. */
    public String scheme() {
        return model.scheme.integrator().toString();
    }

    /** The judged paths of all levels, without the pilots. */
    public long trajectories() {
        return levels.stream().mapToLong(PathStatistics::paths).sum();
    }

    /** Of one path on the finest level. */
    public long steps() {
        return grid.steps();
    }

    /** The longest step of the finest level. */
    public double dt() {
        return grid.largestStep();
    }

    /** More than 1 for multilevel Monte Carlo. */
    public int levels() {
        return levels.size();
    }

    /** Sentences on the run as a whole. Each observable has its own besides. */
    public List<String> warnings() {
        return warnings;
    }

    /** For each kept path, {@code [state][time]}. */
    public List<double[][]> paths() {
        return shownPaths().stream()
                .limit(model.problem.settings().paths())
                .map(path -> Arrays.copyOf(path, model.states))
                .toList();
    }

    /** The first paths, for pictures. After its states, each has a row that is 1 while it runs and 0 once it has stopped. */
    public List<double[][]> shownPaths() {
        return figures.keptPaths();
    }

    /**
     * Of a single state at each time, all with the same bins. A path that has stopped counts as above the range, so a count
     * over the total and the width is the density of the running paths.
     */
    public Optional<Bins[]> histograms() {
        return figures.histograms();
    }
}
