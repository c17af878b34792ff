package org.nelsonsim.cli;

import java.util.Optional;
import org.nelsonsim.internal.command.Commands;
import org.nelsonsim.internal.command.Failures;

/** The {@code nelson} command. */
public final class Main {
    /** Java's own failures exit with 0 or 1. The launchers ask for codes from here on, to tell Nelson's from them. */
    private static final int MARKED_EXIT = 64;

    private Main() {}

    public static void main(String[] arguments) {
        Thread.setDefaultUncaughtExceptionHandler(new Failures());
        // The launchers set the first to learn whether Java starts at all.
        int exit = Boolean.getBoolean("nelson.probe") ? 0 : Commands.run(Optional.empty(), arguments);
        System.exit(Boolean.getBoolean("nelson.markExit") ? MARKED_EXIT + exit : exit);
    }
}
