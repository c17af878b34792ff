package org.nelsonsim.internal.reference;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Quadrature;

/** Advances a density on one grid by Alexander's two-stage implicit Runge–Kutta method, L-stable and of order two. */
final class DensityStepper {
    private static final double GAMMA = 1 - Math.sqrt(0.5);
    private static final int FEWEST_STEPS = 64;
    private static final double MOST_WORK = 1.2e7;

    private final Diffusion diffusion;
    private final Grid grid;
    private final JumpRates.Differences differences;
    private final boolean autonomous;
    private final boolean moving;
    private final GridCoefficients coefficients;
    private final GridFormulas formulas;
    private final AbsorbingNodes firstExits;
    private final JumpRates firstRates;
    private final Map<Integer, NodeValues> constantValues = new HashMap<>();
    private final double[] stage;
    private JumpRates lastRates;

    DensityStepper(Diffusion diffusion, Grid grid, JumpRates.Differences differences) {
        this.diffusion = diffusion;
        this.grid = grid;
        this.differences = differences;
        autonomous = diffusion.isAutonomous();
        moving = diffusion.hasMovingLevel();
        firstExits = new AbsorbingNodes(diffusion, grid, 0);
        coefficients = new GridCoefficients(diffusion, grid);
        formulas = new GridFormulas(grid, false);
        firstRates = new JumpRates(diffusion, grid, firstExits, coefficients.at(0), differences);
        stage = new double[grid.size()];
        lastRates = firstRates;
    }

    /** The work of one node in one step, relative to that of an equation in which nothing depends on the time. */
    static double cost(Diffusion diffusion) {
        double cost = diffusion.isAutonomous() ? 1 : diffusion.hasMovingLevel() ? 6 : 4;
        cost += (GridFormulas.work(diffusion.drift()) + GridFormulas.work(diffusion.variance())) / 4.0;
        for (Diffusion.Quantity quantity : diffusion.quantities()) {
            if (quantity.kind() == Observable.Kind.INTEGRAL) {
                cost += 0.5 + GridFormulas.work(quantity.formula()) / 2.0;
            }
        }
        return cost;
    }

    /** At the end of the last step. */
    JumpRates lastRates() {
        return lastRates;
    }

    Density start() {
        Density density = new Density(grid.size(), diffusion.quantities().size());
        for (Quadrature.Node point : StartingPoints.of(diffusion, grid)) {
            grid.deposit(density.running, point.at(), point.weight());
        }
        removeEnded(density, 0);
        return density;
    }

    NodeValues values(int quantity, double time) {
        Formula formula = diffusion.quantities().get(quantity).formula();
        // Where a formula is not smooth, its averages depend on whether paths rest there at that time.
        boolean constant = !Expressions.usesTime(formula) && (autonomous || !Expressions.jumpsWithState(formula));
        return constant
                ? constantValues.computeIfAbsent(quantity, k -> NodeValues.of(formula, formulas, diffusion, grid, time))
                : NodeValues.of(formula, formulas, diffusion, grid, time);
    }

    /** Ends the paths that a level has reached at exactly this time. */
    void removeEnded(Density density, double time) {
        AbsorbingNodes exits = moving ? new AbsorbingNodes(diffusion, grid, time) : firstExits;
        for (int k = 0; k < density.totals.length; k++) {
            double passed = exits.passed(k, density.running);
            density.totals[k] += passed;
            density.moments[k] += passed * time;
        }
        for (int node : exits.nodes()) {
            density.stopped[node] += density.running[node];
            density.running[node] = 0;
        }
    }

    void advance(Density density, double time, double step) {
        double end = time + step;
        double early = time + GAMMA * step;
        double late = TimeBreakpoints.inside(end, time, end);
        AbsorbingNodes exits = moving ? new AbsorbingNodes(diffusion, grid, time + step / 2) : firstExits;
        double[] masses = density.running;
        System.arraycopy(masses, 0, stage, 0, masses.length);
        JumpRates rates =
                autonomous ? firstRates : new JumpRates(diffusion, grid, exits, coefficients.at(early), differences);
        rates.solve(GAMMA * step, stage);
        integrate(density, stage, exits, early, (1 - GAMMA) * step);
        for (int i = 0; i < masses.length; i++) {
            masses[i] += (1 - GAMMA) / GAMMA * (stage[i] - masses[i]);
        }
        rates = autonomous ? firstRates : new JumpRates(diffusion, grid, exits, coefficients.at(late), differences);
        rates.solve(GAMMA * step, masses);
        integrate(density, masses, exits, late, GAMMA * step);
        lastRates = rates;
        for (int k = 0; k < density.totals.length; k++) {
            double passed = exits.passed(k, masses);
            density.totals[k] += passed;
            density.moments[k] += passed * time + (1 - GAMMA) * step * (passed - exits.passed(k, stage));
        }
        for (int node : exits.nodes()) {
            if (masses[node] != 0) {
                grid.deposit(density.stopped, exits.position(node), masses[node]);
                masses[node] = 0;
            }
        }
        for (int node : rates.lostNodes()) {
            density.lost[node] += masses[node];
            masses[node] = 0;
        }
    }

    private void integrate(Density density, double[] masses, AbsorbingNodes exits, double time, double weight) {
        for (int k = 0; k < density.totals.length; k++) {
            if (diffusion.quantities().get(k).kind() != Observable.Kind.INTEGRAL) {
                continue;
            }
            double[] values = values(k, time).averaged();
            double sum = 0;
            double size = 0;
            double doubt = 0;
            for (int i = 0; i < masses.length; i++) {
                if (!exits.ends(i)) {
                    double term = NodeValues.weighted(masses[i], values[i]);
                    sum += term;
                    size += Math.abs(term);
                    doubt += masses[i] < 0 ? Math.abs(term) : 0;
                    doubt += density.lost[i] == 0 ? 0 : Math.abs(NodeValues.weighted(density.lost[i], values[i]));
                }
            }
            density.totals[k] += weight * sum;
            density.moments[k] += weight * size;
            density.doubts[k] += weight * doubt;
        }
    }

    /**
     * Chooses steps, each of which differs from its two halves by less than {@code tolerance} of probability.
     *
     * @param visitor is shown the running masses after each step, with the time
     * @return the ends of the steps, from 0, among which are the marks
     */
    double[] chooseSteps(double[] marks, double tolerance, ObjDoubleConsumer<double[]> visitor) {
        double duration = marks[marks.length - 1];
        double work = grid.size() * cost(diffusion);
        Doubles ends = new Doubles();
        ends.add(0);
        Density density = start();
        double time = 0;
        double proposal = 1e-6 * Math.min(marks[1], duration / FEWEST_STEPS);
        int trials = 0;
        for (double mark : marks) {
            while (time < mark) {
                if (++trials * work > MOST_WORK) {
                    throw new UnresolvedException("too many steps");
                }
                double count = Math.ceil((mark - time) / proposal);
                double end = count <= 1 ? mark : time + (mark - time) / count;
                double step = end - time;
                Density whole = new Density(density);
                Density halves = new Density(density);
                advance(whole, time, step);
                advance(halves, time, step / 2);
                advance(halves, time + step / 2, step / 2);
                double excess = distance(whole, halves, duration / end) / tolerance;
                if (!Double.isFinite(excess) || Density.absoluteSum(halves.running) > 1e3) {
                    throw new UnresolvedException("the density is unstable");
                }
                double shortest = Math.max(1e-11 * time, 1e-18 * duration);
                if (excess <= 1 || step <= 2 * shortest) {
                    density = halves;
                    time = end;
                    ends.add(time);
                    visitor.accept(density.running, time);
                }
                double factor = Math.max(0.2, Math.min(2, 0.85 / StrictMath.cbrt(excess)));
                proposal = factor >= 1 ? Math.max(proposal, factor * step) : factor * step;
                proposal = Math.max(shortest, Math.min(proposal, duration / FEWEST_STEPS));
            }
        }
        return ends.toArray();
    }

    /** An integral counts relative to the size that it would reach by the end, {@code growth} times the present one. */
    private double distance(Density one, Density other, double growth) {
        double sum = 0;
        for (int i = 0; i < grid.size(); i++) {
            sum += Math.abs(one.running[i] - other.running[i]);
        }
        for (int k = 0; k < one.totals.length; k++) {
            if (diffusion.quantities().get(k).kind() == Observable.Kind.INTEGRAL && other.moments[k] > 1e-100) {
                double relative = Math.abs(one.totals[k] - other.totals[k]) / (growth * other.moments[k]);
                sum += Double.isFinite(relative) ? Math.min(relative, 1e-2) : 0;
            }
        }
        return sum;
    }
}
