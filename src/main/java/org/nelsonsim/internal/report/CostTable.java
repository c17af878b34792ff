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
        String stiffness = StiffnessScale.of(result, units).quantity();
        return Stream.of(
                        row("energy cost", "J s", ours.energy(), theirs.energy(), transition.energyBound(duration)),
                        row("phase cost", "s/m⁴", ours.phase(), theirs.phase(), transition.phaseBound(duration)),
                        row("classical work", "J", ours.work(), theirs.work(), transition.workBound(duration)),
                        row("lowest " + stiffness, "N/m", ours.stiffnessMin(), theirs.stiffnessMin(), Double.NaN),
                        row("highest " + stiffness, "N/m", ours.stiffnessMax(), theirs.stiffnessMax(), Double.NaN))
                .filter(row -> !row.get(1).equals(Double.NaN))
                .toList();
    }

    private List<Object> row(String quantity, String si, double... values) {
        LaboratoryNotation notation = LaboratoryNotation.of(result);
        double[] shown = Arrays.stream(values)
                .map(value -> units.si() ? notation.converted(value, si) : value)
                .toArray();
        AxisUnit unit = AxisUnit.of(units.si() ? notation.unit(si) : "", AxisUnit.largest(Arrays.stream(shown)));
        return Stream.<Object>concat(
                        Stream.of(unit.label(quantity)),
                        Arrays.stream(unit.scaled(shown)).boxed())
                .toList();
    }
}
