package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ReferenceSolution.MeanTime;
import org.nelsonsim.internal.numerics.Quadrature;

/**
 * The Fokker–Planck equation, solved once on one grid with given steps.
 *
 * @param solvedCurves in the order of the diffusion's quantities
 * @param densities of the running paths, by recorded time and node
 */
record DensityRun(List<SolvedCurve> solvedCurves, double[][] densities) {
    /** Paths that left the grid might have gone on to values this many times those at its edge. */
    private static final double LOST_WEIGHT = 10;

    /** Each of the {@code steps} is cut into {@code parts}. */
    static DensityRun of(
            Diffusion diffusion,
            Grid grid,
            JumpRates.Differences differences,
            double[] steps,
            int parts,
            double[] times) {
        DensityStepper stepper = new DensityStepper(diffusion, grid, differences);
        List<SolvedCurve> solvedCurves = new ArrayList<>();
        diffusion.quantities().forEach(quantity -> solvedCurves.add(SolvedCurve.empty(times.length)));
        double[][] densities = new double[times.length][grid.size()];
        Density density = stepper.start();
        double runningBefore = 1;
        double variance = diffusion.spread() * diffusion.spread();
        double added = 0;
        int recorded = 0;
        for (int i = 0; i < steps.length; i++) {
            runningBefore = Density.absoluteSum(density.running);
            for (int part = 0; i > 0 && part < parts; part++) {
                double step = (steps[i] - steps[i - 1]) / parts;
                stepper.advance(density, steps[i - 1] + part * step, step);
            }
            if (i > 0) {
                variance += (steps[i] - steps[i - 1]) * stepper.lastRates().variance(density.running);
                added += (steps[i] - steps[i - 1]) * stepper.lastRates().addedVariance(density.running);
            }
            double blur = blur(added, variance);
            for (; recorded < times.length && times[recorded] == steps[i]; recorded++) {
                Density now = new Density(density);
                stepper.removeEnded(now, steps[i]);
                Arrays.setAll(densities[recorded], node -> Math.max(0, now.running[node]) / grid.width(node));
                for (int k = 0; k < solvedCurves.size(); k++) {
                    Diffusion.Quantity quantity = diffusion.quantities().get(k);
                    if (i == 0) {
                        recordStart(quantity, StartingPoints.of(diffusion, grid), solvedCurves.get(k), recorded);
                    } else if (quantity.kind() == Observable.Kind.VALUE) {
                        NodeValues values = stepper.values(k, steps[i]);
                        recordValue(now, values, solvedCurves.get(k), recorded);
                        solvedCurves.get(k).doubt()[recorded] +=
                                blur < 1e-12 ? 0 : blur * curvedPart(now, values.exact(), grid);
                    } else {
                        recordTotal(now, k, quantity, blur, solvedCurves.get(k), recorded);
                    }
                }
            }
        }
        double end = steps[steps.length - 1];
        double decay =
                StrictMath.log(runningBefore / Density.absoluteSum(density.running)) / (end - steps[steps.length - 2]);
        for (int k = 0; k < solvedCurves.size(); k++) {
            if (diffusion.quantities().get(k).isPassage()) {
                boolean certain = solvedCurves.get(k).doubt()[times.length - 1] <= 1e-3 * density.totals[k];
                solvedCurves.set(
                        k,
                        solvedCurves
                                .get(k)
                                .with(meanTime(density, k, end, decay).filter(time -> certain)));
            }
        }
        return new DensityRun(solvedCurves, densities);
    }

    /**
     * Near 0 where the equation's own noise sets the density's width, and 3 where the grid does. A density that is too wide
     * on every grid has half its mass past a threshold on all of them, so their differences do not show its error.
     */
    private static double blur(double added, double variance) {
        double share = added > 0 ? added / (added + variance) : 0;
        return 3 * share * share * share * share;
    }

    /** The standard deviation of a formula about its best straight line: the part that depends on the density's width. */
    private static double curvedPart(Density density, double[] values, Grid grid) {
        double[] masses = new double[values.length];
        Arrays.setAll(masses, i -> Double.isFinite(values[i]) ? Math.abs(density.running[i] + density.stopped[i]) : 0);
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        double[] residual = without(without(values, ones, masses), without(grid.nodes(), ones, masses), masses);
        return Math.sqrt(product(residual, residual, masses));
    }

    /** A vector less its projection on a direction. */
    private static double[] without(double[] vector, double[] direction, double[] masses) {
        double norm = product(direction, direction, masses);
        double share = norm > 0 ? product(vector, direction, masses) / norm : 0;
        return IntStream.range(0, vector.length)
                .mapToDouble(i -> vector[i] - share * direction[i])
                .toArray();
    }

    private static double product(double[] one, double[] other, double[] masses) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += masses[i] == 0 ? 0 : masses[i] * one[i] * other[i];
        }
        return sum;
    }

    private static void recordStart(
            Diffusion.Quantity quantity, List<Quadrature.Node> points, SolvedCurve solvedCurve, int index) {
        for (Quadrature.Node point : points) {
            double value = quantity.formula().value(new double[] {0, point.at()});
            double term = switch (quantity.kind()) {
                case VALUE -> NodeValues.weighted(point.weight(), value);
                case PASSAGE -> value >= 0 ? point.weight() : 0;
                case INTEGRAL -> 0;
            };
            solvedCurve.mean()[index] += term;
            solvedCurve.size()[index] += Math.abs(term);
        }
    }

    private static void recordValue(Density density, NodeValues values, SolvedCurve solvedCurve, int index) {
        double mean = 0;
        double size = 0;
        for (int i = 0; i < density.running.length; i++) {
            double running = NodeValues.weighted(density.running[i], values.averaged()[i]);
            double stopped = NodeValues.weighted(density.stopped[i], values.exact()[i]);
            mean += running + stopped;
            size += Math.abs(running) + Math.abs(stopped);
        }
        double doubt = 0;
        for (int i = 0; i < density.running.length; i++) {
            double value = values.exact()[i];
            doubt += LOST_WEIGHT * Math.abs(NodeValues.weighted(density.lost[i], Math.abs(value) + size));
            doubt += NodeValues.weighted(Math.max(0, -density.running[i]), Math.abs(value - mean));
        }
        solvedCurve.mean()[index] = mean;
        solvedCurve.size()[index] = size;
        solvedCurve.doubt()[index] = doubt;
    }

    private static void recordTotal(
            Density density, int k, Diffusion.Quantity quantity, double blur, SolvedCurve solvedCurve, int index) {
        double lost = Density.absoluteSum(density.lost);
        double negative = 0;
        for (double mass : density.running) {
            negative += Math.max(0, -mass);
        }
        solvedCurve.mean()[index] = density.totals[k];
        solvedCurve.size()[index] = quantity.isPassage() ? 1 : density.moments[k];
        solvedCurve.doubt()[index] = quantity.isPassage()
                ? lost + negative + blur * Math.sqrt(Math.abs(density.totals[k] * (1 - density.totals[k])))
                : density.doubts[k] + LOST_WEIGHT * lost * density.moments[k];
    }

    /** Of the paths that pass. Those still running are taken to go on ending at their last rate, {@code decay}. */
    private static Optional<MeanTime> meanTime(Density density, int k, double end, double decay) {
        double running = Density.absoluteSum(density.running);
        double wait = running < 1e-12 ? end : decay > 0 ? 1 / decay : Double.POSITIVE_INFINITY;
        double share = density.totals[k];
        double mean = density.moments[k] / share;
        double tail = 1.5 * (running * (end + wait) + Density.absoluteSum(density.lost) * end) / share;
        return share > 0 && tail <= 1e-2 * mean ? Optional.of(new MeanTime(mean, tail)) : Optional.empty();
    }
}
