package org.nelsonsim.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
                        new Fact("stiffness", stiffness(units)),
                        new Fact("costs", String.join(", ", parts)))
                .filter(fact -> !fact.text().isEmpty())
                .toList();
    }

    /** Its extremes, which are not its first and last values. */
    private String stiffness(Units units) {
        Units alike = units.alike(costs.stiffnessMin(), costs.stiffnessMax());
        String highest = alike.of(costs.stiffnessMax(), "N/m");
        return alike.of(costs.stiffnessMin(), "N/m").equals(highest)
                ? highest + " during the protocol"
                : "between " + alike.first(costs.stiffnessMin(), "N/m") + " and " + highest;
    }

    /** What not every laboratory can do. */
    @Override
    public List<String> notes(Units units) {
        List<String> notes = new ArrayList<>();
        if (costs.stiffnessMin() < 0) {
            notes.add("The protocol inverts the trap: the stiffness goes down to "
                    + units.of(costs.stiffnessMin(), 4, "N/m") + ".");
        }
        List<Kick> kicks = protocol.drive().kicks();
        if (!kicks.isEmpty()) {
            notes.add("The protocol needs " + (kicks.size() == 1 ? "a delta kick" : kicks.size() + " delta kicks")
                    + ": "
                    + kicks.stream()
                            .limit(4)
                            .map(kick ->
                                    units.of(kick.strength(), 4, "N s/m") + " at t = " + units.of(kick.time(), 4, "s"))
                            .collect(Collectors.joining(", "))
                    + (kicks.size() > 4 ? ", and more." : "."));
        }
        return notes;
    }
}
