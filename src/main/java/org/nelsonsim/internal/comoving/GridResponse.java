package org.nelsonsim.internal.comoving;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;

/** The state on a planned grid, under other drives. */
public record GridResponse(GridProblem problem, Space space, StepRule rule) implements DriveResponse {
    /** Plans for a few recorded times, which leaves the steps as long as they may be. */
    public static GridResponse planned(GridProblem problem, Timeline timeline, WaveSettings given) {
        double duration = timeline.times()[timeline.end()];
        double[] times = Sorted.union(Sorted.even(0, duration, 4), new double[] {timeline.last()});
        TravellingSolution solution = GridPlanning.solve(
                problem, new Timeline(times, Sorted.floor(times, duration)), given, problem.tolerance());
        return new GridResponse(problem, solution.first().space(), solution.rule());
    }

    @Override
    public List<Reached> follow(Drive drive, double[] times) {
        if (times.length == 0) {
            return List.of();
        }
        GridState state = problem.start(space, Kernel.fastest());
        GridPass pass = new GridPass(state, drive, rule.over(drive.knots(), times));
        List<Reached> reached = new ArrayList<>();
        for (double time : times) {
            pass.approach(time);
            pass.passKick();
            WindowSums sums = WindowSums.of(problem, state, state.diagonal(), drive.after(time));
            reached.add(new Reached(
                    sums.mean(), sums.variance(), 1 - problem.fidelity(state), state.residual(problem.target())));
        }
        return reached;
    }

    @Override
    public DriveResponse finer() {
        Grid grid = space.grid();
        boolean room = !problem.isOpen() || grid.points() <= 64;
        return new GridResponse(
                problem,
                room ? new Space(new Grid(2 * grid.points(), Math.sqrt(2) * grid.extent()), space.absorbing()) : space,
                rule.finer(2));
    }

    @Override
    public double cost() {
        return cost(problem.system().drive().knots());
    }

    @Override
    public double cost(Knots knots) {
        Drive drive = problem.system().drive();
        int points = space.grid().points();
        long steps = rule.over(knots, new double[] {drive.duration()}).steps();
        // Friction shrinks a matrix several times in each flight, and each time takes longer than the flight.
        double shrinkings = OpenFlight.shrinkings(problem.bath().damping() * drive.duration() / (double) steps / 2);
        double ofWaves = problem.system().potential().typed().isPresent() ? 3 : 1.3;
        double stepping = problem.isOpen() ? 1 + 1.3 * shrinkings : ofWaves;
        // The start and the target are put on the grid: from a formula, or else from a mesh.
        double sampling = (problem.system().isHarmonic() ? 0.6e-6 : 4e-6)
                * problem.first().populations().length
                * points;
        return stepping * problem.seconds(points, steps) + sampling;
    }
}
