package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.internal.reading.Examples;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.RunReport;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.store.Binary;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** Cuts runs short at many places, with no clock involved, and takes them up again from their stored bytes. */
class InterruptionTest {
    private static final class Cut extends RuntimeException {}

    /** Stores all parts and ends the run, after some changes or some path steps. */
    static final class Cutter implements Checkpointing {
        final Map<String, byte[]> disk = new HashMap<>();
        final Map<String, Stored> followed = new HashMap<>();
        final AtomicLong steps = new AtomicLong();
        long stepsAtStart;
        long changes;
        int cuts;
        final long mostSteps;
        final long mostChanges;

        Cutter(long mostSteps, long mostChanges) {
            this.mostSteps = mostSteps;
            this.mostChanges = mostChanges;
        }

        @Override
        public void follow(String name, Stored part) {
            if (disk.containsKey(name)) {
                Binary.load(part, disk.get(name));
            }
            followed.put(name, part);
        }

        @Override
        public void change(Runnable work) {
            work.run();
            if (++changes % mostChanges == 0 || steps.get() - stepsAtStart > mostSteps) {
                followed.forEach((name, part) -> disk.put(name, Binary.bytesOf(part)));
                followed.clear();
                stepsAtStart = steps.get();
                cuts++;
                throw new Cut();
            }
        }

        FinishedRun finish(PlannedRun planned) {
            while (true) {
                try {
                    Execution execution = new Execution(1 + cuts % 3, Kernel.fastest(), steps::addAndGet);
                    return planned.run(execution, this, EnsembleExecutor.THIS_PROCESS);
                } catch (Cut cut) {
                    assertThat(cuts).as("cuts with no end in sight").isLessThan(500);
                }
            }
        }
    }

    private static Map<String, String> files(FinishedRun result, ScenarioFile file) throws IOException {
        RunReport report = new RunReport(result, file);
        Map<String, String> texts = new HashMap<>();
        for (Map.Entry<String, Content> one : report.data().entrySet()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            one.getValue().writeTo(bytes);
            texts.put(one.getKey(), bytes.toString(StandardCharsets.UTF_8));
        }
        result.wave().ifPresent(wave -> texts.put("frames", Arrays.toString(Binary.bytesOf(wave))));
        return texts;
    }

    @ParameterizedTest
    @CsvSource({
        "phase-optimal, ensemble.trajectories=6e5 ensemble.scheme=heun record.points=300",
        "work-optimal, ensemble.trajectories=3000 ensemble.dt=1e-3",
        "optical-tweezers, ensemble.trajectories=3000 record.points=2000",
        "excited-state, ensemble.trajectories=2000",
        "condensate, ensemble.trajectories=2000",
        "polynomial, validation.routes=[wave] wave.dt=2e-4 record.points=3 record.hold_points=2"
    })
    void aRunThatIsCutAgainAndAgainEndsWithTheSameBytesAndRepeatsNoStep(String example, String overrides)
            throws IOException {
        ScenarioFile file = Examples.read(example, overrides.split(" "));
        PlannedRun planned = PlannedRun.of(file.scenario());
        Cutter never = new Cutter(Long.MAX_VALUE, Long.MAX_VALUE);
        FinishedRun undisturbed = never.finish(planned);
        Cutter often = new Cutter((long) planned.pathSteps() / 9, never.changes / 7 + 3);

        FinishedRun resumed = often.finish(planned);

        assertThat(often.cuts).isGreaterThanOrEqualTo(6);
        assertThat(files(resumed, file)).isEqualTo(files(undisturbed, file));
        assertThat(often.steps.get()).isEqualTo((long) planned.pathSteps());
        // A wave that started again would take its changes again. Each cut may cost an ensemble one or two.
        assertThat(often.changes).isLessThanOrEqualTo(never.changes + 3L * often.cuts);
    }

    @Test
    void theStoredBytesAreWhatTheRunGoesOnFrom() throws IOException {
        ScenarioFile file = Examples.read("polynomial", "ensemble.trajectories=2000");
        ScenarioFile other = Examples.read("polynomial", "ensemble.trajectories=2000", "ensemble.seed=2");
        Cutter foreign = new Cutter(100_000, Long.MAX_VALUE);
        foreign.finish(PlannedRun.of(other.scenario()));
        Cutter misled = new Cutter(Long.MAX_VALUE, Long.MAX_VALUE);
        misled.disk.putAll(foreign.disk);
        PlannedRun planned = PlannedRun.of(file.scenario());

        assertThat(files(misled.finish(planned), file).get("series.csv"))
                .isNotEqualTo(files(planned.run(Execution.automatic()), file).get("series.csv"));
    }
}
