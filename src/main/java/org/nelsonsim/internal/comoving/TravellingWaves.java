package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.NodalDrift;
import org.nelsonsim.internal.wave.Potential;
import org.nelsonsim.internal.wave.ReliableWave;
import org.nelsonsim.internal.wave.WaveSamples;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.sde.Kernel;

/**
 * One wave, or a mixture of waves, with no bath. Each kick hands the mean force to the frame and the rest to the waves,
 * which is exact whatever that force is. The splitting is Blanes and Moan's of order 4 with six flights (J. Comput. Appl.
 * Math. 142, 313). It needs no gradient, so it holds for a mean field too.
 */
public final class TravellingWaves implements GridState {
    /** The flights of a step. */
    public static final int STAGES = 6;

    /** Up to the middle of a step, which is symmetric. */
    private static final double[] KICKS = {
        0.0829844064174052, 0.396309801498368, -0.0390563049223486, 0.1195241940131508
    };

    private static final double[] FLIGHTS = {0.245298957184271, 0.604872665711080, -0.350171622895351};

    private final Body.Quantum body;
    private final TrapPotential trap;
    private final Particle particle;
    private final Space space;
    private final Grid grid;

    /** Each is scaled by the root of its population. */
    private final List<Field> waves;

    private final SampledPotential potential;
    private final FreeFlight flight;
    private final Phases phases;
    private final double[] probability;
    private final double[] ownField;
    private final double[] offsets;

    private final FrameSpring spring;

    private double position;
    private double momentum;

    private double[] transmission = {};
    private double transmissionStep;

    public TravellingWaves(TrapSystem system, Mixture start, Space space, Kernel kernel) {
        this.space = space;
        body = (Body.Quantum) system.body();
        trap = system.potential();
        particle = body.particle();
        grid = space.grid();
        TrapSetting initial = system.drive().initial();
        position = space.absorbing() ? initial.position() : start.mean();
        spring = new FrameSpring(system);
        waves = weighted(start);
        potential = new SampledPotential(trap, grid, particle);
        flight = new FreeFlight(grid, particle.diffusion(), FLIGHTS, kernel);
        phases = new Phases(grid.points());
        probability = new double[grid.points()];
        ownField = new double[grid.points()];
        offsets = IntStream.range(0, grid.points()).mapToDouble(grid::position).toArray();
    }

    private List<Field> weighted(Mixture mixture) {
        return Waves.weighted(mixture.wavesOn(grid, frame()), mixture.populations());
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
        flight.prepare(dt);
        // Just inside the ends, for a typed potential may jump there.
        applyPotential(drive.on(piece, from + 1e-10 * dt), KICKS[0] * dt);
        for (long step = 0; step < steps; step++) {
            double elapsed = 0;
            for (int stage = 1; stage <= STAGES; stage++) {
                int kind = Math.min(stage - 1, STAGES - stage);
                for (Field wave : waves) {
                    flight.fly(kind, wave);
                }
                position += momentum / particle.mass() * FLIGHTS[kind] * dt;
                elapsed += FLIGHTS[kind];
                if (stage == STAGES / 2 && space.absorbing()) {
                    absorb(dt);
                }
                boolean last = stage == STAGES && step == steps - 1;
                double share = stage == STAGES && !last ? 2 * KICKS[0] : KICKS[Math.min(stage, STAGES - stage)];
                applyPotential(
                        drive.on(piece, last ? to - 1e-10 * dt : from + ((double) step + elapsed) * dt), share * dt);
            }
        }
    }

    private void applyPotential(TrapSetting setting, double length) {
        double total = sumProbability();
        double[] external = potential.about(position, setting, probability);
        double impulse = space.absorbing()
                ? spring.impulse(setting.position() - position, length)
                : length * potential.force() / total;
        momentum += impulse;
        fillOwnField(setting, false);
        double[] angles = phases.angles();
        double perEnergy = -length / particle.hbar();
        double perLength = -impulse / particle.hbar();
        for (int j = 0; j < angles.length; j++) {
            angles[j] = perEnergy * (external[j] + ownField[j]) + perLength * offsets[j];
        }
        turn();
    }

    private void turn() {
        Field factors = phases.factors();
        for (Field wave : waves) {
            Waves.multiply(wave, factors);
        }
    }

    /** Fills the probability at each point, and returns their sum. */
    private double sumProbability() {
        Arrays.fill(probability, 0);
        for (Field wave : waves) {
            double[] real = wave.real();
            double[] imaginary = wave.imaginary();
            for (int j = 0; j < real.length; j++) {
                probability[j] += real[j] * real[j] + imaginary[j] * imaginary[j];
            }
        }
        double total = 0;
        for (double share : probability) {
            total += share;
        }
        return total;
    }

    private void fillOwnField(TrapSetting setting, boolean forEnergy) {
        if (!setting.hasMeanField()) {
            Arrays.fill(ownField, 0);
            return;
        }
        double quantum = body.transverseQuantum().orElse(Double.POSITIVE_INFINITY);
        DoubleUnaryOperator saturation = !body.crossover()
                ? cubic -> 1
                : forEnergy
                        ? cubic -> Hamiltonian.energySaturation(cubic, quantum)
                        : cubic -> Hamiltonian.saturation(cubic, quantum);
        Potential.meanField(setting.interactions(), grid.spacing(), probability, saturation, ownField);
    }

    /** Once in a step, for a flight backward in time would undo it. */
    private void absorb(double dt) {
        if (!(Math.abs(dt - transmissionStep) <= 1e-10 * dt)) {
            transmissionStep = dt;
            transmission = Arrays.stream(offsets)
                    .map(y -> StrictMath.exp(-dt / 2 * space.absorption(y, particle.diffusion())))
                    .toArray();
        }
        for (Field wave : waves) {
            for (int j = 0; j < transmission.length; j++) {
                wave.real()[j] *= transmission[j];
                wave.imaginary()[j] *= transmission[j];
            }
        }
    }

    @Override
    public void kick(double strength, double centre) {
        double distance = position - centre;
        double unshared = space.absorbing() ? distance : 0;
        momentum -= strength * (distance - unshared);
        Arrays.setAll(phases.angles(), j -> -strength * offsets[j] * (offsets[j] / 2 + unshared) / particle.hbar());
        turn();
    }

    @Override
    public Diagonal diagonal() {
        int points = grid.points();
        Diagonal sums = new Diagonal(new double[points], new double[points], new double[points]);
        double perLength = 1 / grid.spacing();
        double flux = 2 * particle.diffusion() * perLength;
        for (Field wave : waves) {
            Field slopes = flight.slopes(wave);
            for (int j = 0; j < points; j++) {
                double real = wave.real()[j];
                double imaginary = wave.imaginary()[j];
                sums.density()[j] += perLength * wave.squared(j);
                sums.slope()[j] += 2 * perLength * (real * slopes.real()[j] + imaginary * slopes.imaginary()[j]);
                sums.current()[j] += flux * (real * slopes.imaginary()[j] - imaginary * slopes.real()[j]);
            }
        }
        return sums;
    }

    /** Nelson's drift in the frame, if the state is pure. */
    public Optional<NodalDrift> pureDrift() {
        if (waves.size() > 1) {
            return Optional.empty();
        }
        // The planned points are as few as the spectrum allows, which is too few for cubics.
        Field wave = waves.get(0);
        Grid doubled = new Grid(2 * grid.points(), grid.extent(), grid.centre());
        return Optional.of(new NodalDrift(ReliableWave.of(
                flight.doubled(wave), flight.doubled(flight.slopes(wave)), doubled, particle.diffusion())));
    }

    /** In a finite well it is the mean within the window, for what lies beyond depends on the grid. */
    @Override
    public double energy(TrapSetting setting) {
        sumProbability();
        fillOwnField(setting, true);
        double[] energies = potential.about(position, setting, probability).clone();
        // A mean field counts each pair twice.
        Arrays.setAll(energies, j -> probability[j] * (energies[j] + ownField[j] / 2));
        double hbar = particle.hbar();
        double speed = momentum / particle.mass();
        for (Field wave : waves) {
            Field slopes = flight.slopes(wave);
            for (int j = 0; j < energies.length; j++) {
                double flow = wave.real()[j] * slopes.imaginary()[j] - wave.imaginary()[j] * slopes.real()[j];
                energies[j] += hbar * (particle.diffusion() * slopes.squared(j) + speed * flow);
            }
        }
        double distance = position - setting.position();
        double window = trap.window().orElse(Double.POSITIVE_INFINITY);
        double[] weights = Arrays.stream(offsets)
                .map(y -> WindowSums.share(distance + y, window, grid))
                .toArray();
        double well = trap.waist().isPresent() ? 0 : setting.stiffness() / 2;
        double leftOut = distance * distance * (well + setting.interactions().quartic() * distance * distance)
                + trap.weight() * position;
        return Newton.dot(weights, energies) / Math.max(Double.MIN_NORMAL, Newton.dot(weights, probability))
                + leftOut
                + momentum * speed / 2;
    }

    @Override
    public double fidelity(Mixture target) {
        return Math.min(1, new Uhlmann(waves, weighted(target)).fidelity());
    }

    @Override
    public double probabilityIn(Mixture states) {
        double sum = 0;
        for (Field state : states.wavesOn(grid, frame())) {
            for (Field wave : waves) {
                double size = Waves.overlap(state, wave).norm();
                sum += size * size;
            }
        }
        return sum;
    }

    @Override
    public double momentumSpill() {
        return waves.stream().mapToDouble(flight::spill).reduce(0, Double::sum);
    }

    @Override
    public double[] residual(Mixture target) {
        return new Uhlmann(waves, weighted(target)).residual();
    }

    @Override
    public WaveSamples samples() {
        return new WaveSamples(position + grid.position(0), grid.spacing(), momentum / particle.hbar(), waves);
    }
}
