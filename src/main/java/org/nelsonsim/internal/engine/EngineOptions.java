package org.nelsonsim.internal.engine;

import java.util.function.LongConsumer;

/**
 * What an ensemble runs on. Nothing here changes a result.
 *
 * @param vector whether to take the vector kernel
 * @param progress is told, from any thread, how many path steps have just been finished
 */
public record EngineOptions(int threads, boolean vector, LongConsumer progress) {
    public EngineOptions(int threads, boolean vector) {
        this(threads, vector, steps -> {});
    }
}
