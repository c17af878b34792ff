package org.nelsonsim.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Protocol;

/**
 * What a protocol asks of the laboratory.
 *
 * @param costs with NaN for one that does not apply
 */
public record ProtocolCosts(Protocol protocol, Costs costs) implements StudyResult {
    @Override
    public List<Fact> facts(Units units) {
        List<String> parts = new ArrayList<>();
        if (!Double.isNaN(costs.energy())) {
            parts.add("energy " + units.of(costs.energy(), "J s") + ", phase " + units.of(costs.phase(), "s/m⁴"));
        }
        if (!Double.isNaN(costs.work())) {
            parts.add((parts.isEmpty() ? "work " : "classical work ") + units.of(costs.work(), "J"));
        }
        return Stream.of(
                        new Fact("duration", units.of(protocol.duration(), "s")),
                        new Fact(
                                "stiffness",
                                Digits.brief(costs.stiffnessMin()) + " to " + units.of(costs.stiffnessMax(), "N/m")),
                        new Fact("costs", String.join(", ", parts)))
                .filter(fact -> !fact.text().isEmpty())
                .toList();
    }

    /** What not every laboratory can do. */
    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (costs.stiffnessMin() < 0) {
            notes.add("The protocol inverts the trap: the stiffness goes down to "
                    + Digits.brief(costs.stiffnessMin(), 4) + ".");
        }
        List<Kick> kicks = protocol.drive().kicks();
        if (!kicks.isEmpty()) {
            notes.add("The protocol needs " + (kicks.size() == 1 ? "a delta kick" : kicks.size() + " delta kicks")
                    + ": "
                    + kicks.stream()
                            .limit(4)
                            .map(kick -> Digits.brief(kick.strength(), 4) + " at t = " + Digits.brief(kick.time(), 4))
                            .collect(Collectors.joining(", "))
                    + (kicks.size() > 4 ? ", and more." : "."));
        }
        return notes;
    }
}
