package org.nelsonsim.validate;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The checks of a run, and the groups among them that must pass. */
public record Verdict(List<Check> checks, Set<Group> required) {
    public Verdict {
        checks = List.copyOf(checks);
        required = Collections.unmodifiableSet(new TreeSet<>(required));
    }

    /** The outcome of a group; empty if it has no check. */
    public Optional<Outcome> of(Group group) {
        return checks.stream()
                .filter(check -> check.group() == group)
                .map(Check::outcome)
                .reduce(Outcome::and);
    }

    /** A required group with no check is inconclusive, and so is a verdict that requires nothing. */
    public Outcome outcome() {
        return required.stream()
                .map(group -> of(group).orElse(Outcome.INCONCLUSIVE))
                .reduce(Outcome::and)
                .orElse(Outcome.INCONCLUSIVE);
    }

    /** The checks that gave a group its outcome, unless it passed. */
    public List<Check> culprits(Group group) {
        Outcome outcome = of(group).orElse(Outcome.PASS);
        return checks.stream()
                .filter(check -> check.group() == group && check.outcome() == outcome && outcome != Outcome.PASS)
                .toList();
    }
}
