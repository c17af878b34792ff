package org.nelsonsim.internal.plan;

import java.util.Optional;

/** Derives something from a protocol, or from the results so far. */
@FunctionalInterface
public interface Study {
    /** Empty where the results that it needs are absent. */
    Optional<? extends StudyResult> of(Results results);
}
