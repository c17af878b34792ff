package org.nelsonsim.internal.comoving;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.sde.Kernel;

/** One pass of a state through the protocol on one grid, with all that it showed. */
public final class Trial {
    private static final double SMALL_SECONDS = 0.03;

    /** Less probability than this near the grid's edge moves no result by 1e-6. */
    static final double SPILL = 1e-9;

    private static final double GROSS_SPILL = 1e-5;
    private static final double TAIL = 1e-10;
    private static final int MOST_PICTURES = 400;
    private static final int PROBED_PLACES = 100;

    /** What a pass is for. */
    enum Purpose {
        /** It stops after its first steps. */
        PROBE,
        /** It stops once the state has plainly left the grid. */
        TRY,
        FINISH,
        /** On halved steps. It measures the costs too. */
        CHECK
    }

    /**
     * The state at a recorded time. The fidelity and the survival are NaN before the protocol's end.
     *
     * @param reach in the laboratory
     */
    public record Seen(WindowSums sums, Frame frame, Interval reach, double energy, double fidelity, double survival) {}

    /** Where the state was at one time. {@code reach} is in the frame. */
    record Place(double time, Frame frame, Interval reach) {}

    private final GridProblem problem;
    private final Space space;
    private final TimeGrid steps;
    private final Timeline timeline;
    private final Drive drive;
    private final List<Seen> records = new ArrayList<>();
    private final NavigableMap<Integer, GridState.Diagonal> pictures = new TreeMap<>();
    private final List<Place> track = new ArrayList<>();
    private double positionSpill;
    private double momentumSpill;
    private double energyCost;
    private double phaseCost;

    Trial(GridProblem problem, Space space, TimeGrid steps, Timeline timeline, Purpose purpose) {
        this.problem = problem;
        this.space = space;
        this.steps = steps;
        this.timeline = timeline;
        drive = problem.system().drive();
        GridPass pass = new GridPass(problem.start(space, kernel()), drive, steps);
        arrive(pass, 0);
        double[] edges = steps.edges();
        long stride = purpose == Purpose.CHECK ? 4 : 2;
        for (int cell = 1; cell < edges.length; cell++) {
            long count = steps.stepsUntil(edges[cell]) - steps.stepsUntil(edges[cell - 1]);
            double from = edges[cell - 1];
            for (long taken = 0; taken < count; taken += stride) {
                if (purpose == Purpose.PROBE && track.size() > PROBED_PLACES) {
                    return;
                }
                if (purpose == Purpose.TRY && !(Math.max(positionSpill, momentumSpill) <= GROSS_SPILL)) {
                    return;
                }
                double to = taken + stride >= count
                        ? edges[cell]
                        : edges[cell - 1] + (double) (taken + stride) * steps.stepAfter(edges[cell - 1]);
                if (purpose == Purpose.CHECK && to <= drive.duration()) {
                    addCosts(pass, from, to);
                }
                arrive(pass, to);
                from = to;
            }
        }
    }

    /** By Simpson's rule. */
    private void addCosts(GridPass pass, double from, double to) {
        int piece = drive.knots().pieceAfter(from);
        double[] times = {from, (from + to) / 2, to};
        for (int node = 0; node < times.length; node++) {
            pass.approach(times[node]);
            GridState state = pass.state();
            TrapSetting setting = drive.on(piece, times[node]);
            double weight = (node == 1 ? 4 : 1) * (to - from) / 6;
            double chirp =
                    WindowSums.of(problem, state, state.diagonal(), setting).chirp();
            energyCost += weight * state.energy(setting);
            phaseCost += weight * chirp * chirp;
        }
    }

    private void arrive(GridPass pass, double time) {
        pass.approach(time);
        double kick = pass.passKick();
        GridState state = pass.state();
        TrapSetting setting = drive.after(time);
        GridState.Diagonal diagonal = state.diagonal();
        Interval reach = reach(diagonal.density());
        track.add(new Place(time, state.frame(), reach));
        positionSpill = Math.max(positionSpill, spill(state, diagonal.density(), setting));
        momentumSpill = Math.max(momentumSpill, state.momentumSpill());
        if (kick != 0) {
            WindowSums sums = WindowSums.of(problem, state, diagonal, setting);
            double distance = sums.mean() - setting.position();
            energyCost += kick * (sums.variance() + distance * distance) / 2;
        }
        int record = records.size();
        if (record < timeline.size() && time == timeline.times()[record]) {
            boolean ended = record >= timeline.end();
            double position = state.frame().position();
            records.add(new Seen(
                    WindowSums.of(problem, state, diagonal, setting),
                    state.frame(),
                    new Interval(position + reach.low(), position + reach.high()),
                    state.energy(setting),
                    ended ? fidelity(state, record) : Double.NaN,
                    ended ? problem.survival(state, reach) : Double.NaN));
            if (record % (1 + timeline.size() / MOST_PICTURES) == 0
                    || record == timeline.end()
                    || record == timeline.size() - 1) {
                pictures.put(record, diagonal);
            }
        }
    }

    private double fidelity(GridState state, int record) {
        return record > timeline.end() && problem.keepsFidelity()
                ? records.get(timeline.end()).fidelity()
                : problem.fidelity(state);
    }

    /** The probability in the grid's outer quarter. An absorbing grid has only to keep the window clear. */
    private double spill(GridState state, double[] density, TrapSetting setting) {
        if (space.absorbing()) {
            return Math.abs(setting.position() - state.frame().position()) + problem.window() <= space.clearExtent()
                    ? 0
                    : 1;
        }
        double sum = 0;
        for (int j = 0; j < density.length / 8; j++) {
            sum += density[j] + density[density.length - 1 - j];
        }
        return sum * space.grid().spacing();
    }

    private Interval reach(double[] density) {
        Grid grid = space.grid();
        int low = 0;
        int high = density.length - 1;
        for (double sum = density[low]; low < high - 1 && sum * grid.spacing() < TAIL; sum += density[low]) {
            low++;
        }
        for (double sum = density[high]; high > low + 1 && sum * grid.spacing() < TAIL; sum += density[high]) {
            high--;
        }
        return new Interval(grid.position(low), grid.position(high)).widened(grid.spacing());
    }

    /** The largest difference at a record: of the variances, relative; of the means, in widths; and of the probabilities. */
    double gap(Trial other, int record) {
        Seen own = records.get(record);
        Seen theirs = other.records.get(record);
        double moments = Math.max(
                Math.abs(own.sums().variance() / theirs.sums().variance() - 1),
                Math.abs(own.sums().mean() - theirs.sums().mean())
                        / Math.sqrt(own.sums().variance()));
        // The moments of a nearly empty window need not be as exact.
        double gap = Math.max(
                moments * Math.min(1, 100 * own.sums().inside()),
                Math.abs(own.sums().inside() - theirs.sums().inside()));
        if (record >= timeline.end()) {
            gap = Math.max(
                    gap,
                    Math.max(
                            Math.abs(own.fidelity() - theirs.fidelity()),
                            Math.abs(own.survival() - theirs.survival())));
        }
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
    }

    boolean isComplete() {
        return records.size() == timeline.size();
    }

    /** A state that is not finite has spilled. */
    double positionSpill() {
        return Double.isNaN(positionSpill) ? 1 : positionSpill;
    }

    double momentumSpill() {
        return Double.isNaN(momentumSpill) ? 1 : momentumSpill;
    }

    List<Place> track() {
        return track;
    }

    /** The nearest earlier record whose density was kept, with that density. Every snapshot's is. */
    Map.Entry<Integer, GridState.Diagonal> picture(int record) {
        return Objects.requireNonNull(pictures.floorEntry(record));
    }

    public Space space() {
        return space;
    }

    public TimeGrid steps() {
        return steps;
    }

    public Seen at(int record) {
        return records.get(record);
    }

    public double[] series(ToDoubleFunction<Seen> quantity) {
        return records.stream().mapToDouble(quantity).toArray();
    }

    /** ∫E dt over the protocol, kicks included, if this pass is the check. */
    public double energyCost() {
        return energyCost;
    }

    /** ∫α² dt, likewise. */
    public double phaseCost() {
        return phaseCost;
    }

    /** Compiling the vector loops takes longer than a small trial. Both kernels give the same bits. */
    Kernel kernel() {
        return problem.seconds(space.grid().points(), steps) < SMALL_SECONDS ? Kernel.SCALAR : Kernel.fastest();
    }
}
