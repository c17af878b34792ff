package org.nelsonsim.cli;

import java.util.Optional;
import org.nelsonsim.internal.command.Commands;

/** The {@code nelson} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(Commands.run(Optional.empty(), arguments));
    }
}
