package org.nelsonsim.sde;

import java.util.function.LongConsumer;
import org.nelsonsim.InputException;

/**
 * How to run. Nothing here changes a result.
 *
 * @param progress is told, from any thread, how many path steps have just been finished
 */
public record Execution(int threads, Kernel kernel, LongConsumer progress) {
    public static final int MOST_THREADS = 1024;

    public Execution {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InputException(
                    "the number of threads must be from 1 to " + MOST_THREADS + ", not " + threads + ".");
        }
    }

    public Execution(int threads, Kernel kernel) {
        this(threads, kernel, steps -> {});
    }

    /** All cores, and the fastest kernel. */
    public static Execution automatic() {
        return new Execution(Runtime.getRuntime().availableProcessors(), Kernel.fastest());
    }

    public Execution reporting(LongConsumer listener) {
        return new Execution(threads, kernel, listener);
    }
}
