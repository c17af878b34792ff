package org.nelsonsim.internal.command;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.store.JobAbortedException;

/** Turns any exception into a one-line message and an exit code. The code is never Java's default of 1, which means FAIL. */
public final class Failures implements Thread.UncaughtExceptionHandler {
    private final PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);

    /** Ends the process, for other threads may wait for this one. The last checkpoint and all files stay whole. */
    @Override
    public void uncaughtException(Thread thread, Throwable fault) {
        int exit = ExitCode.INCONCLUSIVE;
        try {
            exit = explain(fault, err);
        } finally {
            Runtime.getRuntime().halt(exit);
        }
    }

    /** Returns the exit code. */
    static int explain(Throwable fault, PrintWriter err) {
        if (fault instanceof InputException || (fault instanceof JobAbortedException halt && halt.isBadInput())) {
            err.println(fault.getMessage());
            return ExitCode.BAD_INPUT;
        }
        if (isOutOfMemory(fault)) {
            err.println(
                    "nelson: out of memory. Give Java more, as in NELSON_JAVA_OPTIONS=-Xmx4g, or take a smaller grid or table.");
            return ExitCode.BAD_INPUT;
        }
        if (fault instanceof ConvergenceException || fault instanceof JobAbortedException) {
            err.println("nelson: " + fault.getMessage());
        } else {
            // A defect of ours says nothing about the protocol, so it must not look like a failed check.
            err.println("nelson: internal error, and no verdict. Please report it with your scenario: " + fault + " at "
                    + Arrays.stream(fault.getStackTrace())
                            .filter(frame -> frame.getClassName().startsWith("org.nelsonsim"))
                            .findFirst()
                            .map(Object::toString)
                            .orElse("an unknown place"));
        }
        return ExitCode.INCONCLUSIVE;
    }

    /** It loads no class, for there may be no room for one. The depth is limited, since causes may form a loop. */
    static boolean isOutOfMemory(Throwable fault) {
        Throwable cause = fault;
        for (int depth = 0; cause != null && depth < 10; depth++, cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return true;
            }
        }
        return false;
    }
}
