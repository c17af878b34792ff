package org.nelsonsim.spark;

import java.util.Optional;
import org.nelsonsim.internal.command.Commands;
import org.nelsonsim.internal.command.Failures;

/** The {@code nelson} command, for {@code spark-submit}. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        int exit;
        try (SparkCluster cluster = new SparkCluster()) {
            exit = Commands.run(Optional.of(cluster), arguments);
        } catch (Exception | Error fault) {
            // spark-submit would catch it, and exit with 1.
            new Failures().uncaughtException(Thread.currentThread(), fault);
            return;
        }
        // YARN's cluster mode takes any call of exit, even with 0, for a failure.
        if (exit != 0) {
            System.exit(exit);
        }
    }
}
