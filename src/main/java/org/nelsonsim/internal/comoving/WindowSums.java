package org.nelsonsim.internal.comoving;

import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.wave.Grid;

/**
 * The moments of a state on a grid, within a window or over all of it.
 *
 * @param inside the probability within the window, by which the moments are divided
 * @param mean in the laboratory
 * @param chirp the dynamical phase α
 */
public record WindowSums(double inside, double mean, double variance, double kurtosis, double chirp) {
    /** Within the problem's window about the trap's centre. {@code diagonal} is the state's own. */
    static WindowSums of(GridProblem problem, GridState state, GridState.Diagonal diagonal, TrapSetting setting) {
        double centre = setting.position() - state.frame().position();
        return of(
                state.grid(),
                state.frame(),
                diagonal,
                new Interval(centre, centre).widened(problem.window()),
                problem.particle().diffusion());
    }

    /** The share of a point's cell that lies within the window, at a distance from the trap's centre. */
    static double share(double distance, double window, Grid grid) {
        return Math.max(0, Math.min(1, 0.5 + (window - Math.abs(distance)) / grid.spacing()));
    }

    /** {@code window} is in the frame, and may be infinite. */
    static WindowSums of(Grid grid, Frame frame, GridState.Diagonal diagonal, Interval window, double diffusion) {
        double inside = Math.max(Double.MIN_NORMAL, moment(grid, diagonal, window, 0, 0));
        double shift = moment(grid, diagonal, window, 0, 1) / inside;
        double variance =
                Math.max(1e-6 * grid.spacing() * grid.spacing(), moment(grid, diagonal, window, shift, 2) / inside);
        double flow = 0;
        for (int j = 0; j < grid.points(); j++) {
            flow += window.contains(grid.position(j)) ? (grid.position(j) - shift) * diagonal.current()[j] : 0;
        }
        return new WindowSums(
                inside,
                frame.position() + shift,
                variance,
                moment(grid, diagonal, window, shift, 4) / inside / variance / variance,
                flow * grid.spacing() / (4 * diffusion * inside * variance));
    }

    /** Hermite's cubics add up to the plain sum, which is spectrally accurate, and are of order 4 at the window's ends. */
    private static double moment(Grid grid, GridState.Diagonal diagonal, Interval window, double about, int power) {
        double spacing = grid.spacing();
        double sum = 0;
        double before = 0;
        double slopeBefore = 0;
        for (int j = 0; j < grid.points(); j++) {
            double y = grid.position(j) - about;
            double lower = 1;
            for (int i = 1; i < power; i++) {
                lower *= y;
            }
            double factor = power == 0 ? 1 : lower * y;
            double value = factor * diagonal.density()[j];
            double slope = spacing * (factor * diagonal.slope()[j] + power * lower * diagonal.density()[j]);
            double start = grid.position(j) - spacing;
            if (start >= window.low() && start + spacing <= window.high()) {
                sum += (before + value) / 2 + (slopeBefore - slope) / 12;
            } else if (start < window.high() && start + spacing > window.low()) {
                sum += integral(before, slopeBefore, value, slope, Math.min(1, (window.high() - start) / spacing))
                        - integral(before, slopeBefore, value, slope, Math.max(0, (window.low() - start) / spacing));
            }
            before = value;
            slopeBefore = slope;
        }
        return spacing * sum;
    }

    private static double integral(double left, double leftSlope, double right, double rightSlope, double until) {
        double square = 3 * (right - left) - 2 * leftSlope - rightSlope;
        double cube = leftSlope + rightSlope - 2 * (right - left);
        return until * (left + until * (leftSlope / 2 + until * (square / 3 + until * cube / 4)));
    }
}
