package org.nelsonsim.internal.comoving;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.formula.Abruptness;
import org.nelsonsim.internal.formula.Algebra;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.formula.FormulaParser;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;

/**
 * Looks, with no grid, for features of the potential that a pass went over unseen. Two grids may share that blind spot.
 * It halves boxes of space and time along the state's track, until the formula can hide nothing in them.
 */
final class FeatureSearch {
    private static final int MOST_BOXES = 100_000;
    private static final int SLABS = 32;

    /** Of the polynomial through twelve even points, half way between the middle two, times 2¹⁹. */
    private static final double[] WEIGHTS = {320166, -76230, 22869, -5445, 847, -63};

    /** A phase under this, gained by the whole state, is of no account. */
    private static final double NEGLIGIBLE = 1e-6;

    /**
     * A feature that the grid's points do not tell.
     *
     * @param spacing one that would; 0 if none was found
     */
    record Narrow(double position, double time, double spacing) {}

    /** @param landings times that the steps must land on, to follow a feature that is over within one of them */
    record Found(Optional<Narrow> narrow, double[] landings) {}

    /** Its positions are in the frame. */
    private record Box(Interval positions, Interval times) {}

    private final Formula formula;
    private final Drive drive;
    private final Trial trial;
    private final double[] times;
    private final double[][] nodes;
    private final double spacing;
    private final double mass;
    private final double hbar;
    private final double width;
    private final Doubles landings = new Doubles();

    private FeatureSearch(GridProblem problem, Trial trial) {
        this.trial = trial;
        TrapPotential potential = problem.system().potential();
        drive = problem.system().drive();
        formula = Algebra.sum(potential.typed().orElse(Algebra.ZERO), well(potential));
        spacing = trial.space().grid().spacing();
        mass = problem.particle().mass();
        hbar = problem.particle().hbar();
        width = Math.sqrt(problem.first().variance());
        times = trial.track().stream().mapToDouble(Trial.Place::time).toArray();
        nodes = Arrays.stream(times).mapToObj(this::variables).toArray(double[][]::new);
    }

    static Found along(GridProblem problem, Trial trial) {
        TrapPotential potential = problem.system().potential();
        return (potential.typed().isEmpty() && potential.waist().isEmpty())
                        || trial.track().size() < 2
                ? new Found(Optional.empty(), new double[0])
                : new FeatureSearch(problem, trial).search();
    }

    /** A Gaussian well may sweep past too. Its stiffness and its centre follow the typed term's variables. */
    private static Formula well(TrapPotential potential) {
        if (potential.waist().isEmpty()) {
            return Algebra.ZERO;
        }
        Formula well = new FormulaParser(
                        "-k*w^2/4*exp(-2*((x-c)/w)^2)",
                        List.of("x", "k", "c"),
                        Map.of("w", potential.waist().getAsDouble()),
                        "system.waist")
                .parse();
        return Algebra.substituted(
                well,
                index -> new Formula.Variable(
                        index == 0 ? 0 : 1 + potential.controls().size() + index));
    }

    private Found search() {
        Deque<Box> open = new ArrayDeque<>();
        int stride = 1 + (times.length - 1) / SLABS;
        for (int first = 0; first + 1 < times.length; first += stride) {
            int last = Math.min(times.length - 1, first + stride);
            Interval reach = trial.track().subList(first, last + 1).stream()
                    .map(Trial.Place::reach)
                    .reduce(Interval::hull)
                    .orElseThrow();
            open.addLast(new Box(reach, new Interval(times[first], times[last])));
        }
        for (int count = 0; !open.isEmpty(); count++) {
            Box box = open.pop();
            double time = box.times().middle();
            double position = box.positions().middle() + variables(time)[0];
            double length = box.positions().length();
            if (count > MOST_BOXES) {
                return new Found(Optional.of(new Narrow(position, time, 0)), new double[0]);
            }
            if (length < spacing / 2 && !tells(position, time, spacing, length)) {
                double needed = spacing / 2;
                while (needed > 1e-6 * spacing && !tells(position, time, needed, Math.min(length, needed / 2))) {
                    needed /= 2;
                }
                return new Found(Optional.of(new Narrow(position, time, needed)), new double[0]);
            }
            halves(box).forEach(open::push);
        }
        return new Found(Optional.empty(), Sorted.union(landings.toArray()));
    }

    /** None if the box is settled. */
    private List<Box> halves(Box box) {
        Interval[] bounds = bounds(box.positions(), box.times());
        double variation = formula.range(bounds).length();
        double length = box.positions().length();
        double lasting = box.times().length();
        double last = times[times.length - 1];
        if (variation * Math.min(1, length / width) * last / hbar < NEGLIGIBLE / 100) {
            return List.of();
        }
        Optional<Formula> abrupt = Abruptness.argumentIn(formula, bounds);
        double middle = box.positions().middle();
        double instant = box.times().middle();
        if (abrupt.isPresent()) {
            double inSpace = abrupt.get()
                    .range(bounds(box.positions(), new Interval(instant, instant)))
                    .length();
            double inTime = abrupt.get()
                    .range(bounds(new Interval(middle, middle), box.times()))
                    .length();
            if (inSpace >= inTime && length > 1e-12 * width) {
                return List.of(
                        new Box(new Interval(box.positions().low(), middle), box.times()),
                        new Box(new Interval(middle, box.positions().high()), box.times()));
            }
            if (inTime > inSpace && lasting > 1e-12 * last) {
                return List.of(
                        new Box(box.positions(), new Interval(box.times().low(), instant)),
                        new Box(
                                box.positions(),
                                new Interval(instant, box.times().high())));
            }
        }
        // A step that starts on a pulse's flank gives that value its own weight, so the flanks count by the step's
        // length.
        double step = trial.steps().stepAfter(instant);
        if (4 * lasting < step && variation * step / hbar > NEGLIGIBLE / 100) {
            landings.add(box.times().low());
            landings.add(box.times().high());
        }
        return List.of();
    }

    /** Whether even points about a place tell the potential there, as far as a feature of this length matters. */
    private boolean tells(double position, double time, double apart, double length) {
        double[] variables = variables(time);
        DoubleUnaryOperator potential = x -> {
            variables[0] = x;
            return formula.value(variables);
        };
        double sum = 0;
        for (int j = 0; j < WEIGHTS.length; j++) {
            sum += WEIGHTS[j]
                    * (potential.applyAsDouble(position - (j + 0.5) * apart)
                            + potential.applyAsDouble(position + (j + 0.5) * apart));
        }
        double value = potential.applyAsDouble(position);
        double misfit = Math.abs(sum / (1 << 19) - value);
        return !(misfit * length / width * times[times.length - 1] / hbar > NEGLIGIBLE)
                || misfit <= 1e-9 * Math.abs(value);
    }

    /** The drive and the frame are smooth between the track's times, so samples bound them. */
    private Interval[] bounds(Interval positions, Interval during) {
        List<double[]> samples = new ArrayList<>(List.of(variables(during.middle())));
        if (during.length() > 0) {
            samples.add(variables(during.low()));
            samples.add(variables(Math.nextDown(during.high())));
            int first = Sorted.floor(times, during.low()) + 1;
            samples.addAll(Arrays.asList(nodes)
                    .subList(first, Math.max(first, Sorted.lower(times, during.high()) + 1)));
        }
        Interval[] bounds = new Interval[nodes[0].length];
        for (int variable = 0; variable < bounds.length; variable++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double[] sample : samples) {
                low = Math.min(low, sample[variable]);
                high = Math.max(high, sample[variable]);
            }
            bounds[variable] = variable == 0
                    ? new Interval(low + positions.low(), high + positions.high())
                    : new Interval(low, high);
        }
        return bounds;
    }

    /** Those of the formula, at the frame's position. */
    private double[] variables(double time) {
        int node = Math.min(times.length - 2, Sorted.floor(times, time));
        Frame from = trial.track().get(node).frame();
        Frame to = trial.track().get(node + 1).frame();
        double length = times[node + 1] - times[node];
        double u = (time - times[node]) / length;
        double rise = to.position() - from.position();
        double first = from.momentum() / mass * length;
        double second = to.momentum() / mass * length;
        TrapSetting setting = drive.after(time);
        int controls = setting.controls().length;
        double[] variables = new double[4 + controls];
        variables[0] =
                from.position() + u * (first + u * (3 * rise - 2 * first - second + u * (first + second - 2 * rise)));
        variables[1] = setting.clock();
        System.arraycopy(setting.controls(), 0, variables, 2, controls);
        variables[2 + controls] = setting.stiffness();
        variables[3 + controls] = setting.position();
        return variables;
    }
}
