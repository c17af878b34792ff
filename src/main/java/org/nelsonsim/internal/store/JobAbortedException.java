package org.nelsonsim.internal.store;

/** A job cannot continue because of the machine or the cluster. Unlike a refused scenario, this ends a whole sweep. */
public final class JobAbortedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean badInput;

    private JobAbortedException(String message, boolean badInput) {
        super(message);
        this.badInput = badInput;
    }

    /** The output cannot be written, as on a full disk. */
    public static JobAbortedException unwritable(String message) {
        return new JobAbortedException(message, true);
    }

    /** The work was cut short, as when a cluster is lost. */
    public static JobAbortedException unfinished(String message) {
        return new JobAbortedException(message, false);
    }

    /** Whether the exit code is the one for bad input. Otherwise it is the one for an inconclusive run. */
    public boolean isBadInput() {
        return badInput;
    }
}
