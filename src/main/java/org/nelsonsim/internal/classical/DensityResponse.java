package org.nelsonsim.internal.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;

/** One level of the scenario's grid under other drives. Its steps are the scenario's, stretched to the drive's duration. */
record DensityResponse(DensityRoute route, int level) implements DriveResponse {
    @Override
    public List<Reached> follow(Drive drive, double[] times) {
        if (times.length == 0) {
            return List.of();
        }
        double end = times[times.length - 1];
        double stretch = drive.duration() / route.trap.drive.duration();
        double[] marks = Sorted.union(new double[] {0}, times, drive.knots().times());
        double[] planned = Arrays.stream(route.plan.steps().edges())
                .map(time -> Sorted.snap(marks, time * stretch, 1e-12 * drive.duration()))
                .toArray();
        TimeGrid steps = TimeGrid.landingOn(
                Sorted.until(Sorted.union(marks, planned), end),
                stretch * route.plan.steps().largestStep() * 1.001);
        for (int halving = 0; halving < level; halving++) {
            steps = steps.halved();
        }
        List<double[]> coarse = pass(drive, times, level, steps);
        List<double[]> fine = pass(drive, times, route.plan.grid().partner(level), steps.halved());
        return IntStream.range(0, times.length)
                .mapToObj(i -> reached(DensitySolution.extrapolated(coarse.get(i), fine.get(i))))
                .toList();
    }

    /** At each time: the mean, the variance, the fidelity, and then the differences of the roots. */
    private List<double[]> pass(Drive drive, double[] times, int grid, TimeGrid steps) {
        DensityPass pass = new DensityPass(route.trap, drive, route.plan.grid().start(grid), 0);
        Iterator<TimeGrid.Span> spans = steps.iterator();
        List<double[]> found = new ArrayList<>();
        double now = 0;
        for (double time : times) {
            while (now < time) {
                TimeGrid.Span span = spans.next();
                pass.density().advance(DensityPass.within(drive, span.to()), span.from(), span.to());
                now = span.to();
            }
            Profile profile = route.trap.counted(pass.density().profile(false), drive.after(time));
            double mean = profile.mean();
            double overlap = pass.density().overlap();
            found.add(DoubleStream.concat(
                            DoubleStream.of(mean, profile.moment(mean, 2), overlap * overlap),
                            Arrays.stream(pass.density().rootDifference()))
                    .toArray());
        }
        return found;
    }

    private Reached reached(double[] found) {
        if (route.trap.hasInertia()) {
            return new Reached(
                    found[0], found[1], Math.max(0, 1 - found[2]), Arrays.copyOfRange(found, 3, found.length));
        }
        Gibbs target = route.trap.target;
        double[] residual = {found[1] / target.variance() - 1, (found[0] - target.mean()) / Math.sqrt(target.variance())
        };
        return new Reached(found[0], found[1], Math.max(Math.abs(residual[0]), Math.abs(residual[1])), residual);
    }

    @Override
    public DriveResponse finer() {
        return new DensityResponse(route, level + 1);
    }

    @Override
    public double cost() {
        return (route.trap.hasInertia() ? 4e-8 : 8e-8) * route.effort(level);
    }
}
