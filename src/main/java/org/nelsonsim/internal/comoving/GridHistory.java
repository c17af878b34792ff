package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.wave.Density;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.scenario.Route;

/** The distribution of the position that a planned pass has recorded. */
public final class GridHistory implements PositionHistory {
    private final TravellingSolution solution;
    private final Trial trial;
    private final Optional<DiscretisationError> error;
    private final Map<Integer, Density> densities = new ConcurrentHashMap<>();

    public GridHistory(TravellingSolution solution) {
        this.solution = solution;
        trial = solution.first();
        error = solution.error();
    }

    @Override
    public RouteName route() {
        return RouteName.of(Route.WAVE);
    }

    @Override
    public double mean(int record) {
        return trial.at(record).sums().mean();
    }

    @Override
    public double variance(int record) {
        return trial.at(record).sums().variance();
    }

    @Override
    public double kurtosis(int record) {
        return trial.at(record).sums().kurtosis();
    }

    @Override
    public double below(int record, double position) {
        Interval window = window(record);
        double low = belowAnywhere(record, window.low());
        double inside = belowAnywhere(record, window.high()) - low;
        return Math.max(0, Math.min(1, (belowAnywhere(record, position) - low) / Math.max(Double.MIN_NORMAL, inside)));
    }

    private double belowAnywhere(int record, double position) {
        return inFrame(record).below(position - trial.at(record).frame().position());
    }

    @Override
    public double density(int record, double position) {
        Trial.Seen seen = trial.at(record);
        return window(record).contains(position)
                ? inFrame(record).at(position - seen.frame().position())
                        / seen.sums().inside()
                : 0;
    }

    @Override
    public Interval reach(int record) {
        Interval reach = trial.at(record).reach();
        Interval window = window(record);
        Interval both = new Interval(Math.max(reach.low(), window.low()), Math.min(reach.high(), window.high()));
        return both.length() > 0 ? both : window;
    }

    @Override
    public Optional<DiscretisationError> error() {
        return error;
    }

    @Override
    public double survivalError(int record) {
        return solution.errorOf(Trial.Seen::survival)[record];
    }

    private Interval window(int record) {
        double centre = solution.problem()
                .system()
                .drive()
                .after(solution.timeline().times()[record])
                .position();
        return new Interval(centre, centre).widened(solution.problem().window());
    }

    /** All that is on the grid, the window aside, about the frame's position. */
    public Density inFrame(int record) {
        Map.Entry<Integer, GridState.Diagonal> picture = trial.picture(record);
        return densities.computeIfAbsent(picture.getKey(), kept -> {
            boolean snapshot = Arrays.binarySearch(solution.timeline().snapshots(), kept) >= 0;
            long points = trial.space().grid().points();
            long affordable = (snapshot ? 1 << 26 : 1 << 20) / (points * points);
            return refined(picture.getValue(), (int) Math.max(1, Math.min(snapshot ? 16 : 3, affordable)));
        });
    }

    /** A density has twice the band of its waves, so its values and its slopes together tell it exactly between the points. */
    private Density refined(GridState.Diagonal diagonal, int parts) {
        Grid grid = trial.space().grid();
        double[] values = new double[grid.points() * parts];
        for (int part = 0; part < parts; part++) {
            double fraction = (double) part / parts;
            double sine = StrictMath.sin(Math.PI * fraction) / Math.PI;
            for (int i = 0; i < grid.points(); i++) {
                double sum = 0;
                for (int j = 0; part > 0 && j < grid.points(); j++) {
                    double distance = i + fraction - j;
                    sum += (diagonal.density()[j] + distance * grid.spacing() * diagonal.slope()[j])
                            / (distance * distance);
                }
                values[i * parts + part] = part == 0 ? diagonal.density()[i] : sine * sine * sum;
            }
        }
        return new Density(grid.position(0), grid.spacing() / parts, values);
    }
}
