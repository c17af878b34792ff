import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;
import org.nelsonsim.internal.comoving.ComplexMatrix;
import org.nelsonsim.internal.comoving.OpenFlight;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.sde.Curve;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.sde.Observer;
import org.nelsonsim.sde.Sde;
import org.nelsonsim.sde.Simulation;

/** The workloads that no scenario spells out, on the product's own classes. Like the peers, it prints nanoseconds and a variance. */
public final class Workloads {
    private static final int STEPS = 1000;

    private Workloads() {}

    public static void main(String[] arguments) {
        int size = Integer.parseInt(arguments[1]);
        switch (arguments[0]) {
            case "wave" -> report(60 * 1024 / size + 20, STEPS, () -> wave(size));
            case "matrix" -> report(5, STEPS, () -> matrix(size));
            case "table" -> {
                Ensemble<PositionStatistics> ensemble = guided(size);
                report(
                        4,
                        (double) size * STEPS,
                        () -> ensemble.simulate(new EngineOptions(1, true)).variance(100));
            }
            case "lambdas" ->
                lambdas(
                        size,
                        Sde.atEachTime(
                                time -> {
                                    double stiffness = stiffness(time);
                                    return x -> -stiffness * x;
                                },
                                time -> x -> Math.sqrt(2)));
            case "naive" ->
                lambdas(size, Sde.of((time, x) -> -(3 + Math.tanh((time - 0.5) / 0.1)) * x, (time, x) -> Math.sqrt(2)));
            case "loop" -> report(3, (double) size * STEPS, () -> plainLoop(size));
            default -> throw new IllegalArgumentException("No such workload: " + arguments[0]);
        }
    }

    private static void report(int passes, double work, DoubleSupplier pass) {
        double best = Double.POSITIVE_INFINITY;
        double variance = 0;
        for (int i = 0; i < passes; i++) {
            long start = System.nanoTime();
            variance = pass.getAsDouble();
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(best / work + " " + variance);
    }

    private static double stiffness(double time) {
        return 3 + StrictMath.tanh((time - 0.5) / 0.1);
    }

    private static void lambdas(int paths, Sde sde) {
        Observer<Curve> variance = Observer.variance(0);
        Simulation simulation = Simulation.of(sde)
                .spread(Math.sqrt(0.5))
                .recording(100)
                .paths(paths)
                .execution(new Execution(1, Kernel.VECTOR));
        report(
                4,
                (double) paths * STEPS,
                () -> simulation.run(variance).get(variance).last().value());
    }

    /** The peer of the lambdas: what one would write with no library. */
    private static double plainLoop(int paths) {
        SplittableRandom random = new SplittableRandom(1);
        double[] squares = new double[STEPS / 10];
        double[] x = new double[1024];
        for (int done = 0; done < paths; done += x.length) {
            Arrays.setAll(x, i -> Math.sqrt(0.5) * random.nextGaussian());
            for (int step = 0; step < STEPS; step++) {
                squares[step / 10] +=
                        plainStep(x, 1 - stiffness(step / (double) STEPS) / STEPS, random, step % 10 == 9);
            }
        }
        return squares[squares.length - 1] / paths;
    }

    private static double plainStep(double[] x, double decay, SplittableRandom random, boolean recorded) {
        double amplitude = Math.sqrt(2.0 / STEPS);
        for (int i = 0; i < x.length; i++) {
            x[i] = decay * x[i] + amplitude * random.nextGaussian();
        }
        double sum = 0;
        for (int i = 0; recorded && i < x.length; i++) {
            sum += x[i] * x[i];
        }
        return sum;
    }

    private static double wave(int points) {
        Wavefunction wave = new Wavefunction(new Particle(1, 1, 1), new Grid(points, 16), 0.5, Kernel.VECTOR);
        Splitting.STRANG.advance(wave, Workloads::stiffness, 0, 1, STEPS);
        return wave.observe(0, 0).variance();
    }

    /** The wave's problem as a density matrix. The product's own step is two such flights and kicks, with Chin's weights. */
    private static double matrix(int points) {
        Grid grid = new Grid(points, 16);
        Field factors = new Field(points);
        Arrays.setAll(factors.real(), j -> Math.exp(-grid.position(j) * grid.position(j) / 2));
        ComplexMatrix matrix = new ComplexMatrix(points, Kernel.VECTOR);
        matrix.addProjector(factors);
        OpenFlight flight = new OpenFlight(grid, new Particle(1, 1, 1), Bath.NONE, 1.0 / STEPS);
        for (int step = 0; step <= STEPS; step++) {
            double impulse = (step % STEPS == 0 ? 0.5 : 1) / STEPS * stiffness(step / (double) STEPS);
            for (int j = 0; j < points; j++) {
                factors.setPhase(j, -impulse * grid.position(j) * grid.position(j) / 2);
            }
            matrix.applyDiagonal(factors, Optional.empty());
            if (step < STEPS) {
                flight.apply(matrix);
            }
        }
        double norm = 0;
        double second = 0;
        for (int j = 0; j < points; j++) {
            norm += matrix.real(j, j);
            second += matrix.real(j, j) * grid.position(j) * grid.position(j);
        }
        return second / norm;
    }

    private static Ensemble<PositionStatistics> guided(int paths) {
        List<Step> steps = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            double slope = -stiffness(step / (double) STEPS);
            double[] drift = new double[1024];
            Arrays.setAll(drift, j -> slope * (j * 16.0 / 1023 - 8));
            Drift table = new Drift.Table(-8, 16.0 / 1023, drift);
            steps.add(Integrator.eulerMaruyama().step(table, table, 1.0 / STEPS, 1));
        }
        PositionRecording recording = new PositionRecording(
                LongStream.rangeClosed(0, 100).map(record -> 10 * record).toArray(), List.of(), 0);
        return new Ensemble<>(
                LinearStep.gaussian(0.5), steps, paths, Streams.of(1, RandomStream.LANGEVIN, STEPS + 1), recording);
    }
}
