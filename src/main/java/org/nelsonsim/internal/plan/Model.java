package org.nelsonsim.internal.plan;

import java.util.List;
import java.util.Set;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;

/**
 * One kind of system, planned for one scenario. Making a model is quick beside running it, and finds every limit that
 * the run would break.
 */
public interface Model {
    /** What the results hold from the start, such as the scenario. The report picks its form by them. */
    List<Object> givens();

    Timeline timeline();

    /** In the order of the report. The ensembles among them run last, so another route may guide them. */
    List<RoutePlan> routes();

    /** They run after the routes, in the order of the summary. */
    List<Study> studies();

    /** They run last, in the order of the checks. Their shares of the false-alarm rate add up to 1 at most. */
    List<Criterion> criteria();

    /** The groups that decide the verdict. With none, and no check, a run gives estimates only. */
    Set<Group> required(List<Check> checks);

    /** Hashes of the sizes and steps that were chosen. Stored work is taken up only where they are the same. */
    List<Integer> fingerprints();
}
