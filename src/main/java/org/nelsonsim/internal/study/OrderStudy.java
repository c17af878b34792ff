package org.nelsonsim.internal.study;

import java.util.List;
import org.nelsonsim.sde.Execution;

/** A planned measurement of orders, for a trap or for an equation. */
public interface OrderStudy {
    /** The work that {@link Execution#progress()} counts up to. */
    double work();

    double expectedSeconds(Execution execution);

    List<Convergence.Study> measure(Execution execution);
}
