package jmh;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.nelsonsim.internal.kernel.DriftTable;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.kernel.WaveKernel;
import org.nelsonsim.sde.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each inner loop on its own, for one block of 1,024 paths or one wave of 1,024 points. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    private final double[] positions = new double[PathKernel.BLOCK];
    private final double[] stripes = new double[3 * PathKernel.STRIPES];
    private final double[] real = new double[1024];
    private final double[] imaginary = new double[1024];
    private final double[] factors = new double[4096];
    private final DriftTable table = new DriftTable(
            -8,
            1.0 / 64,
            IntStream.range(0, 1024).mapToDouble(j -> 8 - j / 64.0).toArray());

    @Param
    public Kernel kernel;

    private PathKernel paths;
    private WaveKernel waves;
    private long state;

    @Setup
    public void start() {
        paths = Kernels.of(kernel == Kernel.VECTOR).paths();
        waves = Kernels.of(kernel == Kernel.VECTOR).waves();
        paths.draw(1);
    }

    @Benchmark
    public void normals() {
        paths.draw(state++);
    }

    @Benchmark
    public void linearUpdate() {
        paths.advance(positions, 0.5, 0, 1);
    }

    @Benchmark
    public void tableUpdate() {
        paths.advance(positions, table, 0.5, 1);
    }

    @Benchmark
    public void sums() {
        paths.sums(positions, positions, stripes);
    }

    @Benchmark
    public void radixFourPass() {
        waves.forward(real, imaginary, 0, real.length, factors, 64);
    }

    @Benchmark
    public void rowMatrices() {
        waves.mixRows(real, imaginary, 0, real.length, factors);
    }

    @Benchmark
    public void chirp() {
        waves.chirp(real, imaginary, 0, WaveKernel.CHIRP_ROW, 128, factors);
    }
}
