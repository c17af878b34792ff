package org.nelsonsim.internal.plan;

import java.util.Optional;
import java.util.function.Supplier;

/** A study that needs no route's results, so it can be done while the routes run. It is done once. */
public final class ProtocolStudy implements Study {
    private final Supplier<Optional<? extends StudyResult>> study;
    private Optional<? extends StudyResult> found = Optional.empty();

    public ProtocolStudy(Supplier<Optional<? extends StudyResult>> study) {
        this.study = study;
    }

    @Override
    public synchronized Optional<? extends StudyResult> of(Results results) {
        if (found.isEmpty()) {
            found = study.get();
        }
        return found;
    }
}
