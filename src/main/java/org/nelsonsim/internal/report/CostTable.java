package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;

/** The costs of an optimum beside those of the polynomial of the same duration, in a laboratory's units. */
record CostTable(FinishedRun result, Protocol polynomial, Units units) {
    static final List<String> HEADER = List.of("", "this protocol", "polynomial", "lower bound, with no limits");

    /** A cost that does not apply has no row. */
    List<List<Object>> rows() {
        Costs ours = result.costs();
        Costs theirs = Costs.of(polynomial);
        Transition transition = polynomial.transition();
        double duration = polynomial.duration();
        LaboratoryNotation notation = new LaboratoryNotation(result);
        StiffnessScale scale = StiffnessScale.of(result, units);
        double[] highest = scale.of(new double[] {ours.stiffnessMax(), theirs.stiffnessMax(), Double.NaN});
        double[] lowest = scale.of(new double[] {ours.stiffnessMin(), theirs.stiffnessMin(), Double.NaN});
        AxisUnit stiffness = AxisUnit.of(scale.unit(), Math.abs(highest[0]));
        return Stream.of(
                        row(
                                "energy cost",
                                notation.unit("J s", ours.energy()),
                                ours.energy(),
                                theirs.energy(),
                                transition.energyBound(duration)),
                        row(
                                "phase cost",
                                notation.unit("s/m⁴", ours.phase()),
                                ours.phase(),
                                theirs.phase(),
                                transition.phaseBound(duration)),
                        row(
                                "classical work",
                                notation.unit("J", Math.abs(ours.work())),
                                ours.work(),
                                theirs.work(),
                                transition.workBound(duration)),
                        row("lowest " + scale.quantity(), stiffness, lowest),
                        row("highest " + scale.quantity(), stiffness, highest))
                .filter(row -> !row.get(1).equals(Double.NaN))
                .toList();
    }

    private List<Object> row(String quantity, AxisUnit laboratory, double... values) {
        AxisUnit unit = units.si() ? laboratory : AxisUnit.NONE;
        return Stream.<Object>concat(
                        Stream.of(unit.label(quantity)),
                        Arrays.stream(unit.scaled(values)).boxed())
                .toList();
    }
}
