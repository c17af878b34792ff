package org.nelsonsim;

/** A solver gave up before it reached its accuracy, so it has no answer that could be trusted. */
public final class ConvergenceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ConvergenceException(String message) {
        super(message);
    }
}
