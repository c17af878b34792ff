package org.nelsonsim.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.reading.Examples;
import org.nelsonsim.sde.Kernel;

class WorkerContextTest {
    private static byte[] row(int index, boolean designOnly) {
        Job job = new Job(
                new JobInput("données/détente.toml", "", 0),
                Examples.text("measured-table").replace("measured-table.csv", "mesuré.csv"),
                List.of("ensemble.trajectories=100"),
                List.of("ensemble.seed=1,no"),
                List.of(new JobInput("mesuré.csv", "", 0)),
                designOnly,
                false,
                false);
        return new WorkerContext.Row(index)
                .run(new WorkerContext(job, Kernel.SCALAR, true), name -> Path.of("ensembles/measured-table.csv"));
    }

    /** An executor that has only the job and the copy of its table. */
    public static void main(String[] arguments) {
        System.out.print(Arrays.toString(row(0, true)) + Arrays.toString(row(1, true)));
    }

    @Test
    void anExecutorWithNoLocaleGivesTheSameRowsForNamesWithAccents() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        WorkerContextTest.class.getName())
                .redirectErrorStream(true);
        builder.environment().put("LC_ALL", "C");
        Process executor = builder.start();

        assertThat(new String(executor.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .endsWith(Arrays.toString(row(0, true)) + Arrays.toString(row(1, true)));
        assertThat(executor.waitFor()).isZero();
        assertThat(new String(row(0, true), StandardCharsets.UTF_8)).contains("PASS");
    }

    @Test
    void aCancelledTaskGivesUpItsCore() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> row(0, false)).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
