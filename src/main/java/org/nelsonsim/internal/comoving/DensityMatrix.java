package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.WaveSamples;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.sde.Kernel;

/**
 * ρ(x, x′) on a travelling grid, under Caldeira and Leggett's master equation in Lindblad's form. A step is Chin's scheme
 * 4A (Phys. Lett. A 226, 344) between the potential and the exact {@link OpenFlight}. It is of order 4 and never steps
 * backward in time, which diffusion forbids.
 */
public final class DensityMatrix implements GridState {
    private final Particle particle;
    private final Bath bath;
    private final TrapPotential trap;
    private final Space space;
    private final Grid grid;
    private final ComplexMatrix matrix;
    private final MatrixReadings readings;
    private final SampledPotential potential;

    private final FrameSpring spring;

    private double position;
    private double momentum;

    private double preparedStep = Double.NaN;
    private @Nullable OpenFlight flight;

    /** The body must be quantum, with no mean field. */
    public DensityMatrix(TrapSystem system, Mixture start, Space space, Kernel kernel) {
        this.space = space;
        Body.Quantum body = (Body.Quantum) system.body();
        particle = body.particle();
        bath = body.bath();
        trap = system.potential();
        grid = space.grid();
        TrapSetting initial = system.drive().initial();
        position = space.absorbing() ? initial.position() : start.mean();
        spring = new FrameSpring(system);
        potential = new SampledPotential(trap, grid, particle);
        matrix = new ComplexMatrix(grid.points(), kernel);
        readings = new MatrixReadings(matrix, grid);
        for (Field wave : Waves.weighted(start.wavesOn(grid, new Frame(position, 0)), start.populations())) {
            matrix.addProjector(wave);
        }
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Frame frame() {
        return new Frame(position, momentum);
    }

    @Override
    public void advance(Drive drive, int piece, double from, double to, long steps) {
        double dt = (to - from) / (double) steps;
        if (flight == null || Math.abs(dt - preparedStep) > 1e-10 * dt) {
            flight = new OpenFlight(grid, particle, bath, dt / 2);
            preparedStep = dt;
        }
        OpenFlight half = flight;
        double spread = half.spreadAfter() + half.spreadBefore();
        // Just inside the ends, for a typed potential may jump there.
        applyPotential(drive.on(piece, from + 1e-10 * dt), dt / 6, 0, half.spreadBefore());
        for (long step = 1; step <= steps; step++) {
            fly(half);
            applyPotential(drive.on(piece, from + ((double) step - 0.5) * dt), 2 * dt / 3, dt * dt * dt / 72, spread);
            fly(half);
            if (step < steps) {
                applyPotential(drive.on(piece, from + (double) step * dt), dt / 3, 0, spread);
            }
        }
        applyPotential(drive.on(piece, to - 1e-10 * dt), dt / 6, 0, half.spreadAfter());
    }

    private void fly(OpenFlight half) {
        half.apply(matrix);
        position += momentum / particle.mass() * half.coasting();
        momentum *= half.remaining();
    }

    /**
     * The frame takes the mean impulse, and the matrix the rest.
     *
     * @param gradient the weight of Chin's double commutator, a time cubed
     * @param spread the variance that the momentum gains
     */
    private void applyPotential(TrapSetting setting, double length, double gradient, double spread) {
        double[] probability = readings.probability();
        double[] values = potential.about(position, setting, probability);
        double[] slopes = potential.slopes();
        int points = grid.points();
        double[] correction = new double[points];
        Arrays.setAll(correction, j -> gradient * slopes[j] * slopes[j] / particle.mass());
        double mean = length * potential.force();
        for (int j = 1; j < points - 1; j++) {
            mean += probability[j] * (correction[j + 1] - correction[j - 1]) / (2 * grid.spacing());
        }
        double impulse = space.absorbing()
                ? tie(setting.position() - position, length)
                : mean / Arrays.stream(probability).reduce(0, Double::sum);
        momentum += impulse;
        Field factors = new Field(points);
        for (int j = 0; j < points; j++) {
            double y = grid.position(j);
            factors.real()[j] = StrictMath.exp(Math.max(-100, -length / 2 * space.absorption(y, particle.diffusion())));
            factors.turn(j, (correction[j] - length * values[j] - impulse * y) / particle.hbar());
        }
        double squaredHbar = particle.hbar() * particle.hbar();
        ComplexMatrix.Weights coherence = coherence(
                spread / (2 * squaredHbar), 2 * gradient * bath.positionDiffusion(particle) / squaredHbar, slopes);
        matrix.applyDiagonal(factors, Optional.of(coherence));
    }

    /**
     * exp(−decay · (x − x′)²), times the part of Chin's correction that D_x causes:
     * 1 + gain · (V′(x) − V′(x′))². At a steep wall the product is held to 1.
     */
    private ComplexMatrix.Weights coherence(double decay, double gain, double[] slopes) {
        int points = grid.points();
        double[] byDistance = new double[2 * points];
        for (int d = 0; d < points; d++) {
            double distance = d * grid.spacing();
            byDistance[points + d] = StrictMath.exp(Math.max(-200, -decay * distance * distance));
            byDistance[points - d] = byDistance[points + d];
        }
        return (row, column) -> {
            double weight = byDistance[points + row - column];
            if (gain > 0) {
                double difference = slopes[column] - slopes[row];
                return Math.min(1, weight * (1 + gain * difference * difference));
            }
            return weight;
        };
    }

    /** The impulse of the spring and its damper, and what makes up for the friction on the frame. */
    private double tie(double newLag, double length) {
        return spring.impulse(newLag, length) - StrictMath.expm1(-bath.damping() * length) * momentum;
    }

    @Override
    public void kick(double strength, double centre) {
        // A tied grid keeps its course.
        double distance = space.absorbing() ? position - centre : 0;
        momentum -= strength * (position - centre - distance);
        Field factors = new Field(grid.points());
        for (int j = 0; j < grid.points(); j++) {
            double y = grid.position(j);
            factors.setPhase(j, -strength * y * (distance + y / 2) / particle.hbar());
        }
        matrix.applyDiagonal(factors, Optional.empty());
    }

    @Override
    public Diagonal diagonal() {
        return readings.diagonal(particle.diffusion());
    }

    @Override
    public double energy(TrapSetting setting) {
        double[] probability = readings.probability();
        double[] current = diagonal().current();
        double[] bends = readings.squaredSlopes();
        double distance = position - setting.position();
        double window = trap.window().orElse(Double.POSITIVE_INFINITY);
        double energy = 0;
        double inside = 0;
        for (int j = 0; j < probability.length; j++) {
            double y = grid.position(j);
            double share = WindowSums.share(distance + y, window, grid);
            // Round-off in the tails must not be weighed with a high wall.
            double external = probability[j] < 1e-14 ? 0 : probability[j] * trap.at(position + y, setting);
            energy += share
                    * (external
                            + particle.hbar() * particle.diffusion() * bends[j]
                            + momentum * current[j] * grid.spacing());
            inside += share * probability[j];
        }
        return energy / Math.max(Double.MIN_NORMAL, inside) + momentum * momentum / (2 * particle.mass());
    }

    private Uhlmann against(Mixture target) {
        List<Field> waves = target.wavesOn(grid, frame());
        return new Uhlmann(readings.factorOn(waves), Waves.weighted(waves, target.populations()));
    }

    @Override
    public double fidelity(Mixture target) {
        return against(target).fidelity();
    }

    @Override
    public double[] residual(Mixture target) {
        return against(target).residual();
    }

    @Override
    public double probabilityIn(Mixture states) {
        return readings.probabilityIn(states.wavesOn(grid, frame()));
    }

    @Override
    public double momentumSpill() {
        double[] spectrum = readings.spectrum();
        return IntStream.range(0, spectrum.length / 8)
                .mapToDouble(j -> Math.abs(spectrum[j]) + Math.abs(spectrum[spectrum.length - 1 - j]))
                .reduce(0, Double::sum);
    }

    @Override
    public WaveSamples samples() {
        return new WaveSamples(
                position + grid.position(0), grid.spacing(), momentum / particle.hbar(), readings.waves());
    }
}
