package org.nelsonsim.internal.classical;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.potential.TrapSetting;

/**
 * Kramers's equation by Strang's splitting on an even grid in position and velocity: half the bath, half a kick, a flight,
 * half a kick and half the bath. Each part moves probability by a {@link Stencil}. What leaves the grid is counted.
 */
final class PhaseDensity implements GridDensity {
    private static final int FINE = 32;

    private final ClassicalTrap trap;
    private final EvenAxis space;
    private final EvenAxis speeds;
    /** The probability of each point, by velocity and then by position. */
    private double[][] rows;

    private GridFrame frame;
    private double gone;

    PhaseDensity(ClassicalTrap trap, EvenAxis space, EvenAxis speeds, GridFrame frame) {
        this.trap = trap;
        this.space = space;
        this.speeds = speeds;
        this.frame = frame;
        rows = gibbs(trap.start);
        double total = total();
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> row[i] / total));
    }

    private PhaseDensity(PhaseDensity other) {
        trap = other.trap;
        space = other.space;
        speeds = other.speeds;
        rows = Arrays.stream(other.rows).map(double[]::clone).toArray(double[][]::new);
        frame = other.frame;
        gone = other.gone;
    }

    private double[][] gibbs(Gibbs state) {
        double[] densities = Arrays.stream(positions())
                .map(position -> state.density(position, space.spacing() / 2, space.spacing() / 2))
                .toArray();
        double variance = state.thermalEnergy() / trap.mass;
        return IntStream.range(0, speeds.size())
                .mapToObj(j -> {
                    double velocity = frame.velocity() + speeds.at(j);
                    double weight = space.spacing()
                            * speeds.spacing()
                            * StrictMath.exp(-velocity * velocity / (2 * variance))
                            / Math.sqrt(2 * Math.PI * variance);
                    return Arrays.stream(densities)
                            .map(density -> weight * density)
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    @Override
    public GridDensity copy() {
        return new PhaseDensity(this);
    }

    @Override
    public void advance(DoubleFunction<TrapSetting> settings, double from, double to) {
        double step = to - from;
        double before = total();
        relax(step / 2);
        kick(settings.apply(from), step / 2);
        Arrays.setAll(
                rows, j -> Stencil.of(speeds.at(j) * step / space.spacing(), 0).apply(rows[j]));
        frame = frame.advanced(trap, settings, from, to);
        kick(settings.apply(to), step / 2);
        relax(step / 2);
        gone += before - total();
    }

    /** The exact friction and noise, in as many parts as the stencil needs. */
    private void relax(double time) {
        double rate = trap.drag / trap.mass;
        double thermal = trap.thermalEnergy / trap.mass / (speeds.spacing() * speeds.spacing());
        // After twenty times of damping the velocity has forgotten everything.
        double damping = Math.min(20, rate * time);
        int parts = (int) Math.ceil(2 * damping * thermal / Stencil.MOST_VARIANCE);
        double loss = StrictMath.expm1(-damping / parts);
        double variance = -thermal * StrictMath.expm1(-2 * damping / parts);
        Stencil[] stencils = new Stencil[rows.length];
        Arrays.setAll(stencils, j -> Stencil.of(loss * speeds.at(j) / speeds.spacing(), variance));
        for (int part = 0; part < parts; part++) {
            double[][] next = new double[rows.length][space.size()];
            for (int j = 0; j < rows.length; j++) {
                int first = j + stencils[j].first();
                for (int k = Math.max(0, -first); k < Math.min(Stencil.SIZE, rows.length - first); k++) {
                    add(next[first + k], stencils[j].weights()[k], rows[j]);
                }
            }
            rows = next;
        }
    }

    private static void add(double[] sum, double factor, double[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    private void kick(TrapSetting setting, double time) {
        double[] slopes = trap.potential.slopes(positions(), setting);
        double force = frame.force(trap, setting);
        double[] column = new double[rows.length];
        for (int i = 0; i < slopes.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                column[j] = rows[j][i];
            }
            double[] moved = Stencil.of((-slopes[i] - force) * time / trap.mass / speeds.spacing(), 0)
                    .apply(column);
            for (int j = 0; j < rows.length; j++) {
                rows[j][i] = moved[j];
            }
        }
    }

    private double total() {
        return Arrays.stream(bySpeed()).reduce(0, Double::sum);
    }

    double[] bySpeed() {
        double[] sums = new double[rows.length];
        for (int j = 0; j < rows.length; j++) {
            for (double mass : rows[j]) {
                sums[j] += mass;
            }
        }
        return sums;
    }

    double[] byPosition() {
        double[] sums = new double[space.size()];
        Arrays.stream(rows).forEach(row -> add(sums, 1, row));
        return sums;
    }

    /** The sum of the eighth differences along the positions or the velocities. It is small where the grid resolves. */
    double roughness(boolean alongSpeeds) {
        double[] binomials = {1, -8, 28, -56, 70, -56, 28, -8, 1};
        double sum = 0;
        for (int j = 0; j < rows.length - (alongSpeeds ? 8 : 0); j++) {
            for (int i = 0; i < rows[j].length - (alongSpeeds ? 0 : 8); i++) {
                double difference = 0;
                for (int k = 0; k < binomials.length; k++) {
                    difference += binomials[k] * (alongSpeeds ? rows[j + k][i] : rows[j][i + k]);
                }
                sum += Math.abs(difference);
            }
        }
        return sum / 256;
    }

    double gone() {
        return gone;
    }

    @Override
    public double[] positions() {
        return IntStream.range(0, space.size())
                .mapToDouble(i -> frame.position() + space.at(i))
                .toArray();
    }

    /** What has left the grid is put on its first node, for outside a finite well all positions take the same work. */
    @Override
    public double[] masses() {
        double[] masses = byPosition();
        masses[0] += gone;
        return masses;
    }

    @Override
    public void scale(double[] factors) {
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> row[i] * factors[i]));
        gone *= factors[0];
    }

    @Override
    public double distance(GridDensity other) {
        double[][] theirs = ((PhaseDensity) other).rows;
        double sum = 0;
        for (int j = 0; j < rows.length; j++) {
            for (int i = 0; i < rows[j].length; i++) {
                sum += Math.abs(rows[j][i] - theirs[j][i]);
            }
        }
        return sum / 2;
    }

    @Override
    public Profile profile(boolean fine) {
        int parts = fine || trap.window.isPresent() ? FINE : 1;
        double[] masses = byPosition();
        double[] nodes = Gibbs.divided(positions(), parts);
        double[] values = new double[nodes.length];
        for (int part = 0; part < parts; part++) {
            double[] shifted = Stencil.of(-(double) part / parts, 0).apply(masses);
            for (int i = 0; i * parts + part < values.length; i++) {
                values[i * parts + part] = shifted[i] / space.spacing();
            }
        }
        return new Profile(nodes, values);
    }

    @Override
    public double edge() {
        double[] positions = byPosition();
        double[] velocities = bySpeed();
        return Math.abs(gone)
                + Math.abs(positions[0])
                + Math.abs(positions[positions.length - 1])
                + Math.abs(velocities[0])
                + Math.abs(velocities[velocities.length - 1]);
    }

    @Override
    public double kineticEnergy() {
        double[] masses = bySpeed();
        double sum = 0;
        for (int j = 0; j < masses.length; j++) {
            sum += masses[j] * (frame.velocity() + speeds.at(j)) * (frame.velocity() + speeds.at(j));
        }
        return trap.mass * sum / 2;
    }

    @Override
    public double[] rootDifference() {
        double[][] target = gibbs(trap.target);
        int size = space.size();
        return IntStream.range(0, rows.length * size)
                .mapToDouble(
                        k -> Math.sqrt(Math.max(0, rows[k / size][k % size])) - Math.sqrt(target[k / size][k % size]))
                .toArray();
    }

    @Override
    public double overlap() {
        double[][] target = gibbs(trap.target);
        double sum = 0;
        for (int j = 0; j < rows.length; j++) {
            for (int i = 0; i < rows[j].length; i++) {
                sum += Math.sqrt(Math.max(0, rows[j][i]) * target[j][i]);
            }
        }
        return sum;
    }
}
