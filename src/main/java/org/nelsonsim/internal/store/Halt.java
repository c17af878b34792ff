package org.nelsonsim.internal.store;

/** The machine, and not the scenario, is why a job cannot go on. So it ends a sweep, where a refused case would not. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean badInput;

    private Halt(String message, boolean badInput) {
        super(message);
        this.badInput = badInput;
    }

    /** Such as a full disk. */
    public static Halt unwritable(String message) {
        return new Halt(message, true);
    }

    /** Such as a cluster that is lost. */
    public static Halt unfinished(String message) {
        return new Halt(message, false);
    }

    /** Whether it counts as bad input. Otherwise the verdict is merely open. */
    public boolean isBadInput() {
        return badInput;
    }
}
