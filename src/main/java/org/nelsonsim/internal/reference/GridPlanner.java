package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Finds a grid for a diffusion. The first trial is geometric, over more than forty powers of ten. Each later one is
 * cut to where the last found the paths, and is finest where their density was steepest.
 */
final class GridPlanner {
    private static final int TRIALS = 6;
    private static final int MOST_ANCHORS = 300;
    /** More features than this are an oscillation, which differences between grids do show. */
    private static final int MOST_FEATURES = 60;

    private static final double CELLS_PER_DEMAND = 24;
    private static final double MOST_DEMANDED_CELLS = 600;
    private static final int FEWEST_CELLS = 60;

    private final Diffusion diffusion;
    private final double[] times;
    private final double duration;
    private final double[] sampleTimes;
    private final List<NarrowFeature> features = new ArrayList<>();

    GridPlanner(Diffusion diffusion, double[] times) {
        this.diffusion = diffusion;
        this.times = times;
        duration = times[times.length - 1];
        double[] pieces =
                Sorted.until(Sorted.union(diffusion.problem().breaks(), Sorted.even(0, duration, 5)), duration);
        int stride = 1 + pieces.length / 16;
        sampleTimes = IntStream.range(1, pieces.length)
                .filter(i -> i % stride == 0)
                .mapToDouble(i -> pieces[i - 1] + 0.382 * (pieces[i] - pieces[i - 1]))
                .toArray();
    }

    Grid plan() {
        double scale = scale();
        double[] nodes = ladder(diffusion.start(), 1e-10 * scale, 1e32 * scale);
        double[] anchors = anchors(nodes, false);
        for (double anchor : anchors) {
            if (isDegenerate(anchor)) {
                double distance = anchor == diffusion.start() ? scale : Math.abs(anchor - diffusion.start());
                nodes = Sorted.union(nodes, ladder(anchor, 1e-60 * distance, distance / 2));
            }
        }
        Grid grid = anchored(nodes, anchors);
        double firstRecord = Math.min(
                duration / 100,
                Arrays.stream(times).filter(time -> time > 0).min().orElseThrow());
        double[] marks = diffusion.marks(new double[] {0, duration}, new double[] {diffusion.start()});
        for (int trial = 1; trial <= TRIALS; trial++) {
            grid = refined(grid, new Occupation(diffusion, grid, marks, firstRecord, trial > 2), trial);
            marks = trial == 2 ? marks(grid, new double[] {0, duration}) : marks;
            if (trial < TRIALS) {
                grid = extended(grid, 1.5, trial < 3 ? 150 : 80);
            }
        }
        grid = extended(grid, 1.1, 3);
        requireMovingFeaturesResolved(grid);
        return grid;
    }

    /** The times that no step on this grid may cross. */
    double[] marks(Grid grid, double[] recorded) {
        double[] positions = IntStream.rangeClosed(0, 7)
                .mapToDouble(i -> i == 0 ? diffusion.start() : grid.nodes()[i * grid.size() / 8])
                .toArray();
        return diffusion.marks(recorded, positions);
    }

    /** The same grid on a wider domain: further out at an open end, and closer to each point without noise. */
    Grid widened(Grid grid) {
        double[] nodes = grid.nodes();
        for (double anchor : grid.anchors()) {
            if (isDegenerate(anchor)) {
                double cell = grid.width(Sorted.floor(grid.nodes(), anchor));
                nodes = Sorted.union(nodes, ladder(anchor, 1e-12 * cell, cell / 4));
            }
        }
        return extended(anchored(nodes, grid.anchors()), 1.1, 12);
    }

    /** A first guess at how far the paths go. */
    private double scale() {
        double scale = diffusion.spread();
        for (double time : sampleTimes) {
            Diffusion.Coefficients coefficients = diffusion.at(time);
            double reach = Math.abs(coefficients.drift(diffusion.start())) * duration
                    + Math.sqrt(coefficients.variance(diffusion.start()) * duration);
            scale = Double.isFinite(reach) ? Math.max(scale, reach) : scale;
        }
        scale = scale > 0
                ? Math.max(scale, 1e-9 * Math.abs(diffusion.start()))
                : Math.max(1, Math.abs(diffusion.start()));
        return Math.min(scale, diffusion.walls().max() - diffusion.walls().min());
    }

    /** Positions on both sides of a centre, at distances that double, within the walls. */
    private double[] ladder(double centre, double nearest, double farthest) {
        DoubleStream.Builder positions = DoubleStream.builder().add(centre);
        for (double distance = Math.max(nearest, Spacing.finest(centre)); distance < farthest; distance *= 2) {
            positions.add(centre - distance).add(centre + distance);
        }
        return Sorted.union(positions.build().map(this::withinWalls).toArray());
    }

    private double withinWalls(double position) {
        return Math.max(diffusion.walls().min(), Math.min(diffusion.walls().max(), position)) + 0.0;
    }

    /** Adds the anchors within the nodes' span, in place of the nodes that lie too close to one. */
    private static Grid anchored(double[] nodes, double[] anchors) {
        double[] inside = Arrays.stream(anchors)
                .filter(x -> x >= nodes[0] && x <= nodes[nodes.length - 1])
                .toArray();
        double[] apart = Arrays.stream(nodes)
                .map(x -> inside.length == 0 ? x : Sorted.snap(inside, x, Spacing.finest(x) / 2))
                .toArray();
        return new Grid(Sorted.union(apart, inside), inside);
    }

    private Grid extended(Grid grid, double growth, int cells) {
        double[] x = grid.nodes();
        DoubleStream.Builder added = DoubleStream.builder();
        for (int end : new int[] {0, x.length - 1}) {
            double position = x[end];
            double cell = position - x[end == 0 ? 1 : end - 1];
            for (int i = 0; i < cells && Math.abs(position) < 1e140; i++) {
                cell *= growth;
                position += cell;
                added.add(withinWalls(position));
            }
        }
        double[] nodes = Sorted.union(x, added.build().toArray());
        double[] outside = Arrays.stream(anchors(nodes, false))
                .filter(anchor -> anchor < x[0] - Spacing.finest(x[0])
                        || anchor > x[x.length - 1] + Spacing.finest(x[x.length - 1]))
                .toArray();
        return anchored(nodes, Sorted.union(grid.anchors(), outside));
    }

    private Grid refined(Grid grid, Occupation occupation, int trial) {
        int first = Math.max(0, occupation.first() - 1);
        int last = Math.min(grid.size() - 1, occupation.last() + 1);
        double[] mesh = Arrays.copyOfRange(grid.nodes(), first, last + 1);
        double demand = 0;
        for (int i = first; i <= last; i++) {
            demand += occupation.demand(i);
        }
        double cells = Math.min(CELLS_PER_DEMAND, MOST_DEMANDED_CELLS / demand);
        Spacing spacing = new Spacing();
        for (int i = first; i <= last; i++) {
            spacing.limit(grid.nodes()[i], grid.width(i) / (cells * occupation.demand(i)));
        }
        if (trial > 1) {
            diffusion.formulas().forEach(formula -> findFeatures(formula, mesh));
        }
        features.forEach(feature -> spacing.limit(feature.position(), feature.width() / 4));
        double span = mesh[mesh.length - 1] - mesh[0];
        double[] anchors = anchors(mesh, trial == TRIALS);
        for (double anchor : anchors) {
            if (isDegenerate(anchor)) {
                spacing.limit(
                        anchor, 1e-7 * (anchor == diffusion.start() ? span : Math.abs(anchor - diffusion.start())));
            }
        }
        double[] fixed =
                anchored(new double[] {mesh[0], mesh[mesh.length - 1]}, anchors).nodes();
        if (fixed.length < 2) {
            throw new UnresolvedException("the density is narrower than the digits of its position");
        }
        return new Grid(spacing.nodes(fixed, span / FEWEST_CELLS), anchors);
    }

    private void findFeatures(Formula formula, double[] mesh) {
        for (Formula now : samples(formula)) {
            List<NarrowFeature> found = NarrowFeature.of(now, mesh);
            if (found.size() <= MOST_FEATURES) {
                features.addAll(found);
            }
        }
    }

    private List<Formula> samples(Formula formula) {
        return Arrays.stream(sampleTimes)
                .mapToObj(time -> Expressions.atTime(formula, time))
                .distinct()
                .toList();
    }

    /** Whether the noise vanishes at a position but not around it, or a coefficient has a pole there. */
    private boolean isDegenerate(double position) {
        double distance = 1e-3 * (position == diffusion.start() ? scale() : Math.abs(position - diffusion.start()));
        for (double time : sampleTimes) {
            Diffusion.Coefficients coefficients = diffusion.at(time);
            double here = coefficients.variance(position);
            if (!coefficients.isDefined(position)
                    || here < 1e-9 * coefficients.variance(position - distance)
                    || here < 1e-9 * coefficients.variance(position + distance)) {
                return true;
            }
        }
        return false;
    }

    /** @param complete whether too many of them are a failure; a trial grid reaches far, and may do without */
    private double[] anchors(double[] mesh, boolean complete) {
        Set<Formula> switches = new LinkedHashSet<>();
        for (Formula level : diffusion.levels()) {
            // A level that depends on the time may still stay put for a while.
            List<Formula> samples = samples(level);
            switches.addAll(samples.size() < sampleTimes.length ? samples : List.of());
        }
        diffusion.formulas().forEach(formula -> switches.addAll(Expressions.switches(formula)));
        diffusion.amplitudes().forEach(amplitude -> switches.addAll(samples(amplitude)));
        NavigableSet<Double> anchors = new TreeSet<>();
        DoubleConsumer add = position -> {
            double margin = Grid.COINCIDENT * Math.abs(position);
            if (position >= mesh[0]
                    && position <= mesh[mesh.length - 1]
                    && anchors.subSet(position - margin, true, position + margin, true)
                            .isEmpty()) {
                anchors.add(position);
            }
        };
        DoubleStream.of(diffusion.walls().min(), diffusion.walls().max())
                .map(x -> x + 0.0)
                .forEach(add);
        for (Formula formula : switches) {
            if (formula.uses(Expressions.STATE) && !Expressions.usesTime(formula)) {
                Optional<double[]> roots = Roots.of(formula, mesh, MOST_ANCHORS);
                if (roots.isEmpty() && complete) {
                    throw new UnresolvedException("too many jumps");
                }
                roots.ifPresent(found -> Arrays.stream(found).forEach(add));
            }
        }
        // An even power of the state vanishes at 0 without a change of sign.
        if (diffusion.start() != 0 && isDegenerate(0)) {
            add.accept(0);
        }
        add.accept(diffusion.start() + 0.0);
        return anchors.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** A fixed grid cannot follow a narrow feature that moves, nor a moving level with both its sides in one cell. */
    private void requireMovingFeaturesResolved(Grid grid) {
        for (int k = 0; k < 7; k++) {
            double time = duration * (k + 0.618) / 7;
            for (Formula formula : diffusion.formulas()) {
                if (Expressions.usesTime(formula)
                        && NarrowFeature.of(Expressions.atTime(formula, time), grid.nodes()).stream()
                                .anyMatch(
                                        feature -> feature.width() < grid.width(grid.cell(feature.position())) / 50)) {
                    throw new UnresolvedException("a narrow feature moves");
                }
            }
            List<Formula> edges = new ArrayList<>(diffusion.levels());
            edges.addAll(Expressions.switches(diffusion.drift()));
            edges.addAll(Expressions.switches(diffusion.variance()));
            for (Formula edge : edges) {
                Formula now = Expressions.atTime(edge, time);
                if (Expressions.usesTime(edge)
                        && Roots.of(now, grid.nodes(), Roots.visible(now, grid.nodes()).length)
                                .isEmpty()) {
                    throw new UnresolvedException("a narrow band moves");
                }
            }
        }
    }
}
