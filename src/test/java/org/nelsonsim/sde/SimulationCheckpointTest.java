package org.nelsonsim.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.InputException;

class SimulationCheckpointTest {
    private static final String INTERVAL = "nelson.test.checkpointMillis";
    private static final Observer<Curve> MEMORY = Observer.covarianceWithStart(0);
    private static final Observer<Observer.Passage> PASSAGE = Observer.firstPassage((t, x) -> x[0] - 1);
    private static final Observer<Estimate> HIGHEST =
            Observer.ofPath(new double[1], (t, x, m) -> m[0] = Math.max(m[0], x[0]), m -> m[0]);

    private static Simulation of(Sde.Coefficient drift) {
        return Simulation.of(Sde.of(drift, (t, x) -> 1).between(0, -0.5, Double.POSITIVE_INFINITY, Sde.Wall.CLIP))
                .fromSampler((random, x) -> x[0] = random.nextDouble())
                .stoppingAt((t, x) -> x[0] - 1.5)
                .until(1, 2100)
                .paths(1100);
    }

    private static List<Object> results(Simulation simulation) {
        Observations run = simulation.run(MEMORY, PASSAGE, HIGHEST);
        return List.of(run.get(MEMORY), run.get(PASSAGE), run.get(HIGHEST));
    }

    /** Fails as soon as the checkpoint holds some steps, and waits ever longer for that. */
    private static void interrupt(Simulation simulation, Path file) {
        AtomicLong pause = new AtomicLong(10_000_000);
        Execution failing = new Execution(1, Kernel.SCALAR, steps -> {
            // The saving thread queues for the lock meanwhile, and the checkpoint with paths in it is large.
            LockSupport.parkNanos(pause.getAndUpdate(nanos -> 2 * nanos));
            if (file.toFile().length() > 10_000) {
                throw new IllegalStateException("interrupted");
            }
        });
        System.setProperty(INTERVAL, "1");
        try {
            assertThatThrownBy(() -> results(simulation.execution(failing))).hasMessage("interrupted");
        } finally {
            System.clearProperty(INTERVAL);
        }
    }

    @Test
    void onlyTheSameRunResumesAndGivesTheSameBits(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("checkpoint.bin");
        Simulation kept = of((t, x) -> -x).checkpoint(folder, "first");
        interrupt(kept, file);
        byte[] stored = Files.readAllBytes(file);

        for (Simulation other : List.of(
                kept.checkpoint(folder, "second"),
                kept.paths(1101),
                kept.fromSampler((random, x) -> x[0] = 0.99 * random.nextDouble()),
                of((t, x) -> x > 100 ? 0 : -x).checkpoint(folder, "first"))) {
            assertThatThrownBy(() -> results(other))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("is not from the run");
        }
        assertThat(file).hasBinaryContent(stored);

        AtomicLong steps = new AtomicLong();
        assertThat(results(kept.execution(Execution.automatic().reporting(steps::addAndGet))))
                .isEqualTo(results(of((t, x) -> -x)));
        assertThat(steps.get()).isLessThan(1100 * 2100);
        assertThat(file).doesNotExist();
    }

    @Test
    void theCheckpointThatAReleaseStoredResumesWithItsWork(@TempDir Path folder) throws IOException {
        Files.copy(Path.of("validation/stored/0.2.0/library/checkpoint.bin"), folder.resolve("checkpoint.bin"));
        AtomicLong steps = new AtomicLong();

        assertThat(results(of((t, x) -> -x)
                        .checkpoint(folder, "first")
                        .execution(Execution.automatic().reporting(steps::addAndGet))))
                .isEqualTo(results(of((t, x) -> -x)));
        assertThat(steps.get()).isLessThan(1100 * 2100);
    }
}
