package org.nelsonsim.internal.reference;

/** A route cannot resolve a problem within its limits, and so gives no curve for it. */
final class UnresolvedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnresolvedException(String reason) {
        super(reason);
    }
}
