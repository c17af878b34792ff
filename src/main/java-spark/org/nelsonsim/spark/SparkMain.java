package org.nelsonsim.spark;

import java.util.Optional;
import org.nelsonsim.internal.command.Commands;

/** The {@code nelson} command, for {@code spark-submit}. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        int exit;
        try (SparkCluster cluster = new SparkCluster()) {
            exit = Commands.run(Optional.of(cluster), arguments);
        }
        // YARN's cluster mode takes any call of exit, even with 0, for a failure.
        if (exit != 0) {
            System.exit(exit);
        }
    }
}
