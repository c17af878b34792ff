package org.nelsonsim.internal.command;

import org.nelsonsim.validate.Outcome;

/** What the process returns. */
final class ExitCode {
    static final int PASS = 0;
    static final int FAIL = 1;
    static final int BAD_INPUT = 2;
    static final int INCONCLUSIVE = 3;

    private ExitCode() {}

    static int of(Outcome outcome) {
        return switch (outcome) {
            case PASS -> PASS;
            case FAIL -> FAIL;
            case INCONCLUSIVE -> INCONCLUSIVE;
        };
    }
}
