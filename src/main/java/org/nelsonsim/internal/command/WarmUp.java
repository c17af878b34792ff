package org.nelsonsim.internal.command;

import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.recording.PositionRecording;

/** Uses a spare core, while the scenario is read and planned, for what the first ensemble would otherwise wait for. */
final class WarmUp {
    private WarmUp() {}

    /** The vector loops are a hundred times slower until the JIT compiler has reached them. */
    static void kernel(RunOptions options) {
        Thread thread = new Thread(
                () -> {
                    PositionRecording recording = new PositionRecording(
                            LongStream.rangeClosed(0, 40).map(step -> 4 * step).toArray(), List.of(), 0);
                    if (options.wantsVectors()) {
                        new Ensemble<>(
                                        LinearStep.gaussian(1),
                                        Collections.nCopies(160, new LinearStep(0.5, 0, 1)),
                                        2,
                                        Streams.of(0, RandomStream.LANGEVIN, 161),
                                        recording)
                                .simulate(new EngineOptions(1, true));
                    }
                },
                "nelson-warm-up");
        thread.setDaemon(true);
        thread.start();
    }
}
